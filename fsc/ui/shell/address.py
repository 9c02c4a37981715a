"""The address bar. It follows the page, so a link holds the inputs and Back undoes a change."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TypeVar
from urllib.parse import urlencode, urlsplit

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.errors import InputError, unknown_name
from fsc.problem import Scenario, links
from fsc.ui.shell import internals, navigation
from fsc.ui.state import workspace
from fsc.ui.widgets import markup

_T = TypeVar("_T")
_OPTIONS, _PROBLEMS, _HAD_SCENARIO = "link_options", "link_problems", "link_had_scenario"
_WRITTEN, _WAS_BARE = "link_written", "link_was_bare"
_CLOUD_FRAME = "/~/+"  # the path of the frame that Community Cloud runs an app in
_PAGE_OPTIONS = {name for entry in navigation.PAGES.values() for name in entry.options}


def _take(query: Mapping[str, Sequence[str]]) -> dict[str, str] | None:
    """Takes a query's options and problems, and returns its entries."""
    options = st.session_state.setdefault(_OPTIONS, {})
    for name in navigation.current().options:  # Back must also undo one that was added
        options.pop(name, None)
    options.update({name: query[name][-1] for name in _PAGE_OPTIONS & query.keys()})
    entries, problems = links.read({k: v for k, v in query.items() if k not in _PAGE_OPTIONS})
    st.session_state[_PROBLEMS] = problems
    return entries


def _came_from_history() -> bool:
    """Another address alone does not show that: a quick second click still carries the old one."""
    is_other = st.query_params.to_dict() != st.session_state.get(_WRITTEN)
    return is_other and internals.is_history_navigation()


def read(*, is_new_page: bool) -> None:
    """The first address is a link. A later one counts only if Back or Forward brought it."""
    state, space = st.session_state, workspace.get(navigation.current().workspace)
    query = {key: st.query_params.get_all(key) for key in st.query_params}
    if is_new_page:
        state[_WAS_BARE] = _OPTIONS not in state  # after a reload, it may have been
    if _OPTIONS not in state:
        entries = _take(query)
        state[_HAD_SCENARIO] = bool(entries)
        space.change(entries or {})
    # On a change of page the browser also records the address before we have filled it in. An
    # empty query stands for the start only if this page has shown that.
    elif _came_from_history() and (query or state.get(_WAS_BARE)):
        space.change(_take(query) or workspace.STARTS[space.name])


def had_scenario() -> bool:
    """Whether the visit began with a link to a scenario."""
    return st.session_state[_HAD_SCENARIO]


def option(name: str, choices: Collection[str], default: str) -> str:
    """What a page shows, such as its lesson. The choice is kept for the visit, and in the link."""
    options = st.session_state[_OPTIONS]
    if options.setdefault(name, default) not in choices:
        st.session_state[_PROBLEMS].append(str(unknown_name(name, options[name], choices)))
        options[name] = default
    return options[name]


def parsed(name: str, parse: Callable[[str], _T]) -> _T | None:
    """What the link gives for an option that is not one of a few choices."""
    try:
        return parse(text) if (text := st.session_state[_OPTIONS].get(name)) else None
    except InputError as error:
        st.session_state[_PROBLEMS].append(str(error))
        del st.session_state[_OPTIONS][name]
        return None


def choose(options: Mapping[str, str]) -> None:
    st.session_state[_OPTIONS].update(options)


def _page_options() -> dict[str, str]:
    options = st.session_state[_OPTIONS]
    return {name: options[name] for name in navigation.current().options if options.get(name)}


def write() -> None:
    space = workspace.get(navigation.current().workspace)
    edited = space.entries != workspace.STARTS[space.name]
    query = _page_options() | (links.short_query(space.entries) if edited else {})
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)
    st.session_state[_WRITTEN] = query
    st.session_state[_WAS_BARE] = st.session_state.get(_WAS_BARE) or not query


def link_to(scenario: Scenario) -> str:
    """The address of this page, with the whole scenario spelled out."""
    return link_with(_page_options() | links.full_query(scenario))


def link_with(query: Mapping[str, str]) -> str:
    return f"{of_page(navigation.current_name())}?{urlencode(query)}"


def of_page(page: str) -> str:
    """Its whole address, with no query."""
    url, base = urlsplit(internals.page_url()), st.get_option("server.baseUrlPath").strip("/")
    root = url.path.replace(_CLOUD_FRAME, "").rstrip("/")
    above, _, last = root.rpartition("/")
    if last in navigation.PAGES and root.strip("/") != base:
        root = above
    path = f"{root}/{'' if page == navigation.HOME else page}"
    return url._replace(path=path, query="", fragment="").geturl()


def report_problems(place: DeltaGenerator) -> None:
    if found := st.session_state[_PROBLEMS]:
        listed = "".join(f"\n- {markup.literal(problem)}" for problem in found)
        with place.container():
            st.error(f"Part of this link could not be read.\n{listed}", icon=":material/link_off:")
            st.button("Dismiss", on_click=found.clear)
