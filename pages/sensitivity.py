from fsc.ui import shell
from fsc.ui.views import sensitivity

shell.begin_page("Sensitivity")

sensitivity.show(sensitivity.choose_view())
