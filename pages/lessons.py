"""One lesson at a time: its definitions, a prediction, the verdict, then the demonstration."""

import streamlit as st

from fsc.ui.forms import network_form
from fsc.ui.lessons import LESSONS
from fsc.ui.lessons.lesson import CHART, DEMAND, READING, TABLE, Lesson
from fsc.ui.shell import address, navigation, page
from fsc.ui.state import workspace
from fsc.ui.widgets import copying, inputs, live, markup, parts

_TITLES = {
    key: f"{place}. {lesson.title}" for place, (key, lesson) in enumerate(LESSONS.items(), 1)
}


@parts.section
def _demonstrate(key: str) -> None:
    with st.container(horizontal=True, gap="medium"):
        scene = LESSONS[key].explore()
    if not scene:
        return
    if scene.table:
        live.text(TABLE, scene.table)
    picture, chart = st.columns([2, 3]) if scene.demand else (None, st.container())
    if picture and scene.demand:
        with picture:
            live.chart(scene.demand, "The lesson's input", DEMAND)
    with chart:
        live.chart(scene.figure, LESSONS[key].title, CHART)
    live.text(READING, scene.frame[READING])


def _prediction(key: str) -> str | None:
    """Asks for it once. After that it stands."""
    made, widget = st.session_state.setdefault("predictions", {}), f"prediction_{key}"
    if key not in made and (chosen := st.session_state.get(widget)):
        made[key] = chosen
    if key not in made:
        st.radio("Predict first. You have one try.", LESSONS[key].options, None, key=widget)
    return made.get(key)


def _conclude(lesson: Lesson, prediction: str) -> None:
    option, conclusion = lesson.answer()
    right, conclusion = lesson.options[option], markup.unbroken(conclusion)
    if prediction == right:
        st.success(conclusion, title=f"You predicted right: “{right}”")
    else:
        st.warning(conclusion, title=f"“{prediction}” is wrong. The answer: “{right}”")


def _try_own_numbers(lesson: Lesson) -> None:
    sequel = lesson.sequel
    if navigation.way_on(f"Try your own numbers: {sequel.label}", "try_own"):
        if sequel.scenario:
            workspace.get(navigation.PAGES[sequel.page].workspace).load(sequel.scenario)
        if sequel.page == "network":
            network_form.show_example()
        address.choose(sequel.options)
        st.session_state.update(sequel.widgets)
        navigation.go_to(sequel.page)


def _chosen_lesson() -> str:
    keys = list(LESSONS)
    key = address.option("lesson", keys, keys[0])
    place, choose = keys.index(key), lambda chosen: address.choose({"lesson": chosen})
    st.selectbox(
        "Lesson",
        keys,
        place,
        _TITLES.__getitem__,
        label_visibility="collapsed",
        width=parts.px(420),
        **inputs.bound("lesson", key, choose),
    )
    following = keys[place + 1 : place + 2]
    st.button("Next lesson", "next_lesson", on_click=choose, args=following, disabled=not following)
    return key


with page.begin():
    key = _chosen_lesson()
lesson = LESSONS[key]
with st.container(border=True, key="theory"):
    definitions, formula = st.columns([55, 45], vertical_alignment="center")
    definitions.markdown(lesson.definitions)
    formula.latex(lesson.formula)
words, demonstration = st.columns([35, 65], gap="medium")
with words:
    st.markdown(lesson.question)
    if prediction := _prediction(key):
        _conclude(lesson, prediction)
        copying.offer(lesson.program)
        _try_own_numbers(lesson)
with demonstration:
    if prediction:
        _demonstrate(key)
    else:
        st.container(
            border=True,
            height=parts.px(240),
            horizontal_alignment="center",
            vertical_alignment="center",
        ).markdown(
            ":gray[:material/lock: The chart appears once you have made a prediction.]",
            width="content",
        )
