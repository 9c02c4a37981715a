from fsc.ui import shell, toolbar, workspace
from fsc.ui.views import compare

toolbar.draw(shell.begin_page(), workspace.plan())

compare.controls()
compare.side_by_side()
compare.manage()
