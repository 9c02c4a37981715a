from fsc.ui import shell
from fsc.ui.views import lessons

shell.begin_page("Lessons", "Each uses the paper's example, and leaves your own inputs alone.")
lesson = lessons.choose()

if prediction := lessons.ask(lesson):
    lessons.demonstrate(lesson)
    lessons.conclude(lesson, prediction)
