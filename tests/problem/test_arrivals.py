"""A scenario can say how demand arrives, and that it has no vendor."""

from dataclasses import replace

import pytest
from pytest import approx

import fsc
from fsc.io.python_source import literal
from fsc.problem import links
from fsc.problem.entries import from_entries
from tests.cases import example

VAST = {"buyer": {"max_order": 1e6}}


def test_a_limit_that_binds_nothing_changes_nothing_in_a_stated_flow():
    assert fsc.solve(example(**VAST, arrivals="steady")) == fsc.solve(example())
    assert fsc.solve(example(**VAST)).value == approx(520.83, abs=0.005)
    assert fsc.solve(example(arrivals=" Random")).value == approx(520.83, abs=0.005)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sale_size": 1}, "sale_size: cannot be honoured by a steady flow"),
        ({"review_period": "7 days"}, "review_period: cannot be honoured"),
        ({"vendor": {"longest_lead_time": 1}}, "vendor.longest_lead_time: cannot be honoured"),
        ({"arrivals": "poisson"}, 'arrivals: "poisson" is not known'),
        ({"arrivals": 1}, "arrivals: 1 is not known"),
    ],
)
def test_a_steady_flow_refuses_what_it_cannot_honour(changes, message):
    with pytest.raises(fsc.InputError, match=message):
        example(**{"arrivals": "steady"} | changes)


def test_no_vendor_is_for_operating_only():
    direct = replace(example(), vendor=None)
    assert direct.vendor is None
    assert fsc.solve(direct) == fsc.solve(replace(example(), vendor=fsc.Firm(0, 2, 0, 0)))
    assert fsc.sweep(direct, "a3", [25])["total"][0] == approx(256.88, abs=0.005)
    assert fsc.simulate(direct, fsc.Policy(37, 22, 1, -1), seed=1).costs.vendor_total == 0
    assert fsc.objective(direct).bounds[2:] == [(1, 1), (-1, -1)]
    with pytest.raises(fsc.InputError, match="vendor: is None, so it has no input to vary"):
        fsc.sweep(direct, "vendor_order_cost", [1])
    assert fsc.robustness(direct).worst_regret == 0
    assert fsc.Scenario.from_dict(example().to_dict() | {"vendor": None}) == direct
    with pytest.raises(fsc.InputError, match='vendor: is None, but only "operating"'):
        replace(direct, model="equations")


@pytest.mark.parametrize(
    ("scenario", "version"),
    [
        (example(arrivals="steady"), 1),
        (replace(example(), vendor=None), 1),
        (example(arrivals="random"), 2),
        (example(**VAST, arrivals="random"), 2),
        (example(**VAST, arrivals="steady"), 4),
    ],
)
def test_files_links_and_programs_use_the_oldest_format_that_says_the_same(scenario, version):
    saved, query = scenario.to_dict(), links.full_query(scenario)
    assert (saved["format"], query["format"]) == (version, str(version))
    assert ("arrivals" in saved) == ("arrivals" in query) == (version == 4)
    entries, problems = links.read({key: [text] for key, text in query.items()})
    written = replace(eval(literal(scenario)), name=scenario.name)
    for copy in (fsc.Scenario.from_dict(saved), from_entries(entries), written):
        assert (copy, hash(copy), problems) == (scenario, hash(scenario), [])
        assert fsc.solve(copy).value == fsc.solve(scenario).value


def test_a_stated_flow_differs_from_inferred_customers():
    assert example(**VAST, arrivals="steady") != example(**VAST)
