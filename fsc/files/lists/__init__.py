"""Item lists: from a planner's file to one scenario for each item."""

from fsc.files.lists.defaults import DEFAULTS
from fsc.files.lists.items import ItemList
from fsc.files.lists.table import Source, Table, find_table, open_source

__all__ = ["DEFAULTS", "ItemList", "Source", "Table", "find_table", "open_source"]
