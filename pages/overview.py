import streamlit as st

from fsc.ui import shell, state
from fsc.ui.views import overview

shell.begin_page(
    "Overview",
    "How much a buyer and its vendor should order, and when, for demand known only as *at least, "
    "most likely, at most*.",
)
scenario = state.scenario()

overview.answer(scenario)
left, right = st.columns(2)
with left:
    overview.cost_parts(scenario)
with right:
    overview.stock(scenario)
overview.try_a_policy(scenario)
