from fsc.ui import plan_form, shell
from fsc.ui.views import decide

plan_form.tools(shell.begin_page(), with_form=False)
decide.show()
