"""The cheapest policy for random customers.

The idea. Given Q, K1 and K2, the best r is a search in one dimension, and Newton's method finds it
in a few steps if r may be any number (`reorder_point`). That leaves three whole numbers. The cost
is smooth in Q, but has a valley for each pair (K1, K2), and further ones for who keeps the safety
stock. So a coarse grid over all three finds the valleys, and the best points are then followed
downhill, each by a fixed set of moves (`moves`). Last, r is made whole (`search`).

The bounds. No part of the optimum's cost can exceed the whole cost of a plain policy that is never
short, which bounds Q and K1·Q (`pricing.reach`). K2 and r never need to cover more than is ever
sold. And the cost with a free r is a lower bound on the cost with a whole one.

The stopping rule. The descent ends when the moves from the best point of each leading valley have
been tried, or those from a point a few packs away. Then the surroundings are tried of the best
whole policy, and of every point whose lower bound is below it, until none is left or two rounds
bring nothing cheaper. Each stage takes at most 40 rounds. That the result is the cheapest of all is
tested, not proved.
"""

from fsc.solvers.random.search import optimise

__all__ = ["optimise"]
