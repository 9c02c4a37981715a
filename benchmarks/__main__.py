"""`python -m benchmarks [NAME ...]` prints the tables of docs/performance.md."""

import os
import platform

import click

from benchmarks import browser, extremes, lists, load, networks, reliability, solvers

_BENCHMARKS = {
    "genetic": solvers.genetic,
    "exact": solvers.optimum,
    "reliability": reliability.reliability,
    "networks": networks.networks,
    "sliders": browser.sliders,
    "typing": browser.typing,
    "cold-start": browser.cold_start,
    "lists": lists.scaling,
    "longest-list": lists.longest,
    "classroom": load.classroom,
    "soak": load.soak,
    "extremes": extremes.extremes,
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(_BENCHMARKS)))
def main(names: tuple[str, ...]) -> None:
    """Runs the named benchmarks, or all of them."""
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in names or _BENCHMARKS:
        _BENCHMARKS[name]()


if __name__ == "__main__":
    main()
