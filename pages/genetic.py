from fsc.ui import shell, toolbar, workspace
from fsc.ui.views import genetic

toolbar.draw(shell.begin_page())
with toolbar.last_solvable(workspace.study()) as scenario:
    genetic.show(scenario)
