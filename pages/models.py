"""What each cost model is, and which to use."""

import streamlit as st

from fsc.analysis import comparison, simulations
from fsc.charts.costs import prices_chart
from fsc.charts.theme import model_style
from fsc.formatting import money
from fsc.locations import ASSETS
from fsc.messages import model_title
from fsc.methods.models import MODELS
from fsc.problem import paper_example, wording
from fsc.ui import programs
from fsc.ui.board import overview
from fsc.ui.shell import navigation, page
from fsc.ui.state import cached, workspace
from fsc.ui.widgets import copying, formulas, live, markup, parts


@parts.section
def board() -> None:
    controls, drawing = st.columns([2, 3], gap="medium")
    with controls:
        chooser = st.segmented_control(
            "**Take the optimum of**",
            list(MODELS),
            default=next(iter(MODELS)),
            required=True,
            format_func=model_title,
            key="chooser",
        )
        example = paper_example(chooser)
        best = cached.solve(example)
        copying.offer(programs.models, chooser)
        lines = [
            f"For the paper's example, this model chooses {wording.symbols(best.policy)}, and "
            f"prices it at **{money(best.costs.total)}**."
        ]
        if MODELS[chooser].for_study:
            lines.append(comparison.gap_to_long_run(example, best.policy).in_words())
        live.text("reading", markup.passage(*lines))
    with drawing:
        figure = prices_chart(simulations.predictions(example, best.policy))
        live.chart(figure, "One policy, priced by each model", "prices")
        volumes = example.effective_annual_demand, example.implied_annual_demand
        st.caption(
            "The paper's two models count its annual demand of {:g} units. The long-run cost "
            "counts the {:g} that its fuzzy demand implies.".format(*volumes)
        )


def cards() -> None:
    for place, model in zip(st.columns(len(MODELS)), MODELS.values(), strict=True):
        optimum = money(cached.solve(paper_example(model.name)).costs.total)
        swatch = f':color[■]{{foreground="{model_style(model.name).colour}"}}'
        about = f"Its optimum is {optimum}. Files and programs call it `{model.name}`."
        with place, parts.card(f"{swatch} {model_title(model.name)}", about):
            st.markdown(f"**Use it {model.purpose}.** It is {model.summary}. {model.caveat}")


def chain() -> None:
    st.image(
        str(ASSETS / "chain.svg"),
        alt="A supplier ships to the vendor, which ships to the buyer, which serves customers.",
    )
    st.markdown(
        "The buyer orders Q units whenever its stock falls to r. The vendor orders K1 of those "
        "lots whenever its own falls to K2 lots. Demand that cannot be served waits. "
        f"{wording.STOCK_MEANS}"
    )


page.begin()
st.markdown(
    "The paper's equations do not give its tables, and neither is what a policy costs to run. "
    "So there are three models, whose totals are not comparable."
)

board()
cards()
chain()
formulas.show("shortage", "Formulas for fuzzy demand and shortage")
formulas.show("equations", "Formulas of the paper's two models")
formulas.show("operating", "Formulas of the long-run cost")
if navigation.way_on("See where the paper's tables drop the vendor's shortage", "cliff"):
    workspace.get(navigation.PAGES["overview"].workspace).load(paper_example())
    st.session_state[overview.VIEW] = overview.View(overview.CLOSE_UP, (0, 0))
    navigation.go_to("overview")
navigation.link("paper", "How the published figures differ from the equations")
