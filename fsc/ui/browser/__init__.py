"""The browser's code. It draws what Python computed, and holds no formula of a model.

Streamlit takes a component's script as one text, so the modules are joined, with no build step.
"""

import re
from pathlib import Path

import streamlit as st

_MODULES = (
    *("streamlit", "axes", "marks", "figure", "saving", "copying", "chart"),
    *("frames", "downloads", "controls", "chain", "stage", "host", "page"),
)
_BETWEEN_MODULES = re.compile(r"^import .*\n|^export (?!default)", re.MULTILINE)


def _read(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


SOURCE = _BETWEEN_MODULES.sub("", "\n".join(_read(f"{name}.js") for name in _MODULES))

script = st.components.v2.component(
    "fsc_script",
    js=SOURCE,
    css="".join(_read(f"{name}.css") for name in ("board", "layouts", "chain")),
    isolate_styles=False,
)
"""Mounted once on a page."""

relay = st.components.v2.component("fsc_relay", js=_read("relay.js"), isolate_styles=False)
"""Carries data to `script`, and the visitor's edits back."""
