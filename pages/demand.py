from fsc.ui import formulas, shell, toolbar
from fsc.ui.views import demand

toolbar.draw(shell.begin_page(), with_points=False)
demand.board()
formulas.show("shortage")
