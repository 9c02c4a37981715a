"""The bounds on a simulation's work, which is counted in events."""

from fsc import limits
from fsc.errors import InputError

EVENTS_OF_AN_ORDER = 10  # an order takes about as much work and memory as ten customers

# The field to blame, and the cause.
TOO_LONG = "years", "Use fewer years or replications, or a larger order quantity."
LONG_CYCLE = "order_quantity", "An order, or the stock upstream, lasts too long at this demand."
MANY_ORDERS = "order_quantity", "It is too small beside a sale, the demand or the order upstream."
LONG_WAIT = "lead_time", "Too many customers or orders come in the lead times and review period."


def check_events(
    events: float,
    limit: int = limits.EVENTS_IN_ONE_REPLICATION,
    what: str = "simulating it",
    blame: tuple[str, str] = TOO_LONG,
) -> None:
    """Raises if there are too many events. Call it before they are listed."""
    if events > limit:
        field, cause = blame
        raise InputError(
            field,
            f"{what} would take about {events:,.0f} events, above the limit of {limit:,}. {cause}",
        )
