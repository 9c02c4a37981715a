"""`python -m benchmarks [NAME ...]` prints the figures of docs/performance.md."""

import os
import platform

import click

from benchmarks import (
    browser,
    extremes,
    fuzzy,
    lists,
    load,
    networks,
    random_prices,
    random_speed,
    regret,
    reliability,
    solvers,
)

_BENCHMARKS = {
    "genetic": solvers.genetic,
    "exact": solvers.exact,
    "reliability": reliability.reliability,
    "steady-volumes": random_speed.steady_volumes,
    "random-volumes": random_speed.beside_steady,
    "random-scipy": random_speed.beside_scipy,
    "random-reliability": reliability.random_customers,
    "random-definitions": random_prices.beside_definitions,
    "random-simulation": random_prices.beside_simulation,
    "random-stockpyl": random_prices.beside_stockpyl,
    "arithmetic": fuzzy.arithmetic,
    "extension": fuzzy.extension,
    "criteria": fuzzy.criteria,
    "related": fuzzy.related,
    "regret": regret.regret,
    "network-volumes": networks.speed,
    "network-accuracy": networks.accuracy,
    "dragging": browser.dragging,
    "sliders": browser.sliders,
    "typing": browser.typing,
    "cold-start": browser.cold_start,
    "lists": lists.beside_release,
    "list-sizes": lists.scaling,
    "upload": lists.upload,
    "order-lines": lists.order_lines,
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
