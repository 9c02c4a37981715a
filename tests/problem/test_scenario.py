import json
import pickle
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from hypothesis import given
from pytest import approx

import fsc
from fsc.io.scenario_file import read_scenario, write_scenario
from fsc.problem.entries import DEFAULT_ENTRIES, from_entries, problems
from fsc.problem.examples import EXAMPLES, PLAN_EXAMPLES
from fsc.problem.links import full_query
from fsc.problem.numbers import parse_number
from fsc.problem.units import parse_duration
from tests.cases import DATA, random_scenario, seeds, stored

FROZEN = fsc.Scenario(
    fsc.Trapezoid(30, 45, 52.5, 80),
    vendor=fsc.Firm(90, 0.5, 0.0035, 14 / 365),
    buyer=fsc.Firm(8, 1.2, 0, 1 / 73, unit_cost=4.8),
    annual_demand=20000,
    model="operating",
    name="Crème & <b>co</b>",
    demand_per="day",
    pack_size=24,
    min_fill_rate=0.98,
)


def from_link(query):
    return from_entries(DEFAULT_ENTRIES | dict(parse_qsl(query, keep_blank_values=True)))


def changed(path, value):
    data = fsc.paper_example().to_dict()
    *parents, key = path.split(".")
    section = data[parents[0]] if parents else data
    if value is ...:
        del section[key]
    else:
        section[key] = value
    return data


def test_a_released_file_and_link_open_whole():
    assert read_scenario((DATA / "frozen/format1.json").read_bytes()) == (FROZEN, None)
    assert (
        from_link(urlsplit((DATA / "frozen/format1-link.txt").read_text().strip()).query) == FROZEN
    )
    assert stored("frozen/format1-link-defaults").items() <= DEFAULT_ENTRIES.items()


@given(seeds)
def test_files_and_links_give_back_the_same_scenario_to_the_last_bit(seed):
    for scenario in (
        random_scenario(seed, "operating", rules=True),
        EXAMPLES[seed % len(EXAMPLES)],
    ):
        assert read_scenario(write_scenario(scenario).encode())[0] == scenario
        assert from_link(urlencode(full_query(scenario))) == scenario
        assert pickle.loads(pickle.dumps(scenario)).to_dict() == scenario.to_dict()


def test_units_are_saved_as_they_were_written():
    data = stored("frozen/format1")
    assert fsc.Scenario.from_dict(data).to_dict() == data


def test_defaults():
    data = changed("model", ...)
    del data["annual_demand"]
    scenario = fsc.Scenario.from_dict(data)
    assert (scenario.model, scenario.effective_annual_demand) == ("equations", approx(768))


def test_the_fictional_examples_say_so_and_solve_without_warnings():
    for scenario in PLAN_EXAMPLES:
        assert "fictional" in scenario.name
        assert fsc.solve(scenario).costs.warnings == ()


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("demand.points", [25, 13, 10], r"demand.a1: 25 is above a2 .* in order"),
        ("demand.points", [0, 0, 0], "demand.a3: must be above zero, not 0"),
        ("demand.points", [-1, 13, 25], "demand.a1: must be zero or more, not -1"),
        ("demand.points", [10, float("inf"), 25], "demand.a2: inf is not a finite number"),
        ("demand.points", [10, 13], "triangle needs 3 points"),
        ("demand.points", "10, 13, 25", "triangle needs 3 points"),
        ("demand.shape", "triangel", 'Did you mean "triangle"'),
        ("demand.shape", ["bell"], "demand.shape"),
        ("demand.per", "fortnight", "demand.per"),
        ("demand", [10, 13, 25], "demand: must be an object"),
        ("buyer.holding_cost", 0, "buyer.holding_cost: must be above zero, not 0"),
        ("buyer.holding_cost", "25%", "share of the unit cost, which is not given"),
        ("buyer.order_cost", 0, "buyer.order_cost: must be above zero"),
        ("buyer.order_cost", True, "True is not a number"),
        ("buyer.order_cost", 10**400, "not a finite number"),
        ("buyer.order_cost", 1e16, "limit of 1e"),
        ("buyer.lead_time", "0 days", "buyer.lead_time: must be above zero"),
        ("vendor.lead_time", "-3 days", 'vendor.lead_time: must be zero or more, not "-3 days"'),
        ("vendor.lead_time", "1/0", "is not a time"),
        ("vendor.lead_time", "3 fortnights", "is not a time"),
        ("vendor.shortage_cost", float("nan"), "vendor.shortage_cost: nan is not a finite"),
        ("vendor.shortage_cost", ..., "vendor.shortage_cost: is missing"),
        ("vendor.holdingcost", 2, 'Did you mean "holding_cost"'),
        ("anual_demand", 360, 'Did you mean "annual_demand"'),
        ("model", "operation", 'Did you mean "operating"'),
        ("pack_size", -6, "pack_size: must be above zero"),
        ("name", 7, "name: 7 is not text"),
        ("format", 99, "format 99, from a newer version"),
    ],
)
def test_bad_input_names_the_field_the_value_and_the_rule(path, value, message):
    with pytest.raises(fsc.InputError, match=message):
        fsc.Scenario.from_dict(changed(path, value))


