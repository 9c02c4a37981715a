"""Fuzzy numbers: their shapes and arithmetic, the extension principle, and the criteria.

Membership is Zadeh's (1965), and possibility is Zadeh's (1978). docs/references.md has the sources.
"""

from fsc.fuzzy.array import FuzzyArray, Tail
from fsc.fuzzy.bell import Bell
from fsc.fuzzy.number import FuzzyNumber
from fsc.fuzzy.shape import Shape
from fsc.fuzzy.trapezoid import Trapezoid
from fsc.fuzzy.triangle import Triangle

SHAPES: dict[str, type[Shape]] = {kind.shape: kind for kind in (Triangle, Trapezoid, Bell)}

__all__ = ["SHAPES", "Bell", "FuzzyArray", "FuzzyNumber", "Shape", "Tail", "Trapezoid", "Triangle"]
