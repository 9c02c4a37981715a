"""How one child of the genetic algorithm came about, bit by bit."""

from itertools import pairwise

import numpy as np

from fsc.analysis.genetic_runs import Family
from fsc.formatting import money, quantity
from fsc.methods.genetic import Evolution
from fsc.optimize import NOT_ALLOWED

_GENES = ("Q", "r", "K1", "K2")
_MARKS = {"": "span", "swapped": "u", "flipped": "mark"}  # by shape as well as by colour


def _bits(chromosome: int, marked: int, mark: str, shifts: range) -> str:
    def bit(shift: int) -> str:
        digit = chromosome >> shift & 1
        return f"<{_MARKS[mark]}>{digit}</{_MARKS[mark]}>" if marked >> shift & 1 else str(digit)

    return "".join(map(bit, shifts))


def table(evolution: Evolution, family: Family, steps: int = 2) -> str:
    """The parents, then the child after this many of the steps: crossover, and mutation."""
    child = int(np.bitwise_count(family.crossed ^ family.children).argmax())
    own, other = family.parents[child], family.parents[1 - child]
    crossed, born = family.crossed[child], family.children[child]
    rows = [
        (f"Parent, rank {family.ranks[child] + 1}", own, 0, ""),
        (f"Parent, rank {family.ranks[1 - child] + 1}", other, 0, ""),
        ("Crossover: <u>from the other</u>", crossed, crossed ^ own, "swapped"),
        ("Child, after <mark>mutation</mark>", born, born ^ crossed, "flipped"),
    ][: 2 + steps]
    ends = evolution.gene_bits.sum() - np.append(0, evolution.gene_bits.cumsum())
    genes = [range(start - 1, end - 1, -1) for start, end in pairwise(ends)]
    chromosomes = np.array([row[1] for row in rows])
    body = ""
    for (label, chromosome, marked, mark), values, cost in zip(
        rows, np.array(evolution.decode(chromosomes)).T, evolution.keys(chromosomes), strict=True
    ):
        cells = "".join(
            f"<td><code>{_bits(chromosome, marked, mark, gene)}</code> {quantity(value)}</td>"
            for gene, value in zip(genes, values, strict=True)
        )
        price = money(cost) if cost < NOT_ALLOWED else "not allowed"
        body += f'<tr><th scope="row">{label}</th>{cells}<td>{price}</td></tr>'
    head = "".join(f'<th scope="col">{title}</th>' for title in ("Chromosome", *_GENES, "Cost"))
    return f'<div class="fsc-bits" tabindex="0"><table><tr>{head}</tr>{body}</table></div>'
