"""A list to fill in. Its items are made up."""

import pandas as pd

from fsc.scenario.firm import FIRMS

_FIELDS = ("lead_time", "order_cost", "holding_cost", "shortage_cost")


def template() -> pd.DataFrame:
    """a1, a2 and a3 are demand during the buyer's lead time."""
    return pd.DataFrame(
        [
            ("Thé vert 100 g", 70, 105, 210, "7 days", "28 days", 12.5, 60, 3.2, 1.1, 2.5, 0.8),
            ("00417", 14, 21, 42, "14 days", "6 weeks", 20, 150, 18, 7.5, 30, 6),
            ("Kettle, large", 700, 1050, 1750, "1 week", "2 months", 45, 1250.5, 4.75, 1.9, 6, 1.5),
        ],
        columns=[
            "item",
            "a1",
            "a2",
            "a3",
            *(f"{firm}_{field}" for field in _FIELDS for firm in FIRMS),
        ],
    )
