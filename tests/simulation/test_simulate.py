import math
from collections import deque
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import fsc
from fsc.analysis import simulations
from fsc.problem.examples import SHOP
from fsc.problem.problem import ARRIVALS
from fsc.simulation import Chain, Experiment
from fsc.simulation.chain import SimulatedShop, StockPoint
from fsc.simulation.customers import equal_sales
from tests import oracles
from tests.cases import example, random_policy, random_scenario, seeds


def few_orders(scenario, policy, count=40):
    """Years in which about `count` orders are placed."""
    return min(1000, count * policy.order_quantity / scenario.implied_annual_demand)


@given(seeds)
def test_each_steady_replication_has_the_exact_cost_of_its_demand(seed):
    scenario = random_scenario(seed, "operating")
    policy = random_policy(seed, scenario)
    result = fsc.simulate(scenario, policy, few_orders(scenario, policy), 5, seed)
    exact = oracles.operating_parts_at(scenario, policy, result.demand_levels)
    assert list(result.costs.parts.values()) == approx(
        exact[:6] @ result.weights, abs=1e-6 * result.costs.total
    )


@pytest.mark.parametrize(
    ("changes", "policy"),
    [
        ({}, fsc.Policy(49.3, 21.5, 2, 1)),
        ({}, fsc.Policy(22, 18, 4, 0)),
        ({}, fsc.Policy(35, 0, 1, 1)),
        ({"vendor": {"lead_time": 0}}, fsc.Policy(30, 15, 3, 0)),
        *(
            ({"demand": demand}, random_policy(seed, example()))
            for seed, demand in enumerate([fsc.Bell(0, 13, 25), fsc.Trapezoid(10, 13, 17, 25)] * 3)
        ),
    ],
)
def test_steady_simulation_is_within_half_a_percent(changes, policy):
    scenario = example(**changes)
    result, exact = fsc.simulate(scenario, policy, 1, seed=3), fsc.evaluate(scenario, policy)
    assert result.costs.total == approx(exact.total, rel=0.005)
    assert result.fill_rate == approx(exact.fill_rate, abs=0.002)
    assert result.total_interval.low <= exact.total <= result.total_interval.high
    assert (
        result.fill_rate_interval.low - 1e-9
        <= exact.fill_rate
        <= result.fill_rate_interval.high + 1e-9
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_random_policies_and_optima_are_simulated_within_half_a_percent(seed):
    scenario = random_scenario(seed, "operating")
    policy = random_policy(seed, scenario) if seed % 2 else fsc.solve(scenario).policy
    simulated = fsc.simulate(scenario, policy, few_orders(scenario, policy), seed=seed).costs
    assert simulated.total == approx(fsc.evaluate(scenario, policy).total, rel=0.005)


@pytest.mark.parametrize("seed", range(12))
def test_a_rare_jump_in_cost_is_neither_missed_nor_overcounted(seed):
    # At the optimum a lot is late for 0.07% of demand, and then the cost is six times the usual.
    best = fsc.solve(example())
    result = fsc.simulate(example(), best.policy, 0.1, seed=seed)
    assert result.costs.vendor_shortage == approx(best.costs.vendor_shortage, rel=0.02)
    assert result.costs.total == approx(result.totals @ result.weights)
    assert result.weights.sum() == approx(1)


@given(seeds, st.sampled_from(ARRIVALS))
def test_units_are_conserved_and_orders_follow_the_position(seed, arrivals):
    scenario = example(vendor={"lead_time": (seed % 4) / 12})
    policy = random_policy(seed, scenario)
    policy = fsc.Policy(*np.ceil([*vars(policy).values()]) - [0, 0, 0, seed % 2])
    chain = Experiment(scenario, policy, 1, 1, seed, arrivals).runs.run(0, 1).chain
    events = np.concatenate(
        [chain.orders, chain.shipments, *chain.deliveries, chain.vendor_receipts]
    )
    at = chain.ledger(np.sort(events[events <= chain.orders[-1]]))
    lot, slack = policy.order_quantity, 1e-7 * policy.order_quantity

    opening = (
        policy.reorder_point + lot + policy.vendor_order_quantity + policy.vendor_reorder_point
    )
    received = policy.vendor_order_quantity * (chain.vendor_receipts <= at.time[:, None]).sum(
        axis=1
    )
    served = at.demanded - at.buyer_backorders
    assert at.buyer_on_hand + at.in_transit + at.vendor_on_hand + served == approx(
        opening + received
    )
    assert min(values.min() for values in at) >= 0
    assert not (at.vendor_on_hand * at.vendor_backorders).any()

    buyer = at.buyer_on_hand - at.buyer_backorders + at.in_transit + at.vendor_backorders
    assert (policy.reorder_point - slack < buyer).all()
    assert (buyer < policy.reorder_point + lot + slack).all()
    vendor = at.vendor_on_hand - at.vendor_backorders + at.vendor_on_order
    assert (policy.vendor_reorder_point + slack < vendor).all()
    assert (vendor < policy.vendor_reorder_point + policy.vendor_order_quantity + slack).all()


def one_customer_at_a_time(scenario, policy, arrivals, start, end):
    """The chain as a plain loop over stock levels: the six costs from `start` to `end`."""
    q, r, k1, k2 = vars(policy).values()
    buyer, vendor = scenario.buyer, scenario.vendor
    net, position, lots, vendor_position, waiting = r + q, r + q, k1 + k2, k1 + k2, 0
    customers, receipts, deliveries = deque(arrivals), deque(), deque()
    now, costs = 0.0, np.zeros(6)
    while now < end:
        queue = min(
            (receipts, deliveries, customers), key=lambda times: times[0] if times else math.inf
        )
        then, now = now, queue.popleft()
        costs[[1, 4]] += max(0, min(now, end) - max(then, start)) * np.array(
            [buyer.holding_cost * max(net, 0), vendor.holding_cost * lots * q]
        )
        if queue is receipts:
            lots += k1
        elif queue is deliveries:
            net += q
        else:
            costs[2] += buyer.shortage_cost * (net <= 0) * (start <= now < end)
            net, position = net - 1, position - 1
            if position <= r:
                position, waiting, vendor_position = position + q, waiting + 1, vendor_position - 1
                counted = start < now <= end
                costs[0] += buyer.order_cost * counted
                costs[5] += vendor.shortage_cost * q * (lots == 0) * counted
                if vendor_position <= k2:
                    vendor_position += k1
                    receipts.append(now + vendor.lead_time)
                    costs[3] += vendor.order_cost * counted
        while waiting and lots:
            waiting, lots = waiting - 1, lots - 1
            deliveries.append(now + buyer.lead_time)
    return costs


@pytest.mark.parametrize(
    "policy",
    [
        fsc.Policy(49, 21, 2, 1),
        fsc.Policy(7, 0, 5, 0),
        fsc.Policy(20, 25, 1, 3),
        fsc.Policy(30, 70, 2, -1),
    ],
)
def test_random_arrivals_equal_a_loop_over_customers(policy):
    stream = equal_sales(800, 1, 40 * policy.vendor_order_quantity, np.random.default_rng(5))
    buyer, vendor, lot = example().buyer, example().vendor, policy.order_quantity
    shop = StockPoint(buyer, buyer.lead_time, lot, policy.reorder_point)
    chain = Chain(
        StockPoint(
            vendor, vendor.lead_time, policy.vendor_order_quantity, policy.vendor_reorder_point
        ),
        [SimulatedShop.ordering(shop, stream, 40 * policy.order_multiple)],
        lot,
    )
    start, end = chain.vendor_orders[[8, 38]]
    looped = one_customer_at_a_time(
        example(),
        policy,
        stream.time_of(np.arange(1, 40 * policy.vendor_order_quantity)),
        start,
        end,
    )
    assert list(chain.account(start, end).costs.parts.values()) == approx(looped / (end - start))


def test_a_seed_fixes_the_customers_for_every_policy():
    def run(seed):
        return fsc.simulate(example(), fsc.Policy(49, 21, 2, 1), 2, 20, seed, "random")

    assert run(1) == run(1) != run(2)
    one, two = (
        Experiment(example(), fsc.Policy(q, 21, 2, 1), 2, 1, 7, "random").runs.run(0, 2, 16).chain
        for q in (20, 40)
    )
    assert list(one.orders[1:20:2]) == list(two.orders[:10])


def test_heavy_demand_comes_in_larger_orders_and_says_so():
    scenario = example(demand=fsc.Triangle(1e5, 1.3e5, 2.5e5))
    result = fsc.simulate(scenario, fsc.Policy(4e5, 2.6e5, 2, 2), 1, 4, 1, "random")
    assert "120 units" in result.costs.warnings[0]
    assert result.fill_rate > 0.99


def test_a_policy_that_misses_the_target_in_the_long_run_cannot_win_by_luck():
    best = fsc.solve(SHOP).policy
    policies = {"Ours": best, "Lean": replace(best, reorder_point=best.reorder_point - 1)}
    results = {
        way: fsc.simulate(SHOP, policy, years=5, replications=10, seed=1)
        for way, policy in policies.items()
    }
    table = simulations.standings(results)
    below = simulations.below_target(SHOP, policies, table)
    assert table[0].way == "Lean"
    assert list(below) == ["Lean"]
    assert below["Lean"].startswith("below target in the long run")
    assert "“Ours” is cheapest" in simulations.verdict_with_target(table, SHOP.min_fill_rate, below)


def test_the_verdict_names_the_real_winner_and_admits_a_tie():
    base = fsc.simulate(example(), fsc.Policy(49, 21, 2, 1), 1, 40, 1, "random")
    worse = fsc.simulate(example(), fsc.Policy(49, 90, 2, 1), 1, 40, 1, "random")
    assert simulations.verdict(simulations.standings({"Ours": worse, "Textbook": base})).startswith(
        "“Textbook” is cheapest"
    )
    noisy = replace(base, totals=base.totals + np.resize([30, -29], 40))
    assert "too small to be sure" in simulations.verdict(
        simulations.standings({"One": base, "Other": noisy})
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"years": 0}, "years: must be above zero"),
        ({"years": 1001}, "limit of 1,000"),
        ({"replications": 2.5}, "replications: 2.5 is not a whole number"),
        ({"replications": 10_001}, "limit of 10,000"),
        ({"arrivals": "randon"}, 'Did you mean "random"'),
        ({"seed": -1}, "seed: must be at least 0"),
        ({"policy": fsc.Policy(1e-4, 20, 1, 0)}, "limit of 5,000,000"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(fsc.InputError, match=message):
        fsc.simulate(example(), **{"policy": fsc.Policy(49, 21, 2, 1)} | arguments)
