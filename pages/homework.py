"""A variant of the exercises for each student, and the answer key."""

import ipaddress
import secrets
from urllib.parse import urljoin, urlsplit

import streamlit as st

from fsc import checks, limits
from fsc.analysis import homework
from fsc.charts import homework as files
from fsc.errors import InputError, quoted
from fsc.problem import wording
from fsc.problem.numbers import parse_number
from fsc.ui.shell import address, navigation, page
from fsc.ui.state import work
from fsc.ui.widgets import markup, parts

_ADDRESS = "Address of the class's dashboard"
_SEEDS = 10**9


def _typed(label: str, start: str) -> str:
    st.session_state.setdefault(key := f"homework-{label}", start)
    return st.text_input(label, key=key, persist_state="session").strip()


def _is_local(home: str) -> bool:
    """Whether only this computer, or its own network, can open the address."""
    try:
        link = urlsplit(home)
        host = link.hostname if link.scheme in ("http", "https") else None
    except ValueError:
        host = None
    if not host or link.query or link.fragment or " " in home:
        raise InputError(_ADDRESS, f"{quoted(home)} is not one like https://name.streamlit.app.")
    try:
        return not ipaddress.ip_address(host).is_global
    except ValueError:
        return "." not in host or host.endswith((".local", ".localhost"))


def _form() -> homework.Variant:
    with st.container(horizontal=True, wrap=False):
        texts = {"Seed": str(secrets.randbelow(_SEEDS)), "Class size": "30"}
        texts = {label: _typed(label, start) for label, start in texts.items()}
    home = _typed(_ADDRESS, urljoin("http://localhost:8501", address.of_page(navigation.HOME)))
    st.caption(
        "The same seed gives the same set, and a larger class only adds to it. Nothing is stored "
        "here, so note the seed. Keep it secret, since it gives the key too."
    )
    seed = checks.whole("Seed", parse_number("Seed", texts["Seed"]), 0, _SEEDS)
    size = checks.whole(
        "Class size", parse_number("Class size", texts["Class size"]), 1, limits.CLASS_SIZE
    )
    if _is_local(home):
        parts.notes(["This address is local, so students elsewhere cannot open the sheets' links."])
    variants = homework.variants(seed, size)

    def solved() -> files.HomeworkSet:
        return files.HomeworkSet(variants, work.in_turns(map(homework.worked, variants)), home)

    with st.container(horizontal=True):
        parts.download("The variants", lambda: solved().sheets(), "homework.zip", type="primary")
        name = f"homework-{seed}-key"
        parts.download("The answer key", lambda: solved().answer_key(work.in_turns), f"{name}.html")
        parts.download("The key as CSV", lambda: solved().key_as_csv(), f"{name}.csv")
    st.markdown(
        "The ZIP has a page for each student, with links to their own numbers, and one file that "
        "prints them all. For a large class the files take some seconds."
    )
    return variants[0]


def _preview(variant: homework.Variant) -> None:
    with parts.card(variant.scenario.name, files.HOW_TO_START):
        given = wording.inputs(variant.scenario).items()
        st.caption(markup.literal(" ".join(f"{label}: {text}." for label, text in given)))
        exercises = homework.worked(variant).exercises
        st.markdown("\n".join(f"1. {markup.literal(one.question)}" for one in exercises))


page.begin("For the teacher: eight exercises, with other numbers for each student.")
form, preview = st.columns([37, 63], gap="medium")
with form, parts.reporting_errors():
    first = _form()
    with preview:
        _preview(first)
