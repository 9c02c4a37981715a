"""Pricing and choosing policies."""

from fsc.solvers.exact import Solution, evaluate, solve, solve_all

__all__ = ["Solution", "evaluate", "solve", "solve_all"]
