"""What surrounds every page: navigation, the sidebar, and the handling of bad input."""

from contextvars import ContextVar

import streamlit as st

from fsc.locations import ASSETS
from fsc.ui import navigation, parts, sidebar

_inside_shell: ContextVar[bool] = ContextVar("inside_shell", default=False)


def run() -> None:
    page = st.navigation(navigation.menu(), position="top")
    st.set_page_config(f"{page.title} · fsc", str(ASSETS / "icon.svg"), layout="wide")
    st.logo(str(ASSETS / "logo.svg"), size="large")
    sidebar.draw()
    token = _inside_shell.set(True)
    try:
        with parts.reporting_errors():
            page.run()
    finally:
        _inside_shell.reset(token)


def begin_page(title: str, purpose: str = "") -> None:
    """Every page calls this first.

    On a cold server Streamlit runs a deep-linked file of `pages/` without app.py. The page then
    starts the shell itself, which runs the page again inside it.
    """
    if not _inside_shell.get():
        run()
        st.stop()
    st.title(title, anchor=False)
    if purpose:
        st.markdown(purpose)
    sidebar.report_link_problems()
