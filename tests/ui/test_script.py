"""The browser's code, as far as it can be checked with no browser."""

import re
import subprocess
from pathlib import Path

import pytest
from playwright._impl._driver import compute_driver_executable

from fsc.ui import browser

MODULES = {
    file.name: file.read_text(encoding="utf-8")
    for file in sorted(Path(browser.__file__).parent.glob("*.js"))
}
SCRIPTS = MODULES | {"joined": browser.SOURCE}


@pytest.mark.parametrize("name", SCRIPTS)
def test_the_script_parses(name):
    """Joined, the modules share one scope, so two of them cannot declare the same name."""
    node, _ = compute_driver_executable()
    command = [node, "--check", "--input-type=module"]
    checked = subprocess.run(command, input=SCRIPTS[name], capture_output=True, encoding="utf-8")
    assert checked.returncode == 0, checked.stderr


def test_every_imported_module_is_joined():
    imported = set(re.findall(r'^import .* from "\./(.*)";', "".join(MODULES.values()), re.M))
    assert "stage.js" in imported
    assert [name for name in imported if MODULES[name].split("\n")[0] not in browser.SOURCE] == []


def test_one_module_knows_streamlits_page():
    internals = re.compile(r"data-test|st-key|st-emotion|\bst[A-Z]|js-plotly")
    assert [name for name, code in MODULES.items() if internals.search(code)] == ["streamlit.js"]
