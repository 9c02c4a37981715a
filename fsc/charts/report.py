"""One HTML file with a scenario's inputs, policy, charts and caveats. It needs no network."""

from collections.abc import Callable, Iterable, Sequence
from html import escape

import plotly.io
from plotly.offline import get_plotlyjs

from fsc.analysis import comparison, robustness, shortage, simulations, true_demand
from fsc.analysis.safety_stock import safety_stock
from fsc.analysis.sweeps import solve_quietly
from fsc.charts import costs, membership, stock
from fsc.charts.theme import Figure
from fsc.errors import InputError
from fsc.formatting import money, percent
from fsc.messages import FIRM_NAMES, Audience, Wording, model_named
from fsc.methods import solve
from fsc.methods.models import MODELS
from fsc.paper import published, section3
from fsc.problem import Costs, Network, Policy, Scenario, wording
from fsc.problem.labels import in_plain_words

_WIDTH = 680  # fits A4 and Letter
_CREDIT = f"Made with fsc, after Pirayesh and Modarres Yazdi (2010), doi:{published.DOI}."
_PRICE = Wording(
    "{symbols}. It costs {total} a year under {model}, {summary}, and serves {served} of demand "
    "from stock.",
    "It costs {total} a year in the long run, and serves {served} of demand from stock.",
)
_SAFETY_STOCK = Wording("Where the {buyer}'s safety stock goes, in units")()
_WAYS = Wording(
    "Ways to choose a policy, priced under “operating”", "Ways to choose a policy, by long-run cost"
)()
_STYLE = f"""
body {{
  font: 16px/1.5 system-ui, sans-serif; color: #1c2430;
  max-width: {_WIDTH}px; margin: 2em auto; padding: 0 1em
}}
h2 {{ margin: 1.4em 0 .4em; break-after: avoid }}
section {{ break-inside: avoid; overflow-x: auto }}
table {{ border-collapse: collapse; width: 100% }}
td, th {{ border-bottom: 1px solid #d5dae1; padding: .25em .5em; text-align: left }}
.policy {{ font-size: 1.15em }}
.address {{ font-size: .75em; overflow-wrap: anywhere }}
.working {{ font-size: .75em }}
.working td {{ vertical-align: top }}
.working tr {{ break-inside: avoid }}
li {{ margin: .4em 0 }}
article + article {{ break-before: page }}
@page {{ margin: 14mm }}
@media print {{
  body {{ margin: 0 auto; padding: 0; font-size: 14px }}
  section {{ overflow: visible }}
}}
"""


def section(title: str, *parts: str) -> str:
    return f"<section><h2>{escape(title)}</h2>{''.join(parts)}</section>"


def paragraph(text: str, kind: str = "") -> str:
    return f'<p class="{kind}">{escape(text)}</p>'


def table(rows: Iterable[Sequence[str]], header: Sequence[str] = ()) -> str:
    head = "".join(f"<th>{escape(cell)}</th>" for cell in header)
    body = "".join(
        f"<tr>{''.join(f'<td>{escape(cell)}</td>' for cell in row)}</tr>" for row in rows
    )
    return f"<table><tr>{head}</tr>{body}</table>"


def chart(draw: Callable[[], Figure]) -> str:
    try:
        spec = draw()
    except InputError as error:
        return paragraph(f"This chart is left out. {in_plain_words(error)}")
    spec["layout"] |= {
        "template": plotly.io.templates["plotly_white"].to_plotly_json(),
        "width": _WIDTH,
    }
    return plotly.io.to_html(
        spec, {"staticPlot": True}, include_plotlyjs=False, full_html=False, validate=False
    )


def _safety_stock(scenario: Scenario, policy: Policy, fill_rate: float, audience: Audience) -> str:
    if not scenario.random_customers:
        return ""
    shares = safety_stock(scenario, policy, fill_rate).shares
    drawing = chart(lambda: costs.safety_stock_chart(shares))
    return section(audience(_SAFETY_STOCK), drawing)


def cost_ranges(scenario: Scenario | Network, priced: Costs) -> str:
    if not scenario.problem.has_fuzzy_costs:
        return ""
    risk = robustness.robustness_with(solve_quietly, scenario, priced)
    return paragraph(robustness.in_words(risk.fuzzy_total, risk.worst_regret))


def html_report(scenario: Scenario, audience: Audience = str) -> str:
    model, best, problem = MODELS[scenario.model], solve(scenario), scenario.problem
    policy, demand = best.policy, scenario.lead_time_demand
    running, compared = comparison.running_costs(scenario, policy), comparison.compare(scenario)
    reference = (
        compared.choices[comparison.RECOMMENDED].costs.total
        if comparison.RECOMMENDED in compared.choices
        else running.total
    )
    caveats = [*best.costs.warnings, wording.STOCK_MEANS, *wording.LIMITS[problem.process]]
    if model.for_study:
        gap = comparison.gap_to_long_run(scenario, policy)
        caveats.insert(0, f'"{model.name}" is for study. {gap.in_words()}')
    elif conflict := section3.annual_demand_conflict(problem):
        caveats.append(f"{conflict} Only the paper's two models use it.")
    caveats += [
        f"{way} is left out of the comparison. {audience(in_plain_words(error))}"
        for way, error in compared.left_out.items()
    ]
    price = _PRICE(
        symbols=wording.symbols(policy),
        total=money(best.costs.total),
        model=model_named(model.name),
        summary=model.summary,
        served=percent(running.fill_rate),
    )
    listed = "".join(f"<li>{escape(audience(text))}</li>" for text in caveats)
    inputs = ((audience(label), text) for label, text in wording.inputs(scenario).items())
    sections = [
        section(
            "Policy",
            *(
                paragraph(f"{audience(FIRM_NAMES[firm])}: {audience(text)}.", "policy")
                for firm, text in wording.advice(policy, scenario).items()
            ),
            paragraph(audience(price)),
            cost_ranges(scenario, best.costs),
        ),
        section("Inputs", table(inputs)),
        section("Caveats", f"<ul>{listed}</ul>"),
        _safety_stock(scenario, policy, running.fill_rate, audience),
        section(
            "Where the cost comes from",
            chart(lambda: costs.parts_chart(wording.parts_of(problem, best.costs), audience)),
        ),
        section(
            "Demand",
            chart(
                lambda: membership.membership_chart(
                    shortage.membership(demand), "buyer", membership.LEAD_TIME_DEMAND, 300
                )
            ),
        ),
        section(
            "Stock over time, at the most likely demand",
            chart(
                lambda: stock.stock_chart(
                    simulations.stock_over_time(
                        scenario, policy, simulations.typical_level(scenario)
                    ),
                    wording.names_of(scenario.operating_problem, audience),
                )
            ),
        ),
        section(
            "If demand turns out otherwise",
            chart(
                lambda: costs.against_demand_chart(true_demand.curve(scenario, policy), scenario)
            ),
        ),
        section(
            audience(_WAYS),
            table(
                (
                    comparison.describe(scenario, choice, reference)
                    for choice in compared.choices.values()
                ),
                [audience(title) for title in comparison.header(scenario)],
            ),
        ),
    ]
    return page(wording.title(scenario), sections)


def page(title: str, sections: Iterable[str], *, with_charts: bool = True) -> str:
    title, script = escape(title), f"<script>{get_plotlyjs()}</script>" if with_charts else ""
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style>{script}</head>"
        f"<body><h1>{title}</h1>{''.join(sections)}"
        f"{paragraph(_CREDIT)}"
        "</body></html>"
    )
