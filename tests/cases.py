"""Scenarios for tests: stored ones, and seeded random ones."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

import fsc
from fsc.fuzzy import SHAPES

DATA = Path(__file__).parent / "data"


def stored(name):
    return json.loads((DATA / f"{name}.json").read_text())


def example(model="operating", *, buyer=None, vendor=None, **changes):
    """The paper's example, with any fields of the scenario or of a firm changed."""
    base = fsc.paper_example(model)
    firms = {
        "buyer": replace(base.buyer, **buyer or {}),
        "vendor": replace(base.vendor, **vendor or {}),
    }
    return replace(base, **firms, **changes)


def with_cost_ranges(model="operating", **buyer):
    """The reference example of fuzzy costs, with any of the buyer's fields changed."""
    ranges = {"order_cost": "3..5..9", "holding_cost": "5..6..8", "shortage_cost": "2..4..10"}
    vendor = {"order_cost": "8..10..15", "holding_cost": "1.5..2..3"}
    return example(model, buyer=ranges | buyer, vendor=vendor)


# Half of thousands of lots are late, and demand is all but known.
NARROW_VALLEY = fsc.Scenario(
    fsc.Triangle(6.10e7, 6.16e7, 6.23e7),
    fsc.Firm(5766, 0.1195, 0, 0.366),
    fsc.Firm(0.0149, 8.07, 0, 0.001),
    model="operating",
    demand_per="year",
    min_fill_rate=0.5,
)


