import streamlit as st

from fsc.ui import shell
from fsc.ui.views import lessons

shell.begin_page("Lessons")
lesson = lessons.choose()

if prediction := lessons.ask(lesson):
    lessons.demonstrate(lesson)
    lessons.conclude(lesson, prediction)
st.caption("Lessons use the paper's example, and leave your own inputs alone.")
