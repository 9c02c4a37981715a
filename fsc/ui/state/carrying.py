"""Taking a scenario from one workspace to the other. Undo brings back what it replaces."""

from fsc.problem import DECISION_MODEL
from fsc.ui.shell import navigation
from fsc.ui.state import workspace


def to_plan() -> None:
    if navigation.way_on("Plan with these numbers", "carry"):
        entries = workspace.study().entries
        real = {
            "model": DECISION_MODEL,
            "annual_demand": "",
            "arrivals": "",
            "sale_size": entries["sale_size"] or "1",
        }
        workspace.plan().replace(entries | real)
        navigation.go_to("decide")


def to_study() -> None:
    if navigation.way_on("Study these numbers", "carry"):
        workspace.study().replace(workspace.plan().entries | {"model": DECISION_MODEL})
        navigation.go_to(navigation.HOME)
