"""What each cost model is, and which to use."""

import streamlit as st

from fsc.charts.theme import model_style
from fsc.formatting import money
from fsc.locations import ASSETS
from fsc.models import MODELS
from fsc.scenario import paper_example
from fsc.studies import wording
from fsc.ui import cached, parts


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


def cards() -> None:
    for place, model in zip(st.columns(len(MODELS)), MODELS.values(), strict=True):
        example = paper_example(model.name)
        best = cached.solve(example)
        swatch = f':color[■]{{foreground="{model_style(model.name).colour}"}}'
        with place, parts.card(f"{swatch} {model.name}"):
            st.metric("Optimum for the paper's example", money(best.costs.total))
            running = cached.running_costs(example, best.policy)
            st.caption(
                parts.literal(
                    f"{wording.symbols(best.policy)}. Run for real, that policy costs "
                    f"{money(running.total)}."
                )
            )
            st.markdown(f"**Use it {model.purpose}.** It is {model.summary}. {model.caveat}")
