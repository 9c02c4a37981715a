"""A policy's fuzzy cost, and the best policy by a criterion of it, for one buyer and its vendor."""

from fsc import checks
from fsc.errors import InputError
from fsc.fuzzy import FuzzyNumber
from fsc.fuzzy.criteria import Criterion
from fsc.inventory import operating
from fsc.inventory.steady import by_criterion
from fsc.messages import Wording, model_named
from fsc.problem import DECISION_MODEL, Network, Policy, Scenario

_NO_NETWORK = Wording(
    "{what} is for one {buyer}, not a network. solve gives a network's best mean, and robustness "
    "the range of its total."
)
_NO_LEVELS = "{what} needs a cost at each level of demand, which {model} does not have. "
_OTHER_MODEL = Wording(
    _NO_LEVELS + 'Set model="operating".', command=_NO_LEVELS + "Add --model operating."
)
_ONLY_STEADY = "{what} can be minimised only for a steady flow. "
_NO_CUSTOMERS = Wording(
    _ONLY_STEADY + 'Set arrivals="steady", or solve by "mean" and rank policies by fuzzy_cost.',
    command=_ONLY_STEADY + 'Give the file "arrivals": "steady", or leave out --criterion.',
)


def _check_has_fuzzy_cost(scenario: Scenario | Network, field: str, what: str) -> Scenario:
    if isinstance(scenario, Network):
        raise InputError(field, _NO_NETWORK(what=what))
    checks.kind("scenario", scenario, Scenario)
    if scenario.model != DECISION_MODEL:
        raise InputError(field, _OTHER_MODEL(what=what, model=model_named(scenario.model)))
    return scenario


def check_criterion(scenario: Scenario | Network, criterion: Criterion) -> None:
    """Raises unless policies for the scenario can be ranked by this criterion of the fuzzy cost."""
    what = f'"{criterion.name}"'
    if _check_has_fuzzy_cost(scenario, "criterion", what).random_customers:
        raise InputError("criterion", _NO_CUSTOMERS(what=what))


def fuzzy_cost(scenario: Scenario, policy: Policy) -> FuzzyNumber:
    """What `policy` costs a year, as a fuzzy number. The scenario's model must be "operating".

    Each α-cut runs from the least to the greatest long-run cost, with demand and any fuzzy costs
    anywhere in their own α-cuts. The cuts are exact for a steady flow. With random customers the
    cost is worked out at 33 levels of demand, and is still a mean over any range of lead times.

    >>> from fsc import paper_example
    >>> fuzzy_cost(paper_example("operating"), Policy(50, 22.9, 2, 1))
    <fuzzy number from 436.64 to 629.265, most likely 480.2>
    """
    _check_has_fuzzy_cost(scenario, "scenario", "a fuzzy cost")
    checks.kind("policy", policy, Policy)
    return operating.cost_pieces(scenario.problem, policy).fuzzy_cost()


def best_by(scenario: Scenario, criterion: Criterion) -> tuple[Policy, float]:
    """The policy whose fuzzy cost has the least value, and that value."""
    found = by_criterion.optimise(scenario.problem, criterion)
    leaders = found.as_run([scenario.problem]).to_list()
    priced = (
        (policy, fuzzy_cost(scenario, policy).defuzzify(criterion.name)) for policy in leaders
    )
    return min(priced, key=lambda pair: pair[1])
