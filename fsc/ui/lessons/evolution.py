"""Lesson: how a genetic algorithm searches, and how it gets stuck."""

from fsc.analysis import genetic_runs, lessons
from fsc.charts.lessons import progress_chart
from fsc.formatting import money
from fsc.optimize.genetic import Settings
from fsc.problem import paper_example, wording
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel, choice, follow, slider
from fsc.ui.programs import program
from fsc.ui.widgets import breeding

_STEPS = ("Selection", "Crossover", "Mutation")
_GENERATIONS = (*range(1, 16), 20, 25, 30, 40, 50, 75, 100, Settings().generations)


def _explore() -> Scene:
    number = slider("Generation", _GENERATIONS, 1, "lesson_generation")
    name = choice("Step", _STEPS, "lesson_step")
    follow("lesson_generation", _GENERATIONS, _scene, number=number, step=_STEPS.index(name))
    return _scene(number, _STEPS.index(name))


def _scene(number: int, step: int) -> Scene:
    run = lessons.stuck_run()
    family = genetic_runs.family(run.generations[number])
    account = (
        "Parents are drawn by chance, and a cheap policy has the better chance.",
        "The child starts as one parent, and takes the other's bits at random places.",
        "After the crossover, each of its bits has a small chance to flip.",
    )[step]
    table = breeding.table(run.evolution, family, step)
    return Scene(progress_chart(run, number), f"**Generation {number}.** {account}", table=table)


def _answer() -> LessonAnswer:
    run = lessons.stuck_run()
    stuck = run.evolution.decode(run.generations[-1].chromosomes[0, :1]).to_list()[0]
    since = int((run.best <= run.best[-1]).argmax())
    return LessonAnswer(
        int(run.best[-1] > run.optimum.costs.total),
        f"This run, with the random seed {run.seed}, reaches **{money(run.best[-1])}** in "
        f"generation {since} and never improves. It sits at {wording.symbols(stuck)}. The optimum, "
        f"**{money(run.optimum.costs.total)}**, is at {wording.symbols(run.optimum.policy)}. "
        "Q, K1 and K2 would have to change at once, and by then the parents are nearly alike.",
    )


def _program() -> str:
    body = """
        example = fsc.paper_example("tables")
        run = fsc.run_ga(example, seed=$seed, subproblem=$case)
        best = fsc.solve(example, subproblem=$case)
        print(f"the run ends at {run.costs.total:,.2f}, with {run.policy}")
        print(f"the optimum is {best.costs.total:,.2f}, with {best.policy}")"""
    return program(body, seed=lessons.stuck_run().seed, case=lessons.STUCK_SUBPROBLEM)


LESSON = Lesson(
    "The genetic algorithm",
    "A **genetic algorithm** keeps a population of $N$ policies, each written as a string of bits, "
    "its **chromosome**. In each generation it picks parents in proportion to their **fitness**, "
    "mixes their bits by **crossover**, and flips a few by **mutation**. The paper ranks the "
    "policies by cost, and gives rank $i$ this fitness, from 2 for the cheapest to 0.",
    r"\text{fitness}_i = 2\,\frac{N - i}{N - 1}",
    f"The paper breeds {Settings().population} policies for {Settings().generations} generations. "
    "Does every run end at the optimum of the paper's tables?",
    ("Yes, always", "No, some get stuck"),
    _explore,
    _answer,
    _program,
    Sequel("run the algorithm", "genetic", paper_example()),
)
