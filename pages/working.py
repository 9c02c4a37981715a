"""Every step from the inputs to a policy's total, under the paper's two models side by side."""

from dataclasses import replace
from itertools import groupby

import streamlit as st

from fsc.analysis.side_by_side import PairedStep, SideBySide, side_by_side
from fsc.charts import working
from fsc.formatting import plural
from fsc.messages import by_model, model_title
from fsc.paper.notation import LATEX
from fsc.problem import Scenario, labels, wording
from fsc.ui import programs
from fsc.ui.forms import own_policy, study_form
from fsc.ui.shell import page
from fsc.ui.state import cached, workspace
from fsc.ui.widgets import copying, markup, parts

_WIDTHS = 19, 57, 12, 12


def _summary(found: SideBySide, steps: list[PairedStep]) -> str:
    totals = (f"**{total}** {by_model(m)}" for m, total in steps[-1].results.items())
    said = f"This policy costs {', and '.join(totals)}."
    if partings := [step for step in steps if step.parts_here]:
        where = "; ".join(f"{step.group.lower()}'s {step.title.lower()}" for step in partings)
        return (
            f"{said} The models part at {len(partings)} {plural(len(partings), 'step')}: {where}."
        )
    return f"{said} The models agree at every step." if len(found.workings) > 1 else said


def _step(number: int, step: PairedStep) -> None:
    with st.container(key=f"{'parting' if step.parts_here else 'step'}-{number}"):
        title, lines, *results = st.columns(_WIDTHS, vertical_alignment="center")
        mark = f"  \n:orange[**{working.PARTS_HERE}**]" if step.parts_here else ""
        title.markdown(f"{step.title}  \n:gray[:small[{step.place}]]{mark}")
        lines.markdown(
            "\n\n".join(
                (f":gray[:small[{said}]]  \n" if (said := working.note(step, line)) else "")
                + working.typeset(line)
                for line in step.lines
            )
        )
        for place, result in zip(results, step.results.values(), strict=False):
            shown = f":orange[**{result}**]" if step.differs else result or ":gray[not used]"
            place.markdown(shown, text_alignment="right")


def _show(scenario: Scenario) -> None:
    best, space = cached.solve(scenario), workspace.study()
    with_vendor = replace(
        scenario.problem, warehouse=scenario.firms["vendor"]
    )  # as the paper's models have
    policy = own_policy.ask(space, with_vendor, best.policy) or best.policy
    found = side_by_side(scenario, policy)
    steps = list(found.steps(LATEX))
    copying.offer(programs.working, scenario, policy, tuple(found.workings))
    st.html(f'<div class="fsc-text" role="status">{markup.passage(_summary(found, steps))}</div>')
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"A field left empty keeps the optimum's value, {by_model(scenario.model)}. "
            "Times are in years, and each result comes from unrounded numbers.",
            width="stretch",
        )
        parts.download_latex(lambda: working.as_latex(found, wording.title(scenario)), "working")
    for error in found.left_out.values():
        st.info(markup.literal(parts.worded(labels.in_plain_words(error))))
    st.markdown("**Given:** " + ", ".join(f"${{{value}}}$" for value in found.given(LATEX)))
    with st.container(key="working", gap=None):
        for group, own in groupby(enumerate(steps), lambda pair: pair[1].group):
            title, _, *models = st.columns(_WIDTHS, vertical_alignment="bottom")
            title.subheader(group, anchor=False)
            for place, model in zip(models, found.workings, strict=False):
                place.caption(model_title(model), text_alignment="right")
            for number, step in own:
                _step(number, step)


page.begin()
study_form.draw(st.container(horizontal=True, vertical_alignment="center", key="chooser"))
with study_form.last_solvable(workspace.study()) as solvable:
    _show(solvable)
