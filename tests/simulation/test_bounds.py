"""Vast inputs are refused before their events are listed, or take little memory."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import fsc
from fsc.analysis import comparison, simulations
from fsc.inventory.compound_poisson import loss_table
from fsc.planning.replay import History, stock_replayed
from fsc.problem.examples import CHAIN
from fsc.related import MODELS
from tests.cases import example

STEADY = example(model="operating")
RANDOM = example(model="operating", sale_size=1)


def with_longest_lead_time(days):
    return replace(RANDOM, buyer=replace(RANDOM.buyer, longest_lead_time=f"{days} days"))


def peak_megabytes(job):
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("scenario", "policy", "field", "cause"),
    [
        (RANDOM, fsc.Policy(1e12, 25, 1, 0), "order_quantity", "lasts too long"),
        (RANDOM, fsc.Policy(20, 25, 10**12, 0), "order_quantity", "lasts too long"),
        (STEADY, fsc.Policy(1e12, 25, 1, -1), "order_quantity", "lasts too long"),
        (with_longest_lead_time(1e9), fsc.Policy(20, 25, 1, 0), "lead_time", "the lead times"),
    ],
)
def test_a_chart_with_too_many_events_is_refused(scenario, policy, field, cause):
    with pytest.raises(fsc.InputError, match=cause) as refusal:
        simulations.stock_over_time(scenario, policy, 13, "random")
    assert refusal.value.field == field


def test_a_sale_that_calls_for_too_many_orders_is_refused():
    scenario = example(model="operating", sale_size=1e8, demand=fsc.Triangle(1e3, 2e3, 3e3))
    with pytest.raises(fsc.InputError, match="too small beside a sale"):
        fsc.simulate(scenario, fsc.Policy(20, 0, 1, 0), years=40, replications=500, seed=1)


def test_a_warehouse_with_too_many_orders_is_refused():
    network = replace(CHAIN, buyers=[replace(one, sale_size=1e4) for one in CHAIN.buyers[:2]])
    network = replace(
        network, buyers=[replace(one, demand=one.demand.scaled(1e6)) for one in network.buyers]
    )
    policy = fsc.NetworkPolicy((1, 0), [(10**8, 0), (10**8 + 1, 0)])
    with pytest.raises(fsc.InputError, match="too small beside"):
        fsc.simulate(network, policy, years=1, replications=2, seed=1)


def test_a_replay_of_many_orders_is_drawn_with_fewer_points():
    history = History(np.full(100, 2000.0), 1 / 52)
    ledger = stock_replayed(RANDOM.operating_problem, fsc.Policy(1, 25, 1, 0), history)
    assert 10_000 < len(ledger.time) < 21_000
    assert ledger.demanded[-1] == pytest.approx(200_000, rel=1e-3)


def test_stores_with_too_many_orders_to_replay_are_still_planned():
    weeks = {f"2024-W{week:02}": [1e6 + week, 2e6 + week] for week in range(1, 21)}
    sales = pd.DataFrame({"item": "Nail", "store": ["North", "South"], "max order": 10, **weeks})
    rows = fsc.plan(sales, fit="rate")
    assert list(rows["buyer_order_quantity"]) == [10, 10]
    assert all("replaying the stores" in warning for warning in rows["warnings"])


@pytest.mark.slow
def test_a_vast_lead_time_is_solved_in_little_memory():
    fsc.solve(RANDOM)  # loads SciPy
    assert peak_megabytes(lambda: fsc.solve(with_longest_lead_time(1e10))) < 30


@pytest.mark.parametrize(("step", "covers"), [(1, 2), (7, 2), (3, 9)])
def test_positions_that_are_left_out_change_no_table(step, covers, monkeypatch):
    knots = 5 + 1001.0 * np.arange(6)
    on_time = np.random.default_rng(0).random((len(knots), covers, 2))
    every = np.arange(knots[0], knots[-1] + step * (covers + 1), step)
    assert len(loss_table._lattice(knots, step, covers)) < len(every) / 5
    found = loss_table._with_late_lots(knots, on_time, step)
    monkeypatch.setattr(loss_table, "_lattice", lambda *_: every)
    np.testing.assert_equal(found, loss_table._with_late_lots(knots, on_time, step))


def test_limits_that_no_order_fits_leave_a_way_out_of_the_comparison():
    scenario = replace(RANDOM, vendor=replace(RANDOM.vendor, max_order=1e-15))
    assert "no order quantity fits" in str(
        comparison.compare(scenario).left_out[comparison.SEPARATE]
    )


@pytest.mark.slow
def test_a_whole_decision_far_from_its_start_is_reached_in_few_steps():
    found = MODELS["joint_lot_size"].solve(S=fsc.Triangle(1e6, 1e9, 1e15), A=1e5)
    assert found.evaluations < 100_000
