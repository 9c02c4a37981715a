from fsc.ui import shell, toolbar, workspace
from fsc.ui.views import simulation

toolbar.draw(shell.begin_page(), workspace.plan())
setup = simulation.choose(workspace.plan().scenario())

simulation.over_time(setup)
simulation.replications(setup)
simulation.contest(setup)
