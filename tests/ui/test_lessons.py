"""What each lesson says and draws, against formulas, the oracles and the public functions."""

import re
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import fsc
from fsc.analysis import contest
from fsc.problem.entries import from_entries
from fsc.problem.examples import CHAIN
from fsc.ui.lessons import LESSONS
from fsc.ui.shell.navigation import PAGES
from tests import oracles
from tests.cases import example
from tests.harness import ROOT
from tests.inventory import compound_poisson_oracle
from tests.ui.app import (
    bit_rows,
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
    assert app.latex[0].value.strip("$\n") == lesson.formula
    assert not [*figures(app), *app.success, *app.warning]
    tries = [
        choose(open_page("lessons", lesson=key), "radio", f"prediction_{key}", option)
        for option in lesson.options
    ]
    verdicts = sorted((len(one.success), len(one.warning)) for one in tries)
    assert verdicts == [(0, 1)] * (len(verdicts) - 1) + [(1, 0)]
    # One's own numbers do not change the lesson.
    assert words(choose(app, "radio", f"prediction_{key}", lesson.options[-1])) == words(tries[-1])
    assert "lesson-chart" in figures(app)
    click(app, "try_own")
    page = PAGES[lesson.sequel.page]
    assert app.title[0].value == page.title
    if lesson.sequel.scenario:
        entries = app.session_state[f"workspace_{page.workspace}"].entries
        assert from_entries(entries) == lesson.sequel.scenario
    assert not app.error


def test_a_wrong_prediction_is_called_wrong_and_stands():
    app = choose(open_page("lessons"), "radio", "prediction_fuzzy-numbers", "12 to 14")
    choose(click(app, "next_lesson"), "selectbox", "lesson", "fuzzy-numbers")
    assert "“12 to 14” is wrong" in app.warning[0].proto.title
    assert not app.radio


def test_an_alpha_cut_lies_between_the_feet_and_the_peak():
    app = predicted("fuzzy-numbers", "11.5 to 19")
    cut = [10 + 0.2 * (13 - 10), 25 - 0.2 * (25 - 13)]
    assert_says(slide(app, "alpha", 0.2), "at # is [#, #]", 0.2, *cut)
    assert drawn(app, "alpha-cut")["x"] == approx(cut)


def test_the_extension_principle_finds_the_least_cost_inside_the_cut():
    def cost(lot):
        return 8 * 1300 / lot + 0.225 * lot / 2

    app, least = predicted("extension", "At a lot in between"), (2 * 8 * 1300 * 0.225) ** 0.5
    assert_says(app, "It is #, at the EOQ of #", least, (2 * 8 * 1300 / 0.225) ** 0.5)
    assert_says(app, "that gives #,", 8 * 1300 / 500 + 0.225 * 150 / 2)
    assert_says(app, "cost runs from # to #", least, cost(185))
    assert_says(slide(app, "alpha", 0.9), "cost runs from # to #", cost(248), cost(213))


def test_the_centroid_is_the_mean_of_the_three_numbers():
    app = predicted("centroid", "More than 13")
    assert_says(app, "centroid is #. There are # units", (10 + 13 + 25) / 3, 25 - 13)
    assert_says(app, "and # below it", 13 - 10)
    centroid = (10 + 13 + 33) / 3
    assert_says(edit(app, "a3", value=33), "the centroid, which is #", centroid)
    ways = [centroid, stats.triang(3 / 23, 10, 23).median(), 13, 69 / 4, 95 / 6]
    names = "Centroid", "Bisector", "Mean of maxima", "Signed distance", "Graded mean"
    assert [drawn(app, name)["x"][0] for name in names] == approx(ways)
    assert typed(edit(app, "a1", value=20), "a1", "a2", "a3") == ["20", "20", "33"]
    assert "At most: this picture goes up to 40." in words(edit(app, "a3", text="41"))


def test_a_doubt_moves_the_total_far_more_than_it_loses():
    app, policy = predicted("doubt", "Under 1%"), fsc.solve(example()).policy
    ends = [example(vendor={"holding_cost": cost}) for cost in (1.2, 2.8)]
    totals = [costs(end, policy).sum() for end in ends]
    regret = max(total - least_total(end) for total, end in zip(totals, ends, strict=True))
    assert_says(app, "total runs from # to #.", *totals)
    assert_says(app, "regret is at most # a year", regret)
    assert_says(app, "total may be #% off", 100 * (totals[1] - totals[0]) / sum(totals))
    click(app, "try_own")
    assert_says(app, "this policy is at most # a year from the best one", regret)


def test_the_best_reorder_point_balances_holding_against_shortage():
    app, points = predicted("reorder-point", "It rises a little"), {}
    for cost in (4.0, 8.0, 16.0, 32.0):
        scenario = example(buyer={"shortage_cost": cost}, vendor={"lead_time": 0})
        lot, best = optimize.minimize(
            lambda x, scenario=scenario: costs(scenario, fsc.Policy(*x, 1, 0))[:3].sum(),
            [35, 20],
            method="Nelder-Mead",
            options={"xatol": 1e-6},
        ).x
        points[cost] = best
        # The two sides of the condition, as the page's formula has them.
        holding = 6 * (1 - DEMAND.expect(lambda x, r=best: x - r, lb=best) / lot)
        shortage = cost / lot * DEMAND.expect(lambda x: 48 * x, lb=best)
        assert holding == approx(shortage, rel=1e-3)
        slide(app, "shortage", cost)
        assert_says(app, "Q = #, both sides are # at r = #", lot, holding, best)
        for name in ("Holding added", "Shortage saved"):
            line = drawn(app, name)
            assert np.interp(best, line["x"], line["y"]) == approx(holding, rel=0.02)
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
    assert_says(app, "and # shares the saving", (loss + gain) / 2)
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

    app = predicted("vague-or-random", "It is lower")
    assert_says(app, "a height, #, and the probability a share of the area, #", 0.5, DEMAND.sf(19))
    measures = "possibility #, the probability # and the necessity #"
    assert_says(slide(app, "point", 11.0), measures, 1, DEMAND.sf(11), 2 / 3)
    choose(app, "segmented_control", "lesson_part", "Random customers")
    for volume in (24, 500):
        # By the law of total variance, with a Poisson count at each rate.
        mean, vague = stats.triang(1 / 3, volume / 2 * 14 / 365, 1.5 * volume * 14 / 365).stats()
        assert_says(
            slide(app, "volume", volume), "random customers #%", served(volume, pack_size=1)
        )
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


def test_each_policy_is_priced_under_each_true_distribution():
    steady = example()
    lot, point = textbook_rule(steady.buyer, DEMAND.mean(), DEMAND.std())
    vendors = textbook_rule(steady.vendor, 4 * DEMAND.mean(), 2 * DEMAND.std())
    policies = {
        "Mean": fsc.solve(steady).policy,
        "Textbook": fsc.Policy(lot, point, *(round(x / lot) for x in vendors)),
        "Worst case": fsc.solve(steady, criterion="worst case").policy,
    }
    app, winners = predicted("stochastic", "The worst case's"), set()
    for name, demand in (
        ("Uniform", fsc.Trapezoid(10, 10, 25, 25)),
        ("Triangular", fsc.Triangle(10, 13, 25)),
        ("Leaning low", fsc.Triangle(10, 10, 25)),
        ("Leaning high", fsc.Triangle(10, 25, 25)),
    ):
        truth = example(demand=demand)
        totals = {way: costs(truth, policy).sum() for way, policy in policies.items()}
        if name == "Uniform":
            phrase = "costs #, the textbook's # and the mean's #"
            assert_says(app, phrase, *reversed(totals.values()), within=0.01)
        (figure,) = figures(choose(app, "segmented_control", "lesson_truth", name)).values()
        labels = (float(text.rstrip("%")) for text in figure["data"][0]["text"])
        bars = dict(zip(figure["layout"]["yaxis"]["ticktext"], labels, strict=True))
        losses = [100 * (total / least_total(truth) - 1) for total in totals.values()]
        assert [bars[way] for way in totals] == approx(losses, abs=0.06)
        winners.add(min(bars, key=bars.get))
    assert len(winners) > 1


def test_the_manual_has_the_contest_as_it_is():
    manual = (ROOT / "docs/models.md").read_text(encoding="utf-8")
    for way in contest.policies():
        losses = " | ".join(f"{max(loss, 0):.1%}" for loss in contest.losses(way).values())
        assert f"| {way.lower()} | {losses} |" in manual


def test_the_stuck_run_is_one_that_the_library_repeats():
    app, paper = predicted("evolution", "No, some get stuck"), fsc.paper_example()
    (seed,) = shown(app, "random seed #")
    run, optimum = fsc.run_ga(paper, seed=int(seed), subproblem=2), fsc.solve(paper)
    best = np.array([record.best for record in run.history])
    since = next(record.generation for record in run.history if record.best == best[-1])
    assert best[-1] > optimum.costs.total + 0.01
    assert_says(app, "reaches # in generation #", best[-1], since)
    stuck, right = vars(run.policy).values(), vars(optimum.policy).values()
    assert_says(app, "sits at Q = #, r = #, K1 = #, K2 = #", *stuck)
    published = 302.18
    assert_says(app, "optimum, #, is at Q = #, r = #, K1 = #, K2 = #", published, *right)
    assert sum(a != b for a, b in zip(stuck, right, strict=True)) > 1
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
