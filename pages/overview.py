import streamlit as st

from fsc.ui import shell, toolbar
from fsc.ui.views import overview

toolbar.draw(shell.begin_page(), with_points=False)
st.markdown(
    "How much should a shop and its warehouse order, and when, if demand is known only as "
    "*at least, most likely, at most*?"
)
overview.show()