def log_uniform(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def random_demand(rng, *, may_be_zero=False):
    """Any shape, from 1 to 10,000 units; some narrow, lopsided or with no uncertainty at all."""
    peak, width = log_uniform(rng, 1, 1e4), rng.choice([1, 1, 1, 1, 1, 0.1, 0.01, 1e-5, 0])
    low, high = peak * (1 - width * rng.uniform(0, 0.95)), peak * (1 + width * rng.uniform(0, 2))
    peak = rng.choice([low, peak, high], p=[0.06, 0.88, 0.06])
    shape = list(SHAPES.values())[rng.integers(len(SHAPES))]
    core = [peak, rng.uniform(peak, high)][: len(shape.point_names()) - 2]
    return shape(0 if may_be_zero and rng.random() < 0.08 else low, *core, high)


def random_function(seed, count):
    """A function with waves, corners or a saddle, and `count` fuzzy inputs of any shape for it."""
    rng, numbers = np.random.default_rng([seed, 5]), []
    while len(numbers) < count:
        if (number := random_demand(rng)).low < 0.999 * number.high:
            numbers.append(number)
    slopes, (shifts, weights) = rng.normal(size=(4, count)), rng.normal(size=(2, 4))
    kind = [lambda z: np.sin(1.5 * z), np.abs, np.square][seed % 3]

    def function(*inputs):
        scaled = [
            2 * (x - n.low) / (n.high - n.low) - 1 for x, n in zip(inputs, numbers, strict=True)
        ]
        return weights @ kind(slopes @ scaled + shifts[:, None])

    return function, numbers


def random_scenario(seed, model, *, rules=False):
    """With `rules`, some have a fill-rate target or a pack size."""
    rng = np.random.default_rng(seed)
    demand = random_demand(rng, may_be_zero=model == "operating")
    lead_time, holding, order = (
        log_uniform(rng, *ends) for ends in ((1 / 365, 0.15), (0.1, 50), (1, 200))
    )
    ratio = rng.choice(
        [0, log_uniform(rng, 0.1, 40), log_uniform(rng, 40, 1000)], p=[0.05, 0.85, 0.1]
    )
    rate = demand.centroid / lead_time
    lot = np.sqrt(2 * order * rate / holding)
    shortage = holding * lot / rate * log_uniform(rng, 0.2, 200)
    vendor_shortage = shortage * log_uniform(rng, 0.005, 2) * (rng.random() > 0.15)
    extras = {}
    if rules and rng.random() < 0.3:
        extras["min_fill_rate"] = rng.choice([0.5, 0.8, 0.9, 0.95, 0.99, 0.999, 1])
        if rng.random() < 0.6:
            shortage = vendor_shortage = 0
    if rules and rng.random() < 0.2:
        extras["pack_size"] = max(1, round(lot * log_uniform(rng, 0.01, 2)))
    vendor_order = order * log_uniform(rng, 0.1, 300) * (rng.random() > 0.04)
    vendor = fsc.Firm(
        vendor_order, holding * log_uniform(rng, 0.05, 2), vendor_shortage, lead_time * ratio
    )
    buyer = fsc.Firm(order, holding, shortage, lead_time)
    return fsc.Scenario(demand, vendor, buyer, rate * log_uniform(rng, 0.5, 2), model, **extras)


def with_order_limits(seed, scenario):
    """A steady flow with limits near its free orders, some of which leave only one size."""
    rng, best, firms = np.random.default_rng([seed, 3]), fsc.solve(scenario).policy, {}
    for name, size in (("buyer", best.order_quantity), ("vendor", best.vendor_order_quantity)):
        ends = size * log_uniform(rng, 0.2, 4) * np.array([1, rng.choice([1, 1.05, 3])])
        if pack := scenario.pack_size:
            ends = pack * np.maximum((ends / pack).round(), 1)
        limits = zip(("min_order", "max_order"), ends.tolist(), strict=True)
        firms[name] = replace(
            scenario.firms[name], **{k: x for k, x in limits if rng.random() < 0.5}
        )
    return replace(scenario, **firms, arrivals="steady")


def for_criteria(seed):
    """A steady flow with any rule, and sometimes with fuzzy costs."""
    rng, scenario = np.random.default_rng([seed, 4]), random_scenario(seed, "operating", rules=True)

    def vague(firm):
        names = (n for n in ("order_cost", "holding_cost", "shortage_cost") if rng.random() < 0.5)
        spread = fsc.Triangle(rng.uniform(0.3, 1), 1, rng.uniform(1, 3))
        return replace(firm, **{name: spread.scaled(getattr(firm, name)) for name in names})

    if rng.random() < 0.25:
        return replace(scenario, buyer=vague(scenario.buyer), vendor=vague(scenario.vendor))
    return scenario


def random_policy(seed, scenario):
    """Often with a late vendor, K2 = 0 or r = 0."""
    rng = np.random.default_rng(seed + 1)
    high, ratio = scenario.lead_time_demand.high, scenario.lead_time_ratio
    lot = high * log_uniform(rng, 0.1, 5)
    spare = int(rng.uniform(0, 1.2) * ratio * high / lot) * (rng.random() > 0.3)
    point = rng.uniform(0, 2) * high * (rng.random() > 0.2)
    return fsc.Policy(lot, point, int(log_uniform(rng, 1, 60)), spare)


seeds = st.integers(0, 2**31)


def with_random_customers(seed, most=1e7):
    """From one unit a year to `most`, with sales of 1 to 1,000 units and any other input."""
    rng = np.random.default_rng([seed, 2])

    def sometimes(share):
        return rng.random() < share

    def firm(order, holding, shortage, days):
        lead_time = days / 365
        ends = {}
        if sometimes(0.25):
            ends["shortest_lead_time"] = lead_time * rng.uniform(0.3, 1)
            ends["longest_lead_time"] = lead_time * rng.uniform(1, 3)
        return fsc.Firm(order, holding, shortage, lead_time, **ends)

    shape, rate = random_demand(rng, may_be_zero=True), log_uniform(rng, 1, most)
    size = 1 if sometimes(0.4) else log_uniform(rng, 1, min(1000, 1 + rate / 4))
    order, lot = log_uniform(rng, 2, 200), rate * log_uniform(rng, 0.01, 0.4)
    holding = 2 * order * rate / lot**2
    shortage = holding * max(lot, size) / rate * log_uniform(rng, 0.5, 200)
    rules = {"sale_size": size}
    if sometimes(0.6):
        rules["min_fill_rate"] = rng.choice([0.6, 0.9, 0.95, 0.95, 0.98, 0.99, 0.999])
        shortage *= sometimes(0.3)
    if sometimes(0.2):
        rules["pack_size"] = max(1, round(lot * log_uniform(rng, 0.02, 1.5)))
    if sometimes(0.25):
        rules["review_period"] = rng.choice([1, 7, 14, 30]) / 365
    buyer = firm(order, holding, shortage, rng.choice([1, 2, 5, 7, 14, 30]))
    vendor = firm(
        order * log_uniform(rng, 0.2, 50),
        holding * log_uniform(rng, 0.1, 1.2),
        shortage * log_uniform(rng, 0.01, 1) * sometimes(0.5),
        rng.choice([0, 1, 3, 7, 14, 30, 60, 120]),
    )
    pack = rules.get("pack_size", 1)
    if sometimes(0.1):
        vendor = fsc.Firm(0, holding, 0, 0)
    elif sometimes(0.15):
        least = lot * log_uniform(rng, 1, 10)
        vendor = replace(vendor, min_order=least, max_order=2 * least + 4 * pack)
    elif sometimes(0.15):
        buyer = replace(buyer, **{rng.choice(["min_order", "max_order"]): pack + 0.8 * lot})
    demand = shape.scaled(rate / shape.centroid)
    return fsc.Scenario(demand, vendor, buyer, model="operating", demand_per="year", **rules)
