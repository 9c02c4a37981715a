from fsc.ui import shell
from fsc.ui.views import sensitivity

sensitivity.show(shell.begin_page())
