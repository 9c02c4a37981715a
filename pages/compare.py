from fsc.ui import shell
from fsc.ui.views import compare

shell.begin_page("Compare scenarios")

compare.controls()
compare.side_by_side()
compare.manage()
