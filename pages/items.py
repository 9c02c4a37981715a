from fsc.ui import shell
from fsc.ui.views import items

items.show(shell.begin_page())
