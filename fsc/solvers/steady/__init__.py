"""The optimum of `operating`: a survey of the whole range, then a walk over K1 and K2.

Each pair (K1, K2) on the walk gets its own best Q, and each Q its own best r. docs/models.md says
what is proved about the result and what is only tested.
"""

from fsc.solvers.steady.walk import optimise

__all__ = ["optimise"]
