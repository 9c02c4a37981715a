from fsc.ui import shell, state
from fsc.ui.views import genetic, genetic_settings

shell.begin_page(
    "Genetic algorithm", "The paper's search, beside the exact optimum that it is looking for."
)

genetic.live(genetic_settings.ask(state.scenario()))
