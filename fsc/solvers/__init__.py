"""Pricing and choosing policies."""

from fsc.solvers.optimum import Solution, evaluate, solve, solve_all

__all__ = ["Solution", "evaluate", "solve", "solve_all"]
