"""What surrounds every page: navigation, the address, and the handling of bad input."""

import ctypes
import platform
import sys
from contextvars import ContextVar
from functools import cache
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from threadpoolctl import threadpool_limits

import fsc
from fsc.locations import ASSETS
from fsc.ui.board import frames
from fsc.ui.shell import address, internals, navigation
from fsc.ui.widgets import copying, live, parts

# The server's thread waits this long for a busy page at each message. Python's own is 5 ms.
_SWITCH_SECONDS = 0.001
_MOST_HEAPS_OPTION = -8  # M_ARENA_MAX
_inside_shell: ContextVar[bool] = ContextVar("inside_shell", default=False)
_CODE = [*Path(fsc.__file__).parent.rglob("*.py")]
_NEEDS_A_REBOOT = (
    "The app was updated while it was running, and needs a reboot. On Community Cloud its owner "
    "chooses **Manage app → Reboot app**. Elsewhere, stop it and start it again."
)


def _code_version() -> list[float]:
    """When each of the library's files was changed. Streamlit rereads the pages, but not these."""
    try:
        return [file.stat().st_mtime for file in _CODE]
    except FileNotFoundError:
        return []


_LOADED_VERSION = _code_version()


@cache
def _share_the_machine() -> None:
    sys.setswitchinterval(_SWITCH_SECONDS)
    # NumPy's helper threads gain little on our matrices, and spin on while the browser draws.
    threadpool_limits(1, "blas")
    # glibc gives each visitor's thread a heap, and keeps every heap's peak.
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_MOST_HEAPS_OPTION, 2)


def run() -> None:
    internals.keep_uploads_in_memory()
    _share_the_machine()
    # Without an icon of its own, the browser would fetch the page's from another host.
    st.set_page_config(page_icon=str(ASSETS / "icon.svg"), layout="wide")
    page = st.navigation(navigation.menu(), position="top")
    st.set_page_config(f"{page.title} · fsc")
    st.logo(str(ASSETS / "logo.svg"), size="large")
    st.html(ASSETS / "style.css")
    if _code_version() != _LOADED_VERSION:
        st.warning(_NEEDS_A_REBOOT, icon=":material/restart_alt:")
        return
    live.start()
    address.read(is_new_page=navigation.arrive(page))
    frames.serve()
    link_problems = st.empty()
    token = _inside_shell.set(True)
    copying.withdraw()
    try:
        with parts.reporting_errors():
            page.run()
        copying.show()
    finally:
        _inside_shell.reset(token)
    address.report_problems(link_problems)
    address.write()


def begin(question: str = "") -> DeltaGenerator:
    """Every page calls this first. It returns the rest of the title's row, for the page's tools.

    On a cold server Streamlit runs a deep-linked file of `pages/` without app.py. The page then
    starts the shell itself, which runs the page again inside it.
    """
    if not _inside_shell.get():
        run()
        st.stop()
    row = st.container(horizontal=True, vertical_alignment="center", key="title-row")
    row.title(navigation.current().title, anchor=False, width="content")
    with row:
        navigation.parts_switch()
    if question:
        row.caption(question, width="stretch")
    else:
        row.space("stretch")
    return row
