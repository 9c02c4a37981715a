"""The cheapest policy for a steady flow, for many scenarios at once. Derived here.

The idea. Three searches are nested. Given Q, K1 and K2, Newton's method finds the best r
(`reorder_point`). Given K1 and K2, a shrinking bracket finds the best Q, which often sits on an
edge where a lot just stops being late (`quantity`). The pairs (K1, K2) have many local minima,
and further ones for who keeps the safety stock. So a coarse grid finds them (`survey`), and a local
search goes from their best pairs to those around them, in rounds (`search`). Last, where there is a
pack size, r is made a whole number of counting units (`packs`). The cost itself is in `lots`.

The bounds. No part of the optimum's cost can exceed the whole cost of a plain policy that is never
short, which bounds Q and K1·Q (`bounds`). r never needs to cover more than the
highest demand. And the cost with a free r is a lower bound on the cost with a whole one.

The stopping rule. The local search ends when every move from the leading pairs has been tried, or
three rounds in a row bring nothing cheaper. With packs, the neighbours are then tried of every
policy whose lower bound is not above the best whole one, until none is left. Each loop also has a
limit on its rounds. That the result is the cheapest of all is tested, not proved: the grids, moves
and margins are choices that trade time against the risk of missing the global minimum.
"""

from fsc.inventory.steady.bounds import region
from fsc.inventory.steady.pricing import price
from fsc.inventory.steady.search import optimise

__all__ = ["optimise", "price", "region"]
