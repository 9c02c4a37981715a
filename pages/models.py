from fsc.ui import formulas, navigation, shell
from fsc.ui.views import models

shell.begin_page(
    "The three models",
    "The paper's equations do not give its tables, and neither is what a policy costs to run. So "
    "each has its own name here. Totals from different models are not comparable.",
)

models.cards()
models.chain()
formulas.show("shortage", "Formulas for fuzzy demand and shortage")
formulas.show("equations", "Formulas of equations and tables")
formulas.show("operating", "Formulas of operating")
navigation.link("paper", "How tables differs from equations")
