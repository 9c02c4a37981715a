"""What each lesson says and draws, against formulas, the oracles and the public functions."""

import re
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import fsc
from fsc.messages import MODEL_TITLES
from fsc.problem.examples import CHAIN
from fsc.ui.lessons import LESSONS
from fsc.ui.shell.navigation import PAGES
from tests import oracles
from tests.cases import example
from tests.inventory import compound_poisson_oracle
from tests.ui.app import (
    bit_rows,
    board,
    choose,
    click,
    edit,
    figures,
    open_page,
    stages,
    typed,
    words,
)

# The paper's example: 10, 13 or 25 units in a lead time, of which a year has 48.
DEMAND = stats.triang(3 / 15, 10, 15)
RATE = 48 * DEMAND.mean()


def predicted(key, answer):
    app = choose(open_page("lessons", lesson=key), "radio", f"prediction_{key}", answer)
    assert app.success, f"the page does not accept {answer!r}"
    return app


def slide(app, name, value):
    return choose(app, "select_slider", f"lesson_{name}", value)


def assert_says(app, phrase, *values, within=0):
    """Each # of the phrase is a number on the page: its value, rounded as the page rounds it."""
    for text, value in zip(shown(app, phrase), values, strict=True):
        rounding = 0.51 / 10 ** len(text.partition(".")[2])
        assert float(text) == approx(value, abs=rounding + within), phrase


def shown(app, phrase):
    found = re.search(r"(-?[\d,]+(?:\.\d+)?)".join(map(re.escape, phrase.split("#"))), words(app))
    assert found, phrase
    return [text.replace(",", "") for text in found.groups()]


def drawn(app, name):
    lines = (line for figure in figures(app).values() for line in figure["data"])
    return next(line for line in lines if name in (line.get("name"), line.get("uid")))


def costs(scenario, policy):
    """The buyer's ordering, holding and shortage, then the vendor's."""
    return oracles.operating_parts(scenario, policy)[:6]


def least_total(scenario):
    return costs(scenario, fsc.solve(scenario).policy).sum()


@pytest.mark.slow
@pytest.mark.parametrize("key", LESSONS)
def test_a_lesson_waits_for_a_prediction_and_ends_with_ones_own_numbers(key):
    app, lesson = open_page("lessons", lesson=key, a3="40"), LESSONS[key]
    assert lesson.question in words(app)
    assert not [*figures(app), *app.success, *app.info]
    verdicts = [
        (len(choose(app, "radio", f"prediction_{key}", option).success), len(app.info))
        for option in lesson.options
    ]
    assert sorted(verdicts) == [(0, 1)] * (len(verdicts) - 1) + [(1, 0)]
    assert "lesson-chart" in figures(app)
    assert (MODEL_TITLES[lesson.model] if lesson.model else "It needs no model") in words(app)
    # One's own numbers do not change the lesson.
    plain = choose(
        open_page("lessons", lesson=key), "radio", f"prediction_{key}", lesson.options[-1]
    )
    assert words(app) == words(plain)
    click(app, "try_own")
    assert app.title[0].value == PAGES[lesson.sequel.page].title
    assert app.session_state["workspace_study"].entries["a3"] == "40"
    assert not app.error


def test_the_centroid_is_the_mean_of_the_three_numbers():
    app = predicted("centroid", "More than 13")
    assert_says(app, "centroid is #. There are # units", (10 + 13 + 25) / 3, 25 - 13)
    assert_says(app, "and # below it", 13 - 10)
    edit(edit(app, "a3", value=33), "alpha", text="0,2")
    cut, centroid = [10 + 0.2 * (13 - 10), 33 - 0.2 * (33 - 13)], (10 + 13 + 33) / 3
    assert_says(app, "from # to # is plausible to at least #.", *cut, 0.2)
    assert_says(app, "the centroid, #", centroid)
    assert drawn(app, "cut")["x"] == approx(cut)
    ways = [centroid, stats.triang(3 / 23, 10, 23).median(), 13, 69 / 4, 95 / 6]
    names = "Centroid", "Bisector", "Mean of maxima", "Signed distance", "Graded mean"
    assert [drawn(app, name)["x"][0] for name in names] == approx(ways)
    assert all(name in board(app)["layout"] for name in ("Van Leekwijck", "Yao and Wu", "Hsieh"))
    assert typed(edit(app, "a1", value=20), "a1", "a2", "a3") == ["20", "20", "33"]
    assert "At most: this picture goes up to 40." in words(edit(app, "a3", text="41"))


