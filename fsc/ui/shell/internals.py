"""Everything that the dashboard needs of Streamlit beyond its public API.

Each use has a fallback, and a test in `tests/ui/test_internals.py` that fails if it is needed.
"""

from contextlib import suppress

import streamlit as st


def _run_context() -> object:
    with suppress(ImportError):
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        return get_script_run_ctx()
    return None


def is_history_navigation() -> bool:
    """Whether Back or Forward started this run. If that cannot be told, it may have."""
    return getattr(_run_context(), "is_history_navigation", True)


def page_url() -> str:
    """The address that the browser shows. `st.context.url` cuts /fuzzy-demand to /fuzzy-."""
    info = getattr(_run_context(), "context_info", None)
    return getattr(info, "url", None) or st.context.url or ""


def keep_uploads_in_memory() -> None:
    """Stops Streamlit's web server from moving an upload over 1 MB to a temporary file.

    Streamlit stops reading at `server.maxUploadSize`, and holds the upload in memory anyway.
    """
    with suppress(ImportError):
        from starlette.formparsers import MultiPartParser

        MultiPartParser.spool_max_size = 0
