import streamlit as st

from fsc.studies.comparison import as_operating
from fsc.ui import formulas, shell, state
from fsc.ui.views import decide

shell.begin_page(
    "Decide",
    "The policy to order by. This page uses **operating**, whatever model the sidebar has.",
)
scenario = as_operating(state.scenario())

decide.recommendation(scenario)
decide.fuzzy_cost(scenario)
left, right = st.columns(2)
with left:
    decide.against_demand(scenario)
with right:
    decide.trade_off(scenario)
decide.other_ways(scenario)
formulas.show("operating")
