import streamlit as st

from fsc.studies.comparison import for_decisions
from fsc.ui import carrying, formulas, shell, toolbar, workspace
from fsc.ui.views import decide

toolbar.draw(shell.begin_page(), workspace.plan())
scenario = for_decisions(workspace.plan().scenario())

decide.recommendation(scenario)
decide.fuzzy_cost(scenario)
left, right = st.columns(2)
with left:
    decide.against_demand(scenario)
with right:
    decide.trade_off(scenario)
decide.other_ways(scenario)
formulas.show("operating")
carrying.to_study()
