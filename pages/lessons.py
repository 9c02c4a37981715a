from fsc.ui import shell
from fsc.ui.views import lessons

lessons.show(shell.begin_page())
