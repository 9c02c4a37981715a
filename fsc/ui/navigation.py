"""The pages, grouped by what a visitor came to do. Each one's URL is its file name."""

from typing import NamedTuple

import streamlit as st

from fsc.locations import DASHBOARD


class Entry(NamedTuple):
    group: str
    title: str
    icon: str
    model: str | None = None  # the one that the page uses, whatever the sidebar says


HOME = "overview"
PAGES = {
    HOME: Entry("", "Overview", "home"),
    "decide": Entry("Plan stock", "Decide", "task_alt", "operating"),
    "items": Entry("Plan stock", "Items", "table_rows"),
    "simulation": Entry("Plan stock", "Simulation", "timeline"),
    "compare": Entry("Plan stock", "Compare scenarios", "compare_arrows"),
    "lessons": Entry("Learn", "Lessons", "school"),
    "demand": Entry("Learn", "Demand and shortage", "change_history"),
    "models": Entry("Learn", "The three models", "function"),
    "paper": Entry("Study the paper", "The paper", "article"),
    "genetic": Entry("Study the paper", "Genetic algorithm", "genetics"),
    "sensitivity": Entry("Study the paper", "Sensitivity", "tune"),
}


def path(name: str) -> str:
    return str(DASHBOARD / "pages" / f"{name}.py")


def menu() -> dict[str, list[st.Page]]:
    groups: dict[str, list[st.Page]] = {}
    for name, (group, title, icon, _) in PAGES.items():
        # The home page lives at "/". Its own name is kept free, for the hidden page below.
        address = "home" if name == HOME else name
        page = st.Page(
            path(name),
            title=title,
            icon=f":material/{icon}:",
            url_path=address,
            default=name == HOME,
        )
        groups.setdefault(group, []).append(page)
    groups[""].append(st.Page(_go_home, url_path=HOME, visibility="hidden"))
    return groups


def _go_home() -> None:
    st.switch_page(path(HOME))


def link(name: str, label: str) -> None:
    """A link that keeps the visitor's session, as a Markdown link would not."""
    st.page_link(
        path(name), label=f":blue[{label}]", icon=":material/arrow_forward:", icon_position="right"
    )
