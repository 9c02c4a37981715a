"""What the table in `fields` says of one input."""

import dataclasses
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fsc.messages import FIRM_NAMES, Wording
from fsc.problem.fuzzy_costs import Cost, read_cost
from fsc.problem.units import years
from fsc.problem.values import Kind


@dataclass(frozen=True)
class Field:
    """One row of the table.

    Args:
        label: its name on a form. A firm's field leaves out the firm.
        help: a sentence or two beside the form's box.
        kind: how its value is read, and its range.
        since: the first format of files and links that has it.
        unit: what follows the label on a chart's axis. Times are shown in days.
        symbol: the paper's, without the firm's letter.
        placeholder: what an empty box shows.
        heading: a shorter label, for the table of a network's shops.
        planner_label: its name on a planner's form, if that is not `label`.
        required: whether it must be given. If not, it is None when left out.
        swept: whether sweeps, the tornado and the heat map may vary it.
        is_cost: whether it is a part of `Firm.rates`, and so of every model. It may be fuzzy.
        may_be_ignored: whether a model that does not use it must warn of that.
        needs_customers: whether only random customers can honour it, and a steady flow cannot.
        assumed: what stands in for it in a list that leaves it out. A firm's field has the
            buyer's value and the vendor's. With "", nothing does unless the user says so.
        assumption: a clause that states such a value, `{value}`, for the firm `{place}`.
    """

    label: str
    help: str
    kind: Kind
    since: int
    unit: str = ""
    symbol: str = ""
    placeholder: str = ""
    heading: str = ""
    planner_label: str = ""
    required: bool = False
    swept: bool = True
    is_cost: bool = False
    may_be_ignored: bool = True
    needs_customers: bool = False
    assumed: tuple[str, ...] = ()
    assumption: str = ""
    # The table fills in these two.
    name: str = ""
    firm: str = ""

    @cached_property
    def key(self) -> str:
        """Its name in links, lists and sweeps, such as `buyer_lead_time`."""
        return f"{self.firm}_{self.name}" if self.firm else self.name

    @property
    def title(self) -> str:
        """The label with its firm, for either audience."""
        if not self.firm:
            return self.label
        return Wording("{firm}'s {label}")(firm=FIRM_NAMES[self.firm], label=self.label.lower())

    @property
    def phrase(self) -> str:
        """`title` for the middle of a sentence."""
        whose = f"{{{self.firm}}}'s " if self.firm else ""
        return Wording(whose + "{label}")(label=self.label.lower())

    @property
    def full_symbol(self) -> str:
        letter = {"buyer": "ʙ", "vendor": "ᴀ", "": ""}[self.firm]
        return self.symbol + letter if self.symbol else ""

    @property
    def label_with_symbol(self) -> str:
        return f"{self.label} ({self.full_symbol})" if self.symbol else self.label

    @property
    def is_rule(self) -> bool:
        """Whether it is optional, and a model may be unable to honour it."""
        return self.may_be_ignored and not (self.required or self.is_cost)

    @property
    def is_time(self) -> bool:
        return self.kind is Kind.TIME

    @property
    def scale(self) -> float:
        """From the stored value to the one that people read, in `unit`."""
        return 1 / years(1, "day") if self.is_time else 1.0

    def read(self, value: object) -> Cost | None:
        if value is None and not self.required:
            return None
        if self.is_cost:
            return read_cost(self.name, value, self.kind.read)
        return self.kind.read(self.name, value)


def row(*columns: Any, **more_columns: Any) -> Any:
    """A `Field` that is also an argument and an attribute of its dataclass."""
    described = Field(*columns, **more_columns)
    if described.required:
        return dataclasses.field(metadata={Field: described})
    return dataclasses.field(default=None, metadata={Field: described})


def rows_of(table: type) -> dict[str, Field]:
    return {
        each.name: dataclasses.replace(each.metadata[Field], name=each.name)
        for each in dataclasses.fields(table)
    }
