"""“Copy as Python”: each program is run, and what it prints is looked for on its page."""

import ast
import re
from dataclasses import replace

import pytest

import fsc
from fsc.io.python_source import literal
from fsc.problem.entries import from_entries, to_entries
from fsc.problem.examples import CHAIN, EXAMPLES, PLAN_EXAMPLES
from fsc.ui.lessons import LESSONS
from fsc.ui.shell.navigation import PAGES
from fsc.ui.state.workspace import STUDY
from fsc.ui.widgets.copying import LABEL
from tests.cases import with_cost_ranges
from tests.ui.app import (
    AWKWARD,
    checked,
    choose,
    click,
    edit,
    figures,
    open_page,
    still_figures,
    words,
)

RANGES = to_entries(with_cost_ranges("equations"))


def printed(app, capsys):
    (source,) = (code.value for code in checked(app).code)  # opening the drawer runs the whole page
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute):
            assert not node.attr.startswith("_")
            assert getattr(node.value, "id", "") != "fsc" or node.attr in fsc.__all__
    imports = set(re.findall(r"^(?:from|import) (\S+)", source, re.MULTILINE))
    assert imports <= {"fsc", "numpy", "dataclasses"}
    assert source.count("\n") < 60
    capsys.readouterr()
    exec(source, {})
    return capsys.readouterr().out


def totals(text):
    return re.findall(r"(?<![\d.,=])\d[\d,]*\.\d\d(?!\d)", text)


def assert_on_the_page(app, capsys, least):
    page = words(app) + str(figures(app))
    found = totals(printed(app, capsys))
    assert len(found) >= least
    assert [total for total in found if total not in page] == []


def opened(name, /, **query):
    return open_page(name, LABEL, **query)


@pytest.mark.parametrize(
    "query", [{}, RANGES, AWKWARD["every new input"], {"name": '"); raise SystemExit #'}]
)
def test_overview(query, capsys):
    app = choose(opened("overview", **query), "button_group", "opener", "parts")
    assert_on_the_page(app, capsys, 7)


def test_overview_by_alpha(capsys):
    app = choose(opened("overview"), "button_group", "opener", "parts")
    assert_on_the_page(edit(app, "view", text="α"), capsys, 9)


def test_overview_with_ones_own_policy(capsys):
    app = edit(opened("overview", model="operating"), "own", value=30)
    own = re.search(r"your policy (\S+)", printed(app, capsys))[1]
    assert f"your policy costs {own}" in words(app)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "query", "least"),
    [
        ("paper", {}, 69),
        ("models", {}, 6),
        ("working", {}, 14),
        ("working", RANGES | {"shape": "bell"}, 7),
        ("sensitivity", {"view": "table-3"}, 21),
        ("sensitivity", {"view": "criteria"}, 36),
        ("related", {"kind": "lead_time", "criterion": "centroid"}, 4),
    ],
)
def test_a_page_of_totals(name, query, least, capsys):
    assert_on_the_page(opened(name, **query), capsys, least)


def test_a_sweep(capsys):
    app = choose(
        opened("sensitivity", view="sweep", **RANGES), "selectbox", "parameter", "buyer_order_cost"
    )
    rows = printed(app, capsys).splitlines()[1:]
    assert len(rows) == 15
    assert all(" ".join(row.split()[1:8]) in words(app) for row in rows)


@pytest.mark.parametrize(
    ("ends", "shown"),
    [(("1", "3"), ["1", "2", "3"]), (("7", "7.002"), ["7", "7.001", "7.002"])],
)
def test_a_sweep_of_a_lead_time_is_in_days_and_no_two_rows_look_alike(ends, shown, capsys):
    query = dict(zip(("buyer_lead_time.from", "buyer_lead_time.to"), ends, strict=True))
    app = opened("sensitivity", view="sweep", parameter="buyer_lead_time", points="3", **query)
    header, *rows = printed(app, capsys).splitlines()
    assert header.strip().startswith("Buyer's lead time (days)")
    assert "Buyer's lead time (days) Total" in " ".join(words(app).split())
    for row, label in zip(rows, shown, strict=True):
        value, total, *_ = row.split()
        assert float(value) == float(label)
        assert f" {label} {total}" in words(app)
    assert all("(days)" in str(figure["layout"]["xaxis"]) for figure in figures(app).values())


def test_the_tornado(capsys):
    app = opened("sensitivity", view="tornado", **RANGES)
    _, lowered, raised = printed(app, capsys).splitlines()[0].split()
    assert f"to {lowered} when lowered, and {raised} when raised" in words(app)


@pytest.mark.slow
@pytest.mark.parametrize("axes", [("a1", "a3"), ("buyer_order_cost", "buyer_lead_time")])
def test_the_heat_map(axes, capsys):
    app = opened("sensitivity", view="heat-map", **RANGES)
    choose(choose(app, "selectbox", "up", axes[1]), "selectbox", "across", axes[0])
    (figure,) = still_figures(app).values()
    drawn = [["-" if z is None else f"{z:,.2f}" for z in row] for row in figure["data"][0]["z"]]
    assert [line.split() for line in printed(app, capsys).splitlines()] == drawn


@pytest.mark.parametrize("query", [{}, {"shape": "bell"}, AWKWARD["no uncertainty"]])
def test_demand_and_shortage(query, capsys):
    app = edit(opened("demand", **query), "buyer_point", value=12)
    shown = re.findall(r"less r, or ([\d.]*\d)|(never short)", words(app))
    ours = re.findall(r"([\d.]+) short", printed(app, capsys))
    assert [float(x) for x in ours] == pytest.approx([float(x or 0) for x, _ in shown], rel=5e-3)


def test_the_genetic_algorithm(capsys):
    app = open_page("genetic", LABEL, "Settings")
    choose(app, "number_input", "population", 30)
    assert_on_the_page(click(click(app, "ga_step"), "ga_step"), capsys, 5)


@pytest.mark.slow
@pytest.mark.parametrize("key", LESSONS)
def test_a_lesson(key, capsys):
    app = opened("lessons", lesson=key)
    assert not app.code  # it would give the answer away
    choose(app, "radio", f"prediction_{key}", LESSONS[key].options[0])
    page, found = words(app) + str(figures(app)), totals(printed(app, capsys))
    # Three programs also print what other places of the control show.
    needed = {"reorder-point": 1, "vagueness": 3, "stochastic": 4}.get(key, len(found))
    assert sum(total.rstrip("0").rstrip(".") in page for total in found) >= needed > 0


def test_every_study_page_has_a_test_here():
    study = {name for name, page in PAGES.items() if page.workspace == STUDY}
    tested = {
        "overview",
        "paper",
        "models",
        "working",
        "related",
        "sensitivity",
        "demand",
        "genetic",
        "lessons",
    }
    assert study == tested | {"homework"}


@pytest.mark.parametrize(
    "given",
    [
        *EXAMPLES,
        *PLAN_EXAMPLES,
        with_cost_ranges(holding_cost="20..25..30%", unit_cost=24),
        from_entries(AWKWARD["every new input"]),
    ],
)
def test_a_scenario_reads_back_from_its_python(given):
    assert eval(literal(given), {"fsc": fsc}) == replace(given, name="")


def test_a_name_stays_text_in_python():
    for name in ('a"b', "a'b\\", "x\ny", "$policy"):
        network = fsc.Network(CHAIN.vendor, [replace(CHAIN.buyers[0], name=name)])
        assert eval(literal(network), {"fsc": fsc}) == network
