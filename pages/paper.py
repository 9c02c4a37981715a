"""The paper's tables beside ours, and why its equations give other numbers."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from fsc.analysis import contest, reproduction
from fsc.analysis import open_questions as questions
from fsc.analysis.reproduction import Step
from fsc.charts.sensitivity import walk_chart
from fsc.formatting import money
from fsc.messages import MODEL_TITLES
from fsc.methods import evaluate
from fsc.paper import published
from fsc.paper.published import DOI
from fsc.problem import paper_example, wording
from fsc.ui import programs
from fsc.ui.forms import network_form
from fsc.ui.shell import address, navigation, page
from fsc.ui.state import cached, workspace
from fsc.ui.widgets import copying, formulas, live, markup, parts

_SUBJECTS = {
    1: "The best cost of each sub-problem: each firm reorders below or above its likeliest demand",
    2: "As the least demand changes",
    3: "As the greatest demand changes",
    4: "As the most likely demand changes",
}


def finding() -> None:
    best = cached.solve(paper_example())
    printed = evaluate(paper_example("equations"), best.policy)
    st.success(reproduction.agreement(cached.paper_tables()), icon=":material/check_circle:")
    st.markdown(
        f"The paper reports a cost of {money(min(map(min, published.TABLE_1)))} at "
        f"{wording.symbols(best.policy)}. Its printed equations price that policy at "
        f"{money(printed.total)}. Four changes to the equations, which the slider undoes one by "
        "one, give the paper's figures. We call the changed model **Paper's tables**. **This "
        "reconstruction is an inference from the published numbers.** We have not seen the "
        "authors' code, and a paper and its program often differ."
    )


def _table(number: int) -> None:
    frame = cached.paper_tables()[number]
    parts.table(
        (
            (
                f"{value:g}",
                money(printed),
                money(ours),
                f"{round(gap, 2) + 0.0:.2f}{'' if same else ' ⚑'}",
                money(equations),
            )
            for (value, printed, ours, gap, equations), same in zip(
                frame.itertuples(index=False), reproduction.reproduced(frame), strict=True
            )
        ),
        (
            frame.columns[0].replace("subproblem", "Sub-problem"),
            "Printed",
            "Reproduced",
            "Difference",
            MODEL_TITLES["equations"],
        ),
        f"Table {number}. {_SUBJECTS[number]}",
        (frame, f"table-{number}"),
    )
    for discrepancy in cached.discrepancies():
        if discrepancy.table == number:
            st.markdown(markup.literal(f"⚑ {discrepancy}"))


def table_card(number: int) -> None:
    with parts.card(f"Table {number}", _SUBJECTS[number]):
        _table(number)
        if number > 1 and navigation.way_on("Slide through it", f"slide-{number}"):
            address.choose({"view": f"table-{number}"})
            navigation.go_to("sensitivity")
        if number == 1:
            with st.expander("The paper's ten runs"):
                rows = (
                    (str(run), *map(money, costs)) for run, costs in enumerate(published.TABLE_1, 1)
                )
                names = [f"subproblem_{n}" for n in range(1, 5)]
                runs = pd.DataFrame(published.TABLE_1, columns=names), "table-1-runs"
                parts.table(rows, ("Run", "1", "2", "3", "4"), "The paper's ten runs", runs)


def _step_reading(steps: Sequence[Step], undone: int) -> str:
    step = steps[undone]
    return markup.passage(
        f"**{step.label}.** {step.explanation}",
        f"The optimum is **{money(step.total)}**, at {wording.symbols(step.policy)}.",
    )


@parts.section
def walk() -> None:
    steps = cached.walk_to_equations()
    controls, drawing = st.columns([2, 3], gap="medium")
    with controls:
        label = f"**From {money(steps[0].total)} to {money(steps[-1].total)}: changes undone**"
        undone = st.slider(label, 0, len(steps) - 1, len(steps) - 1, key="undone")
        live.text("reading", _step_reading(steps, undone))
        st.caption("Undoing the changes in another sequence would divide the gap differently.")
        if navigation.way_on("Check the published total by hand", "to-working"):
            workspace.study().load(paper_example())
            navigation.go_to("working")
    with drawing:
        live.chart(walk_chart(steps, undone), "The optimum as each change is undone", "walk")
    frames = (
        {"walk": walk_chart(steps, count)["data"], "reading": _step_reading(steps, count)}
        for count in range(len(steps))
    )
    live.follow("undone", undone, live.pack_frames(frames))


def slips() -> None:
    with st.expander("Smaller points for a careful reader"):
        st.markdown(
            "- The rank formula gives the last position the top fitness, while the text sorts "
            "costs upward. Here the best policy gets it.\n"
            "- Equation (1) has $T_A$ for $T_B$, and the vendor's shortage term has $1 - y_B$ for "
            "$1 - y_A$.\n"
            "- The example's annual demand lies below what its triangle implies.\n"
            "- The reported optimum has a vendor's reorder point just above its own sub-problem's "
            "limit.\n"
            "- Table 4's best $a_2$ is called the symmetric triangle, which would be "
            "$a_2 = 17.5$.\n"
            "- The shortage term is the size of a shortage given that there is one, yet it is "
            "charged in every cycle. That is why $r = a_3$ nearly always wins."
        )


def _contest() -> None:
    rows = (
        (way, *map("+{:.1%}".format, contest.losses(way).values())) for way in contest.policies()
    )
    title = "Expected cost above the best policy for the true distribution"
    st.caption(f"{title}. Each row is the policy of one criterion, or the textbook's.")
    parts.table(rows, ("Policy", *contest.TRUTHS), title)


def open_questions() -> None:
    with parts.card("The paper's open questions", "It ends with four. These are our answers."):
        for question, answer, where, scenario, options in questions.open_questions():
            with st.container(gap=None):
                st.markdown(f"**{question}** {answer}")
                is_chosen = navigation.way_on("Run it again", f"rerun-{where}")
                if options.get("lesson") == "stochastic":
                    _contest()
            if is_chosen:
                if scenario:
                    workspace.study().load(scenario)
                if where == "network":
                    network_form.show_example()
                address.choose(options)
                navigation.go_to(where)


page.begin().markdown(
    "Pirayesh and Modarres Yazdi (2010), *Modeling (r, Q) policy in a two-level supply chain "
    f"system with fuzzy demand*, [doi:{DOI}](https://doi.org/{DOI})",
    width="content",
)

finding()
walk()
for numbers in ((1, 2), (3, 4)):
    for place, number in zip(st.columns(2), numbers, strict=True):
        with place:
            table_card(number)
slips()
formulas.show("equations")
open_questions()
copying.offer(programs.paper)