def test_a_doubt_moves_the_total_far_more_than_it_loses():
    app, policy = predicted("doubt", "Under 1%"), fsc.solve(example()).policy
    ends = [example(vendor={"holding_cost": cost}) for cost in (1.2, 2.8)]
    totals = [costs(end, policy).sum() for end in ends]
    regret = max(total - least_total(end) for total, end in zip(totals, ends, strict=True))
    assert_says(app, "total runs from # to #.", *totals)
    assert_says(app, "you lose at most # a year", regret)
    assert_says(app, "total may be #% off", 100 * (totals[1] - totals[0]) / sum(totals))
    click(app, "try_own")
    assert_says(app, "this policy is at most # a year from the best one", regret)


def test_the_best_reorder_point_balances_holding_against_shortage():
    app, points = predicted("reorder-point", "It rises a little"), {}
    for cost in (4.0, 8.0, 16.0, 32.0):
        scenario = example(buyer={"shortage_cost": cost})
        policy = fsc.solve(scenario).policy

        def at(point, scenario=scenario, policy=policy):
            return oracles.operating_parts(scenario, replace(policy, reorder_point=point))

        best = points[cost] = optimize.minimize_scalar(
            lambda r: at(r)[1:3].sum(), bounds=(10, 30)
        ).x
        served = 100 * (1 - at(best)[6] / RATE)
        assert_says(slide(app, "shortage", cost), "point is #, and it serves #%", best, served)
        assert drawn(app, "optimum")["x"] == approx([best], abs=1e-3)
        assert drawn(app, "cut")["x"][0] == approx(best, abs=1e-3)
        for name, parts in (("Holding", [1, 4]), ("Shortage", [2, 5]), ("Total", [*range(6)])):
            line = drawn(app, name)
            assert line["y"][::45] == approx(
                [at(r)[parts].sum() for r in line["x"][::45]], abs=1e-3
            )
    rise = points[8] / points[4] - 1
    assert 0 < rise < 0.5
    assert_says(app, "from # to #, a rise of #%", points[4], points[8], 100 * rise)
    # The teaching notes: the steps shrink, and r never passes a3.
    assert (np.diff([*points.values()], 2) < 0).all()
    assert points[32] < 25


def test_a_better_forecast_is_worth_the_fall_in_the_least_cost():
    def points(width):
        return [16 + width * (point - 16) for point in (10, 13, 25)]

    now, halved, wider = (
        least_total(example(demand=fsc.Triangle(*points(width)))) for width in (1, 0.5, 1.5)
    )
    # With demand known: lots of 32, three to a vendor's order, and nothing but cycle stock.
    known = RATE / 32 * (5 + 10 / 3) + 32 / 2 * (6 + 2 * (3 - 1))
    assert least_total(example(demand=fsc.Triangle(16, 16, 16))) == approx(known)
    app, saving = predicted("vagueness", "5% to 25%"), now - halved
    assert 0.05 < saving / now < 0.25
    assert_says(app, "falls from # to #,", now, halved)
    assert_says(app, "worth # a year, or #%", saving, 100 * saving / now)
    assert_says(app, "perfect one would be worth #", now - known)
    assert_says(slide(app, "width", 1.5), "Demand is (#, #, #)", *points(1.5))
    assert_says(app, "exactly costs #", wider - known)
    assert drawn(app, "points")["x"] == approx(points(1.5))
    line = drawn(app, "Cheapest policy")
    assert np.interp([0, 50, 100], line["x"], line["y"]) == approx([known, halved, now])
    assert drawn(app, "spot")["x"] + drawn(app, "spot")["y"] == approx([150, wider])


