import streamlit as st

from fsc.ui import shell, state
from fsc.ui.views import overview

shell.begin_page("Overview")
scenario = state.scenario()

overview.answer(scenario)
left, right = st.columns([2, 3])
with left:
    overview.cost_parts(scenario)
with right:
    overview.stock(scenario)
overview.try_a_policy(scenario)
