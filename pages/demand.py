import streamlit as st

from fsc.scenario.firm import FIRMS
from fsc.ui import formulas, shell, state
from fsc.ui.views import demand

shell.begin_page(
    "Demand and shortage",
    "Membership says how plausible a value is. The centroid turns the whole shape into one number.",
)
scenario = state.scenario()

demand.drag(scenario)
*firm_places, time_place = st.columns(3)
for place, firm in zip(firm_places, FIRMS, strict=True):
    with place:
        demand.firm_demand(scenario, firm)
with time_place:
    demand.time_between_orders(scenario)
for section in (demand.firm_shortage, demand.shortage_curve):
    for place, firm in zip(st.columns(2), FIRMS, strict=True):
        with place:
            section(scenario, firm)
formulas.show("shortage")
