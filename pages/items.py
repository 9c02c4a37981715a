import streamlit as st

from fsc.ui import parts, shell
from fsc.ui.views import item_reading, items

shell.begin_page()
st.markdown(
    "A policy for every row of your spreadsheet, from three-point estimates or from sales history."
)

if upload := item_reading.ask_for_list():
    answer, settings = st.container(), st.container()
    with answer, parts.reporting_errors():
        with settings:
            reading, item_list = item_reading.read(upload)
        items.results(upload.name, reading, item_list)
