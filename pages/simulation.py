from fsc.ui import plan_form, shell, toolbar, workspace
from fsc.ui.views import simulation

plan_form.tools(shell.begin_page())
with toolbar.last_solvable(workspace.plan()) as scenario:
    simulation.show(scenario)