@pytest.mark.parametrize(
    ("policy", "message"),
    [
        ((0, 1, 1, 0), "order_quantity"),
        ((1, -1, 1, 0), "reorder_point"),
        ((1, 1, 0, 0), "order_multiple"),
        ((1, 1, 1, 0.5), "reorder_multiple"),
        ((1, 1, float("nan"), 0), "order_multiple"),
    ],
)
def test_bad_policies(policy, message):
    with pytest.raises(fsc.InputError, match=message):
        fsc.Policy(*policy)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_opens_in_any_common_encoding(encoding):
    scenario, warning = read_scenario(write_scenario(FROZEN).replace("\n", "\r\n").encode(encoding))
    assert scenario == FROZEN
    assert bool(warning) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "line 1, column 1"),
        (b"[" * 50_000, "nests too deeply"),
        (b"[" * 40_000 + b"]" * 40_000, "nests too deeply"),
        (json.dumps(['\\"' + "[" * 200]).encode(), "must be an object"),
        (b"1" * 5_000, "huge number"),
        (b" " * 100_001, "limit of 100,000 bytes"),
        (b'{"model": "tables", "model": "operating"}', "twice"),
        (b"[]", "must be an object"),
        (json.dumps({"format": 99, "buyers": []}).encode(), "newer version"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_files(data, message):
    with pytest.raises(fsc.InputError, match=message):
        read_scenario(data)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0.0035", 0.0035),
        ("2,500,000", 2.5e6),
        ("1.250,50 €", 1250.5),
        ("$1,250.50 ", 1250.5),
        ("1 250,5", 1250.5),
        ("1'250.5", 1250.5),
        ("0,500", 0.5),
        ("1e-3", 0.001),
        ("１２", 12),
        ("12,34,567", 1234567),
        ("(5)", -5),
    ],
)
def test_numbers_as_people_type_them(text, number):
    assert parse_number("x", text) == number


@pytest.mark.parametrize(
    "text", ["1,500", "1.2.3", "1,2,3", "12 3", "1½", "10²", "nan", "inf", "1_000", "", "5k"]
)
def test_doubtful_numbers_are_not_guessed(text):
    with pytest.raises(fsc.InputError, match=r"^x: "):
        parse_number("x", text)


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("14 days", 14),
        ("2 wks", 14),
        ("14d", 14),
        ("1,5 Weeks", 10.5),
        ("1 month", 365 / 12),
        ("1/73", 5),
        ("1/2 year", 182.5),
    ],
)
def test_lead_times(text, days):
    assert parse_duration("x", text) * 365 == approx(days)


def test_a_form_reports_every_problem_at_once():
    found = problems(
        DEFAULT_ENTRIES
        | {"a2": "abc", "buyer_lead_time": "14", "vendor_holding_cost": "0", "pack_size": "-1"}
    )
    assert found.keys() == {"a2", "buyer_lead_time", "vendor_holding_cost", "pack_size"}
    assert "has no unit" in found["buyer_lead_time"]
