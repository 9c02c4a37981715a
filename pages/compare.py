from fsc.ui import plan_form, shell
from fsc.ui.views import compare

plan_form.tools(shell.begin_page())

compare.controls()
compare.side_by_side()
compare.manage()
