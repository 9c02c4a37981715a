"""Each substitution is read back from the text that is printed, and worked out afresh."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import fsc
from fsc.analysis.side_by_side import side_by_side
from fsc.paper.notation import LATEX, TEXT
from tests.cases import example, random_scenario, with_cost_ranges

PUBLISHED = fsc.solve(fsc.paper_example()).policy
_GROUP = r"\{([^{}]*)\}"


def from_latex(text):
    for old, new in {
        r"\left": "",
        r"\right": "",
        r"\cdot": "*",
        r"\;": "",
        r"\displaystyle": "",
        r"\ln": "ln",
        r"\max": "max",
        r"\mu": "μ",
    }.items():
        text = text.replace(old, new)
    while "{" in text:  # from the innermost braces outward
        before = text
        text = re.sub(
            rf"\\int_{_GROUP}\^{_GROUP} ([^{{}}]*?)\\,dx", r"∫(lambda x: \3, \1, \2)", text
        )
        text = re.sub(rf"\\dfrac{_GROUP}{_GROUP}", r"((\1) / (\2))", text)
        text = re.sub(rf"(?<!\}})\^{_GROUP}", r"**\1", text)
        assert text != before, text
    return text


def from_text(text):
    text = text.replace("×", "*").replace("−", "-").replace("^", "**")
    return re.sub(r"\(∫ (.*?) dx from (\S+) to ([^\s)]+)\)", r"∫(lambda x: \1, \2, \3)", text)


def worked_out(python, demand):
    def integral(function, low, high):
        inner = [x for piece in demand.pieces for x in piece[:2] if low < x < high]
        return quad(function, low, high, points=inner or None, epsabs=0)[0]

    names = {"ln": math.log, "max": max, "μ": demand.membership, "integral": integral}
    return eval(python.replace("∫", "integral"), {"__builtins__": {}, **names})


def assert_every_step_holds(scenario, policy):
    found, demand = side_by_side(scenario, policy), scenario.lead_time_demand
    for style, as_python in ((LATEX, from_latex), (TEXT, from_text)):
        for step in found.steps(style):
            for line in step.lines:
                python = as_python(line.substitution)
                value = worked_out(python, demand)
                # Each number is printed rounded, which matters most in a difference of two.
                size = max(map(float, re.findall(r"\d[\d.]*", python)))
                for model in line.models:
                    printed = step.results[model].replace("−", "-").replace(",", "")
                    cents = 0.0051 if line.formula.startswith("C") else 0
                    noise = 2e-6 * size if re.search(" - |\\(-", python) else 0
                    assert value == approx(float(printed), rel=2e-5, abs=cents + noise), line
    for model, working in found.workings.items():
        costs = fsc.evaluate(replace(scenario, model=model), policy)
        shown = [step.result for step in working.steps if step.name.startswith("C")]
        assert shown == approx([*costs.parts.values(), costs.total], rel=1e-12)
    return found


def test_the_published_policy_ends_at_both_totals_and_parts_at_two_steps():
    steps = list(assert_every_step_holds(fsc.paper_example(), PUBLISHED).steps(TEXT))
    assert steps[-1].results == {"tables": "302.18", "equations": "584.88"}
    partings = [(step.group, step.title) for step in steps if step.parts_here]
    assert partings == [("The vendor", "Lots short in a cycle"), ("The vendor", "Safety stock")]
    names = {line.formula.partition(" ")[0] for step in steps for line in step.lines}
    assert {"λ", "θ", "λ_A", "t_B", "t_A", "T_B", "g", "ξ", "γ"} <= names
    assert all(re.match("Section|Equation", step.place) for step in steps)


@pytest.mark.slow
@pytest.mark.parametrize("point", [4, 10, 11.5, 13, 20, 25, 30])
@pytest.mark.parametrize("vendor_lots", [-1, 0, 3, 4, 5, 6, 9, 11])
def test_every_case_of_both_firms(point, vendor_lots):
    policy = fsc.Policy(10.1, point, 3, vendor_lots)
    steps = assert_every_step_holds(fsc.paper_example(), policy).workings["equations"].steps
    buyer, vendor = (next(s.name for s in steps if s.key == key) for key in ("S_B", "lots"))
    level = 10.1 * vendor_lots / 4
    assert buyer == ("f" if 10 <= point < 13 else "g" if 13 <= point <= 25 else "b")
    assert vendor == ("xi" if 10 <= level < 13 else "gamma" if 13 <= level <= 25 else "n_b")


@pytest.mark.slow
@pytest.mark.parametrize(
    "scenario",
    [
        *(example(demand=fsc.Triangle(*x)) for x in ((10, 10, 25), (10, 25, 25), (13, 13, 13))),
        example(demand=fsc.Trapezoid(10, 13, 17, 25)),
        example(demand=fsc.Trapezoid(13, 13, 13, 13)),
        example(demand=fsc.Bell(10, 13, 25)),
        example(demand=fsc.Triangle(9, 12, 24), demand_per="week", annual_demand=None),
        example(vendor={"lead_time": 0}),
        example(vendor={"lead_time": 0, "order_cost": 0}),
        with_cost_ranges(order_cost="3..4..6..9", holding_cost="6..6..6"),
    ],
)
@pytest.mark.parametrize("policy", [PUBLISHED, fsc.Policy(15, 12, 2, 3), fsc.Policy(9, 3, 1, 1)])
def test_every_kind_of_input(scenario, policy):
    assert_every_step_holds(scenario, policy)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_seeded_scenarios(seed):
    scenario, rng = random_scenario(seed, "equations"), np.random.default_rng(seed)
    demand = scenario.lead_time_demand
    policy = replace(fsc.solve(scenario).policy, reorder_point=rng.uniform(demand.low, demand.high))
    assert_every_step_holds(scenario, policy)


@pytest.mark.parametrize("points", [(10, 25, 25), (10, 10, 25)])
@pytest.mark.parametrize("level", [10, 25])
def test_an_upright_side_divides_nothing_by_zero(points, level):
    scenario = example(demand=fsc.Triangle(*points))
    found = assert_every_step_holds(scenario, fsc.Policy(20, level, 3, level // 5))
    assert list(found.workings) == ["tables", "equations"]


def test_a_model_that_does_not_apply_is_left_out_with_its_reason():
    found = side_by_side(example(demand=fsc.Bell(10, 13, 25)), PUBLISHED)
    assert list(found.workings) == ["equations"]
    assert "takes only a triangle" in str(found.left_out["tables"])
    with pytest.raises(fsc.InputError, match="a1"):
        side_by_side(example(demand=fsc.Triangle(0, 13, 25)), PUBLISHED)
