"""The pages, grouped by what a visitor came to do. Each one's URL is its file name."""

from typing import NamedTuple

import streamlit as st

from fsc.locations import DASHBOARD
from fsc.optimize.genetic import Settings
from fsc.paper import published
from fsc.problem.parameters import PARAMETERS
from fsc.related import MODELS
from fsc.ui.state.workspace import PLAN, STUDY


class Entry(NamedTuple):
    group: str
    title: str
    icon: str
    workspace: str = STUDY
    options: tuple[str, ...] = ()  # what its link holds beside the scenario
    part: str = ""  # its name in the switch between the parts of one page
    part_of: str = ""  # that page, which stands for it in the menu


TEACH, CHECK, PLAN_STOCK = "Teach", "Check the paper", "Plan stock"
HOME = "overview"
_OF_RELATED_MODELS = (
    *("kind", "criterion", "against"),
    *(
        f"{key}.{one.name}"
        for key, m in MODELS.items()
        for own in (m.settings, m.inputs)
        for one in own
    ),
)
_OF_SENSITIVITY = (
    *("view", "parameter", "points", "change", "across", "up"),
    *(f"{name}.{part}" for name in PARAMETERS for part in ("from", "to", "at")),
    *(f"table-{number}" for number in published.SWEEPS),
)
_OF_GENETIC = (*vars(Settings()), "seed")
OWN_POLICY = {STUDY: ("Q", "r", "K1", "K2"), PLAN: ("own_Q", "own_r", "own_K1", "own_K2")}
_OF_SIMULATION = ("policy", *OWN_POLICY[PLAN])
PAGES = {
    HOME: Entry("", "Overview", "home"),
    "lessons": Entry(TEACH, "Lessons", "school", options=("lesson",)),
    "demand": Entry(TEACH, "Demand and shortage", "change_history"),
    "related": Entry(TEACH, "Related models", "function", options=_OF_RELATED_MODELS),
    "homework": Entry(TEACH, "Homework", "assignment"),
    "paper": Entry(CHECK, "The paper", "article", part="Its tables"),
    "working": Entry(
        CHECK, "The paper", "article", STUDY, OWN_POLICY[STUDY], "The working", "paper"
    ),
    "models": Entry(CHECK, "The paper", "article", part="The three models", part_of="paper"),
    "sensitivity": Entry(CHECK, "Sensitivity", "tune", options=_OF_SENSITIVITY),
    "genetic": Entry(CHECK, "Genetic algorithm", "genetics", options=_OF_GENETIC),
    "decide": Entry(PLAN_STOCK, "Decide", "task_alt", PLAN, part="What to order"),
    "simulation": Entry(
        PLAN_STOCK, "Decide", "task_alt", PLAN, _OF_SIMULATION, "Simulation", "decide"
    ),
    "compare": Entry(PLAN_STOCK, "Decide", "task_alt", PLAN, (), "Compare scenarios", "decide"),
    "items": Entry(PLAN_STOCK, "Items", "table_rows", PLAN),
    "network": Entry(PLAN_STOCK, "Network", "account_tree", PLAN, ("chain",)),
}
_CURRENT = "page"


def path(name: str) -> str:
    return str(DASHBOARD / "pages" / f"{name}.py")


def menu() -> dict[str, list[st.Page]]:
    groups: dict[str, list[st.Page]] = {}
    for name, entry in PAGES.items():
        # The home page lives at "/". Its own name is kept free, for the hidden page below.
        page = st.Page(
            path(name),
            title=entry.title,
            icon=f":material/{entry.icon}:",
            url_path="home" if name == HOME else name,
            default=name == HOME,
            visibility="hidden" if entry.part_of else "visible",
        )
        groups.setdefault(entry.group, []).append(page)
    groups[""].append(st.Page(lambda: go_to(HOME), url_path=HOME, visibility="hidden"))
    return groups


def arrive(page: st.Page) -> bool:
    """Notes the page that is about to run, and returns whether it is a new one."""
    before, st.session_state[_CURRENT] = st.session_state.get(_CURRENT), page.url_path or HOME
    return before != st.session_state[_CURRENT]


def current() -> Entry:
    return PAGES[st.session_state[_CURRENT]]


def current_name() -> str:
    return st.session_state[_CURRENT]


def parts_switch() -> None:
    """For a page that has several parts. Each has a file, and so an address, of its own."""
    here = current_name()
    whole = PAGES[here].part_of or here
    parts = [name for name, entry in PAGES.items() if entry.part and whole in (name, entry.part_of)]
    if len(parts) > 1:
        chosen = st.segmented_control(
            "Part",
            parts,
            default=here,
            required=True,
            format_func=lambda name: PAGES[name].part,
            key=f"part-{here}",
            label_visibility="collapsed",
        )
        if chosen != here:
            go_to(chosen)


def go_to(name: str) -> None:
    st.switch_page(path(name))


def link(name: str, label: str) -> None:
    """A link that keeps the visitor's session, as a Markdown link would not."""
    text = f":blue[{label}]"
    st.page_link(path(name), label=text, icon=":material/arrow_forward:", icon_position="right")


def way_on(label: str, key: str) -> bool:
    """Looks like `link`, for a move that must first prepare its page."""
    return st.button(
        f":blue[{label}]",
        key=key,
        type="tertiary",
        icon=":material/arrow_forward:",
        icon_position="right",
    )
