"""A cheap policy for one vendor and many buyers.

The idea. Given the lots and the vendor's policy, no wait depends on a reorder point, so each
buyer's is a search of its own (`reorder_points`), and many policies of the vendor are priced at
once. The cost has hundreds of valleys in the lots, since the vendor keeps less stock when they
have a large common divisor. So for each base lot on a ladder, every buyer takes the multiple that
suits it best (`lots`). The best few are followed downhill: by another base, by one buyer's next
multiple, and by every buyer's best answer to its waits (`search`).

The bounds. Lots keep to packs and order limits. The vendor's reorder point runs from −q to the
most that is ever ordered in its lead time.

The stopping rule. A descent ends when no move is cheaper, or after a fixed number of trials, so
the work grows with the number of buyers and not with their volume. The best policies are then
compared in more detail. That the result is close to the cheapest of all is tested, not proved.
"""

from fsc.solvers.network.search import Progress, check_solvable, optimise

__all__ = ["Progress", "check_solvable", "optimise"]
