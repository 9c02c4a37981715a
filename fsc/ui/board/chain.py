"""The picture of the chain, and the runs that it plays."""

from collections.abc import Iterator

import numpy as np

from fsc.analysis import playback
from fsc.charts.theme import FIRM, rounded
from fsc.errors import InputError
from fsc.formatting import precise, quantity
from fsc.messages import for_students
from fsc.methods.models import MODELS
from fsc.problem import Policy, Scenario, labels, wording
from fsc.ui.board import board
from fsc.ui.widgets import live, markup

_ENDS = (
    '<div class="fsc-end"><svg viewBox="0 0 32 32" aria-hidden="true"><path d="{}"/></svg>{}</div>'
)
_FACTORY = "M3 28V13l8 5v-5l8 5V4h7v24z"
_PEOPLE = (
    "M11 6a4 4 0 1 0 .01 0zM3 28v-4a8 8 0 0 1 16 0v4zM23 9a3.4 3.4 0 1 0 .01 0z"
    "M21 28v-4a10 10 0 0 0-1.6-5.4A7 7 0 0 1 30 24v4z"
)


def _firm(firm: str) -> str:
    return (
        f'<div class="fsc-link" style="--fsc-accent: {FIRM[firm].colour}">'
        f'<div class="fsc-lane" data-lane="{firm}" aria-hidden="true"></div>'
        f'<div class="fsc-firm" data-firm="{firm}">{board.text_place(f"rule-{firm}", "fsc-result")}'
        '<div class="fsc-history fsc-run"></div>'
        '<div class="fsc-tank fsc-run"><i></i><output aria-live="off"></output></div></div></div>'
    )


def layout(scenario: Scenario) -> str:
    levels = "".join(
        f"<button data-level>{level.capitalize()}</button>" for level in playback.LEVELS
    )
    firms = "".join(map(_firm, wording.firms_of(scenario.operating_problem)[::-1]))
    return (
        '<section class="fsc-chain" aria-label="The supply chain"><header>'
        "<button data-play>Play</button><span data-day></span>"
        f'<div class="fsc-choice" role="group" aria-label="Demand is">Demand is {levels}</div>'
        f'<div id="verdict" class="fsc-run" role="status"></div></header>'
        f'<div class="fsc-flow">{_ENDS.format(_FACTORY, "Supplier")}{firms}'
        f'<div class="fsc-sales"></div>{_ENDS.format(_PEOPLE, "Customers")}</div>'
        "</section>"
    )


def rules(scenario: Scenario, policy: Policy) -> dict[str, str]:
    told = wording.instructions(policy, scenario, emphasis="**")
    if "vendor" in told and policy.reorder_multiple == 0:  # a card has room for one line
        told["vendor"] = told["vendor"].partition(" when ")[0] + " when stock falls to **0**"
    return {
        f"rule-{firm}": markup.passage(f"**{firm.capitalize()}:** {told[firm]}.") for firm in told
    }


def _share(fraction: float) -> str:
    return f"{fraction:.0%}" if fraction >= 0.005 else "under 1%"


def _verdict(scenario: Scenario, run: playback.Playback) -> str:
    short = {firm: track.short_share for firm, track in run.tracks.items() if track.short_share}
    said = []
    if "vendor" in short:
        said.append(
            f"**the vendor runs out**, and {_share(short['vendor'])} of its lots leave late"
        )
    if "buyer" in short:
        said.append(
            f"**the buyer runs out**, and {_share(short['buyer'])} of demand is backordered"
        )
    elif short:
        said.append("the buyer still serves everyone")
    demand = quantity(run.level / scenario.periods_in_lead_time)
    outcome = "; ".join(said) or "**nobody runs out**. “Stock” below counts units on order too"
    return f"At {demand} per {scenario.demand_per}, {outcome}."


def runs(scenario: Scenario, policy: Policy) -> Iterator[live.Frame]:
    """One for each level of demand, on one scale of stock."""
    try:
        found = [playback.playback(scenario, policy, level) for level in playback.levels(scenario)]
    except InputError as error:
        verdict = markup.passage(
            f"It cannot be played. {for_students(labels.in_plain_words(error))}"
        )
        yield from [{"times": (), "firms": {}, "verdict": verdict}] * len(playback.LEVELS)
        return
    lots = {"buyer": policy.order_quantity, "vendor": policy.vendor_order_quantity}
    for run in found:
        firms = {}
        for firm, track in run.tracks.items():
            every = np.concatenate([one.tracks[firm].net_stock for one in found])
            firms[firm] = {
                "stock": rounded(track.net_stock),
                "top": max(every.max(), lots[firm] / 4),
                "bottom": min(every.min(), 0),
                "decimals": max(0, 1 - int(np.floor(np.log10(lots["buyer"])))),
                "orders": track.orders,
                "trips": track.trips,
                "lot": precise(lots[firm])
                if MODELS[scenario.model].for_study
                else quantity(lots[firm]),
            }
        verdict = markup.passage(_verdict(scenario, run))
        yield {"days": run.days, "times": run.times, "firms": firms, "verdict": verdict}
