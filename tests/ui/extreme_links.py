"""Seeded links with a few vast or tiny numbers.

`python -m tests.ui.extreme_links SEED ROUNDS` opens one on every page in each round. It prints
them, and at last its peak memory in MB.
"""

import random
import sys
from pathlib import Path

from fsc.problem import network_entries
from fsc.problem.examples import CHAIN
from fsc.problem.fields import FIELDS, FIRM_FIELDS, POINTS
from fsc.problem.values import Kind
from fsc.related import MODELS
from fsc.ui.shell.navigation import PAGES
from tests.ui.app import open_page
from tests.ui.test_every_page import FOLDS, has_only_numbers

SIZES = ("1e-15", "1e-9", "1e-4", "1e4", "1e5", "1e6", "1e7", "1e9", "1e12", "1e15")
STARTS = (
    {"model": "tables"},
    {"model": "equations"},
    {"format": "2"},
    {"format": "2", "sale_size": "1"},
    {"format": "2", "sale_size": "3", "review_period": "7 days"},
)


def is_number(field):
    return field.kind not in (Kind.TEXT, Kind.SHARE)


def extremes(rng, fields):
    keys = rng.sample([key for key in fields if is_number(fields[key])], rng.randint(1, 3))
    return {key: rng.choice(SIZES) + " days" * fields[key].is_time for key in keys}


def extreme_demand(rng):
    points = sorted(rng.choices(("0", *SIZES), k=3), key=float)
    return dict(zip(("a1", "a2", "a3"), points, strict=True)) if rng.random() < 0.3 else {}


def scenario_link(rng):
    link = rng.choice(STARTS)
    fields = {
        key: field
        for key, field in FIELDS.items()
        if key not in POINTS and ("sale_size" in link or not field.needs_customers)
    }
    target = {"min_fill_rate": rng.choice(("1%", "95%", "99.999%"))} if rng.random() < 0.2 else {}
    return link | extremes(rng, fields) | extreme_demand(rng) | target


def network_link(rng):
    entries = network_entries.entries_of(CHAIN)
    vendor, (first, second, *_) = entries.vendor, entries.buyers
    if rng.random() < 0.3:
        vendor |= extremes(rng, FIRM_FIELDS)
    else:
        fields = {key: one for key, one in network_entries.COLUMNS.items() if key not in POINTS}
        first |= extremes(rng, fields) | extreme_demand(rng)
    entries = entries._replace(vendor=vendor, buyers=(first, second))
    return {"chain": network_entries.packed(entries)}


def related_link(rng):
    kind = rng.choice([*MODELS])
    names = rng.sample([one.name for one in MODELS[kind].inputs], 2)
    ends = sorted(rng.sample(SIZES, 3), key=float)
    return {
        "kind": kind,
        f"{kind}.{names[0]}": "..".join(ends),
        f"{kind}.{names[1]}": rng.choice(SIZES),
    }


def link_for(page, rng):
    return {"network": network_link, "related": related_link}.get(page, scenario_link)(rng)


def peak_megabytes():
    """Reads the peak of this process alone. `getrusage` would start from that of its parent."""
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) // 1024


def main(seed, rounds):
    rng = random.Random(seed)
    for page in [*PAGES] * rounds:
        link = link_for(page, rng)
        print(page, link, flush=True)
        assert has_only_numbers(open_page(page, *FOLDS, **link))
    print(peak_megabytes())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
