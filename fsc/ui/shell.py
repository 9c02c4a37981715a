"""What surrounds every page: navigation, the sidebar, and the handling of bad input."""

from contextvars import ContextVar

import streamlit as st

from fsc.locations import ASSETS
from fsc.ui import navigation, parts, sidebar

_inside_shell: ContextVar[bool] = ContextVar("inside_shell", default=False)


def run() -> None:
    # Without an icon of its own, the browser would fetch the page's from another host.
    st.set_page_config(page_icon=str(ASSETS / "icon.svg"), layout="wide")
    page = st.navigation(navigation.menu(), position="top")
    st.set_page_config(f"{page.title} · fsc")
    st.logo(str(ASSETS / "logo.svg"), size="large")
    sidebar.draw(navigation.PAGES[page.url_path or navigation.HOME].model)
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