def test_cooperation_costs_the_buyer_less_than_it_saves_the_vendor():
    scenario, never_late = example(), example(vendor={"lead_time": 0})
    lot, point = optimize.minimize(
        lambda x: costs(never_late, fsc.Policy(*x, 1, 0))[:3].sum(),
        [35, 20],
        method="Nelder-Mead",
        options={"xatol": 1e-6},
    ).x
    replies = (fsc.Policy(lot, point, *k) for k in product(range(1, 7), range(5)))
    apart = min((costs(scenario, policy) for policy in replies), key=lambda c: c[3:].sum())
    joint = fsc.solve(scenario).policy
    together = costs(scenario, joint)
    loss, gain = (together - apart)[:3].sum(), (apart - together)[3:].sum()
    assert 0 < loss < gain
    assert joint.order_quantity > lot
    assert together[4] < apart[4]  # the vendor holds less

    app = predicted("cooperation", "Only the vendor's")
    assert_says(app, "pay # a year, against # apart", together.sum(), apart.sum())
    assert_says(app, "payment from # to #", loss, gain)
    for payment, reading in (
        (int(loss), "the buyer is worse off"),
        (int(loss) + 1, "both are better off"),
        (int(gain), "both are better off"),
        (int(gain) + 1, "the vendor is worse off"),
    ):
        assert reading in words(slide(app, "payment", payment))
        bars = drawn(app, "buyer")["y"] + drawn(app, "vendor")["y"]
        assert bars == approx([payment - loss, gain - payment], abs=1e-3)


def test_a_plan_for_a_steady_flow_fails_random_customers_of_a_slow_item():
    def served(volume, **planned_for):
        steady = fsc.Scenario(
            fsc.Triangle(volume / 2, volume, 2 * volume),
            vendor=fsc.Firm(150, 400, 0, "60 days"),
            buyer=fsc.Firm(20, 500, 0, "14 days"),
            model="operating",
            demand_per="year",
            min_fill_rate=0.98,
        )
        policy = fsc.solve(replace(steady, **planned_for)).policy
        return 100 * compound_poisson_oracle.parts(replace(steady, sale_size=1), policy)[1]

    app = predicted("vague-or-random", "Over 5 points less")
    assert_says(app, "at least #, most likely # and at most # a year", 12, 24, 48)
    assert served(24, pack_size=1) < 98 - 5 < 98 <= served(24, sale_size=1)
    assert_says(app, "She gets #%", served(24, pack_size=1))
    assert_says(app, "for both serves #%", served(24, sale_size=1))
    for volume in (24, 500):
        # By the law of total variance, with a Poisson count at each rate.
        mean, vague = stats.triang(1 / 3, volume / 2 * 14 / 365, 1.5 * volume * 14 / 365).stats()
        assert_says(slide(app, "volume", volume), "flow serves #%", served(volume, pack_size=1))
        assert_says(app, "Chance makes up #%", 100 * mean / (mean + vague))
    blind, aware = (drawn(app, f"Planned for {x}") for x in ("a steady flow", "random customers"))
    assert blind["y"][blind["x"].index(500)] == approx(served(500, pack_size=1), abs=0.01)
    assert blind["y"][-1] == approx(98, abs=0.5)  # chance averages out
    assert min(aware["y"]) >= 98


def textbook_rule(firm, mean, deviation):
    """The Q and r that minimise Hadley and Whitin's cost, for normal demand."""

    def cost(x):
        lot, z = x
        short = deviation * (stats.norm.pdf(z) - z * stats.norm.sf(z))
        per_order = firm.order_cost + firm.shortage_cost * short
        return per_order * RATE / lot + firm.holding_cost * (lot / 2 + z * deviation)

    lot, z = optimize.minimize(cost, [50, 1], method="Nelder-Mead", options={"xatol": 1e-7}).x
    return lot, mean + z * deviation


