from fsc.ui import shell, state
from fsc.ui.views import genetic

shell.begin_page(
    "Genetic algorithm", "The paper's search, beside the exact optimum that it is looking for."
)

genetic.live(genetic.settings(state.scenario()))
