from fsc.ui import shell
from fsc.ui.views import network

network.show(shell.begin_page())
