"""The Network page's slow work, cached, with a way to stop it."""

from collections.abc import Callable
from functools import lru_cache

import streamlit as st

from fsc import limits
from fsc.analysis import network_savings
from fsc.errors import InputError
from fsc.problem import Network
from fsc.simulation.events import check_events
from fsc.simulation.replications import Experiment, NetworkSimulation
from fsc.ui.forms import network_form
from fsc.ui.state import work

REPLICATIONS = 200


@lru_cache(maxsize=32)
def planned(network: Network) -> network_savings.Plan:
    with work.paced("Planning") as progress:
        return network_savings.plan(network, progress)


@lru_cache(maxsize=16)
def worth_of(network: Network) -> network_savings.Worth | None:
    best = planned(network).best
    with work.paced("Comparing") as progress:
        return network_savings.worth(network, best, progress)


@lru_cache(maxsize=16)
def simulated(network: Network) -> tuple[NetworkSimulation, float]:
    """Also the years of each run."""
    experiment = Experiment(network, planned(network).best.policy, None, REPLICATIONS, 1, None)
    check_events(experiment.events, limits.EVENTS_ON_A_PAGE, "this simulation")
    accounts = list(work.with_progress(experiment, REPLICATIONS, "Simulating"))
    return experiment.summarise_network(network, accounts), experiment.years


def unless_stopped(network: Network, job: Callable[[Network], object], key: str) -> bool:
    """Runs a cached job, with a way to stop it and to start it again."""
    draft, button = network_form.draft(), st.empty()
    if draft.stopped == (network, key):
        label = "Stopped. Start again"
        button.button(label, key=f"start-{key}", on_click=setattr, args=[draft, "stopped", None])
        return False

    def offer_stop() -> None:
        button.button(
            "Stop", key=f"stop-{key}", on_click=setattr, args=[draft, "stopped", (network, key)]
        )

    try:
        with work.when_slow(offer_stop):
            job(network)
    except InputError:
        button.empty()
        raise
    button.empty()
    return True