def test_each_planner_wins_under_her_own_assumptions():
    steady, random = example(), example(sale_size=1)
    lot, point = textbook_rule(steady.buyer, DEMAND.mean(), DEMAND.std())
    vendors = textbook_rule(steady.vendor, 4 * DEMAND.mean(), 2 * DEMAND.std())
    policies = {
        "Fuzzy": fsc.solve(steady).policy,
        "Textbook": fsc.Policy(lot, point, *(round(x / lot) for x in vendors)),
        "Fuzzy and random": fsc.solve(random).policy,
    }

    def assert_drawn(app, totals):
        (figure,) = figures(app).values()
        names = figure["layout"]["yaxis"]["ticktext"]
        # The page simulates, and these totals are exact.
        assert dict(zip(names, figure["data"][0]["x"], strict=True)) == approx(totals, rel=0.004)

    app = predicted("stochastic", "The fuzzy and random one")
    exact = {name: fsc.evaluate(random, policy).total for name, policy in policies.items()}
    assert min(exact, key=exact.get) == "Fuzzy and random"
    assert_says(app, "“Fuzzy and random” costs #", exact["Fuzzy and random"], within=2)
    for name in ("Fuzzy", "Textbook"):
        assert_says(app, f"“{name}” #", exact[name], within=2)
    assert_drawn(app, exact)

    exact = {name: costs(steady, policy).sum() for name, policy in policies.items()}
    assert min(exact, key=exact.get) == "Fuzzy"
    assert "With a steady flow “Fuzzy” wins" in words(app)
    assert_says(
        choose(app, "radio", "lesson_arrivals", "steady"),
        "“Fuzzy” is cheapest, at #",
        exact["Fuzzy"],
        within=2,
    )
    assert_drawn(app, exact)


def test_the_stuck_run_is_one_that_the_library_repeats():
    app, paper = predicted("evolution", "No, some get stuck"), fsc.paper_example()
    (seed,) = shown(app, "With seed #")
    run, optimum = fsc.run_ga(paper, seed=int(seed), subproblem=2), fsc.solve(paper)
    best = np.array([record.best for record in run.history])
    since = next(record.generation for record in run.history if record.best == best[-1])
    assert best[-1] > optimum.costs.total + 0.01
    assert_says(app, "reaches # in generation #", best[-1], since)
    stuck, right = vars(run.policy).values(), vars(optimum.policy).values()
    assert_says(app, "sits at Q = #, r = #, K1 = #, K2 = #", *stuck)
    published = 302.18
    assert_says(app, "optimum, #, is at Q = #, r = #, K1 = #, K2 = #", published, *right)
    assert sum(a != b for a, b in zip(stuck, right, strict=True)) > 1  # "several genes"
    assert drawn(app, "Best so far")["y"][1:] == approx(best - optimum.costs.total)


@pytest.mark.parametrize("generation", [1, 5])
def test_the_children_are_made_of_their_parents_bits(generation):
    app = slide(predicted("evolution", "No, some get stuck"), "generation", generation)

    def bits(step):
        choose(app, "segmented_control", "lesson_step", step)
        return bit_rows(stages(app)[0]["texts"]["lesson-table"])

    parents, (*same, crossed), (*_, child) = bits("Selection"), bits("Crossover"), bits("Mutation")
    assert (same == parents).all()
    assert (crossed == parents).any(axis=0).all()
    assert (crossed != parents[0]).any()  # the pair is chosen to show both
    assert 0 < (child != crossed).sum() < 4


@pytest.mark.slow
def test_the_warehouse_is_often_out_and_the_shops_keep_their_targets():
    app, best = predicted("pooling", "Under 90%"), fsc.solve(CHAIN)
    # At a cost of 1 each, the vendor's shortage counts the units that wait.
    counting = replace(CHAIN, vendor=replace(CHAIN.vendor, shortage_cost=1))
    late = fsc.simulate(counting, best.policy, seed=1).costs.vendor_shortage
    shipped = 1 - late / sum(np.mean(shop.demand.points) * 365 / 7 for shop in CHAIN.buyers)
    assert shipped < 0.9
    for phrase in ("It ships #%", "warehouse ships #%"):
        assert_says(app, phrase, 100 * shipped, within=0.5)
    alone = [
        fsc.solve(fsc.Network(vendor=CHAIN.vendor, buyers=[shop])).costs.total
        for shop in CHAIN.buyers
    ]
    assert_says(app, "costs #% less", 100 * (1 - best.costs.total / sum(alone)))
    assert_says(app, "chain pays #", best.costs.total)
    line = drawn(app, "Total")
    assert min(line["y"]) == approx(best.costs.total)
    assert drawn(app, "Separate stocks")["y"][0] == approx(sum(alone))

    slide(app, "vendor_point", line["x"][1])
    warehouse, shops = map(float, shown(app, "ships #% at once. Every shop still serves #%"))
    assert warehouse < 100 * shipped - 5
    assert shops >= 95
