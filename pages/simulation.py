from fsc.ui import shell, state
from fsc.ui.views import simulation

shell.begin_page(
    "Simulation", "The chain run order by order, with no cost formula in common with the models."
)
setup = simulation.choose(state.scenario())

simulation.over_time(setup)
simulation.replications(setup)
simulation.contest(setup)
