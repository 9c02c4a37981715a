"""The table of inputs. Forms, files, links, sweeps, list columns and help are made from it.

`field.Field` explains the columns. A new row goes at the end of its part, since the order of a
firm's rows is that of `Firm`'s arguments.
"""

from dataclasses import dataclass, replace

from fsc.problem import fuzzy_costs
from fsc.problem.field import Field, row, rows_of
from fsc.problem.fuzzy_costs import Cost
from fsc.problem.values import Kind

FIRMS = ("buyer", "vendor")
_OR_A_RANGE = " If unsure, give the least, the most likely and the most, as in 3..5..9."


@dataclass(frozen=True)
class FirmInputs:
    """What each firm has."""

    order_cost: Cost = row(
        "Order cost",
        "The fixed cost of placing and receiving one order, whatever its size." + _OR_A_RANGE,
        Kind.AMOUNT,
        since=1,
        unit="per order",
        symbol="A",
        heading="Ordering",
        required=True,
        is_cost=True,
        assumed=("20", "100"),
        assumption="the {place}'s order costs {value}",
    )
    holding_cost: Cost = row(
        "Holding cost",
        "Keeping one unit for a year: an amount such as 6, or a share of the unit cost "
        "such as 25%." + _OR_A_RANGE,
        Kind.POSITIVE,
        since=1,
        unit="per unit and year",
        symbol="h",
        placeholder="6, or 25%",
        heading="Holding",
        required=True,
        is_cost=True,
        assumed=("4", "2"),
        assumption="keeping a unit for a year costs the {place} {value}",
    )
    shortage_cost: Cost = row(
        "Shortage cost",
        "Each unit that is not in stock when asked for. If you do not know it, enter 0 and set a "
        "fill-rate target." + _OR_A_RANGE,
        Kind.AMOUNT,
        since=1,
        unit="per unit short",
        symbol="π",
        required=True,
        is_cost=True,
        assumed=("0", "0"),
        assumption="a unit short costs the {place} {value}",
    )
    lead_time: float = row(
        "Lead time",
        'From ordering to delivery, with its unit: "10 days", "2 weeks", "1.5 months" or '
        '"1/48 year".',
        Kind.TIME,
        since=1,
        unit="days",
        symbol="L",
        placeholder="14 days",
        heading="Days",
        planner_label="Days to deliver",
        required=True,
        assumed=("7 days", "28 days"),
        assumption="delivery to the {place} takes {value}",
    )
    unit_cost: float | None = row(
        "Unit cost",
        "What one unit is worth. Needed only for a holding cost given as a share.",
        Kind.POSITIVE,
        since=1,
        placeholder="optional",
        swept=False,
        may_be_ignored=False,
    )
    shortest_lead_time: float | None = row(
        "Shortest lead time",
        "If it may be less than usual.",
        Kind.TIME,
        since=2,
        unit="days",
        placeholder="as usual",
        heading="Fewest days",
        needs_customers=True,
    )
    longest_lead_time: float | None = row(
        "Longest lead time",
        "If it may be more than usual.",
        Kind.TIME,
        since=2,
        unit="days",
        placeholder="as usual",
        heading="Most days",
        needs_customers=True,
    )
    min_order: float | None = row(
        "Smallest order",
        "The fewest units that can be ordered at once.",
        Kind.AMOUNT,
        since=2,
        unit="units",
        placeholder="none",
    )
    max_order: float | None = row(
        "Largest order",
        "The most units that can be ordered at once.",
        Kind.POSITIVE,
        since=2,
        unit="units",
        placeholder="none",
    )


def _named(**rows: Field) -> dict[str, Field]:
    return {name: replace(described, name=name) for name, described in rows.items()}


