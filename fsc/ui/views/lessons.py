"""One lesson at a time: the question, a prediction, then the demonstration."""

import streamlit as st

from fsc.errors import unknown_name
from fsc.scenario import labels
from fsc.ui import parts
from fsc.ui.lessons import LESSONS

_LABELS = {
    key: f"{number}. {lesson.label}" for number, (key, lesson) in enumerate(LESSONS.items(), 1)
}


def _put_in_url() -> None:
    st.query_params["lesson"] = st.session_state["lesson_choice"]


def choose() -> str:
    asked = st.query_params.get(
        "lesson", st.session_state.get("lesson_choice", next(iter(LESSONS)))
    )
    if asked not in LESSONS:
        st.error(parts.literal(labels.in_plain_words(unknown_name("lesson", asked, LESSONS))))
        asked = next(iter(LESSONS))
    st.session_state["lesson_choice"] = asked
    st.pills(
        "Lesson",
        list(LESSONS),
        required=True,
        format_func=_LABELS.__getitem__,
        key="lesson_choice",
        on_change=_put_in_url,
        label_visibility="collapsed",
        wrap=True,
    )
    return asked


def ask(key: str) -> str | None:
    lesson = LESSONS[key]
    st.markdown(f"### :gray[{lesson.title}.] {lesson.question}", anchors=False)
    return st.radio(
        "Predict first",
        lesson.options,
        None,
        key=f"prediction_{key}",
        horizontal=True,
        persist_state="session",
    )


@parts.section
def demonstrate(key: str) -> None:
    with st.container(border=True):
        controls, drawing = st.columns([1, 3])
        with controls:
            scene = LESSONS[key].explore()
            st.markdown(scene.reading)
        parts.chart(scene.figure, LESSONS[key].title, drawing)


def conclude(key: str, prediction: str) -> None:
    lesson = LESSONS[key]
    option, conclusion = lesson.answer()
    right = lesson.options[option]
    if prediction == right:
        st.success(
            conclusion,
            title=f"You predicted right: {right.lower()}",
            icon=":material/check_circle:",
        )
    else:
        st.info(conclusion, title=f"The answer: {right.lower()}", icon=":material/lightbulb:")
