"""Item lists: from a planner's file to one scenario for each item."""

from fsc.files.lists.defaults import DEFAULTS
from fsc.files.lists.items import ItemList
from fsc.files.lists.table import Table, find_table
from fsc.files.source import Source, open_source

__all__ = ["DEFAULTS", "ItemList", "Source", "Table", "find_table", "open_source"]