OPTIONS = _named(
    annual_demand=Field(
        "Annual demand",
        "Only the paper's models use it. Left empty, it follows your estimate.",
        Kind.POSITIVE,
        since=1,
        unit="units a year",
        symbol="D",
        placeholder="follows the estimate",
        may_be_ignored=False,
    ),
    pack_size=Field(
        "Pack size",
        "Orders come in multiples of this. A fraction, such as 0.025 tonnes, is for goods that "
        "divide.",
        Kind.POSITIVE,
        since=1,
        placeholder="none",
        swept=False,
        assumed=("",),
        assumption="orders come in packs of {value}",
    ),
    min_fill_rate=Field(
        "Fill-rate target",
        "The least share of demand to serve from stock, such as 95%.",
        Kind.SHARE,
        since=1,
        placeholder="none",
        heading="Target",
        planner_label="Service target",
        swept=False,
        assumed=("",),
        assumption="{value} of demand is to be served from stock",
    ),
    sale_size=Field(
        "Units per sale",
        "What one customer takes, on average.",
        Kind.POSITIVE,
        since=2,
        unit="units",
        symbol="m",
        placeholder="1",
        heading="Per sale",
        needs_customers=True,
        assumed=("",),
        assumption="customers come at random and take {value} on average",
    ),
    review_period=Field(
        "Review period",
        'Such as "1 week", if stock is checked only that often.',
        Kind.TIME,
        since=2,
        unit="days",
        symbol="T",
        placeholder="at any time",
        needs_customers=True,
        assumed=("",),
        assumption="the shop orders every {value}",
    ),
)
"""What a scenario may have beside its firms. Each is also an argument of `Scenario`."""


def _point(name: str, label: str, help: str, heading: str = "", *, swept: bool = True) -> Field:
    unit = "units per {period}"
    return Field(
        label, help, Kind.AMOUNT, 1, unit, name, heading=heading, required=True, swept=swept
    )


POINTS = _named(
    a1=_point("a1", "At least", "Demand will not be lower than this."),
    a2=_point("a2", "Most likely", "Your best single guess.", "Likely"),
    b1=_point("b1", "Likely from", "The start of the most likely range.", swept=False),
    b2=_point("b2", "Likely to", "The end of the most likely range.", swept=False),
    a3=_point("a3", "At most", "Demand will not be higher than this."),
)
"""Of the fuzzy demand."""


def _text(label: str, help: str, heading: str = "") -> Field:
    return Field(label, help, Kind.TEXT, 1, heading=heading, required=True, swept=False)


_TEXTS = _named(
    name=_text("Scenario name", "Shown on pinned scenarios, saved files and reports.", "Shop"),
    model=_text(
        "Cost model", "How a policy is priced. Totals from different models are not comparable."
    ),
    shape=_text("Shape", "The form of the membership function between your numbers."),
    per=_text(
        "Units per",
        'The period that your numbers are for. "lead time" is the buyer\'s. A rate stays the same '
        "when a lead time changes.",
        "Sales per",
    ),
    arrivals=Field(
        "Demand process",
        "A steady flow has a rate that is not known, and no day-to-day randomness. Random "
        "customers add that randomness.",
        Kind.TEXT,
        since=4,
        planner_label="Demand comes as",
        swept=False,
    ),
)

# All below follows from the rows above.

FIRM_FIELDS = rows_of(FirmInputs)
"""By name, such as `lead_time`."""

FIELDS = {
    **_TEXTS,
    **POINTS,
    **OPTIONS,
    **{
        f"{firm}_{name}": replace(described, firm=firm)
        for firm in FIRMS
        for name, described in FIRM_FIELDS.items()
    },
}
"""Every input of a scenario by its key, such as `buyer_lead_time`."""

FORMAT = max(fuzzy_costs.SINCE, *(field.since for field in FIELDS.values()))
"""The newest format of files and links."""

COSTS = tuple(key for key, field in FIELDS.items() if field.is_cost)

RULES = tuple(key for key, field in FIELDS.items() if field.is_rule)
"""The optional inputs that a model may be unable to honour."""

RANDOM_INPUTS = tuple(key for key, field in FIELDS.items() if field.needs_customers)
"""The inputs that a steady flow cannot honour."""

LIMIT_INPUTS = tuple(f"{firm}_{end}_order" for firm in FIRMS for end in ("min", "max"))


def of_firm(firm: str) -> list[Field]:
    return [field for field in FIELDS.values() if field.firm == firm]
