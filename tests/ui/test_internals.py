"""What the dashboard needs of Streamlit beyond its public API, each under its own name."""

import inspect
import os
import re
from dataclasses import fields

import pytest

from fsc.ui.shell import internals, page
from tests.harness import ROOT
from tests.ui.app import open_page, words


def test_a_run_knows_whether_back_started_it():
    from streamlit.runtime.scriptrunner import ScriptRunContext

    assert "is_history_navigation" in {field.name for field in fields(ScriptRunContext)}


def test_a_run_knows_the_browsers_address():
    from streamlit.proto.ClientState_pb2 import ContextInfo
    from streamlit.runtime.scriptrunner import ScriptRunContext

    assert "context_info" in {field.name for field in fields(ScriptRunContext)}
    assert "url" in ContextInfo.DESCRIPTOR.fields_by_name


def test_the_web_server_reads_its_threshold_for_uploads():
    from starlette.formparsers import MultiPartParser

    assert "self.spool_max_size" in inspect.getsource(MultiPartParser)


def test_pages_open_without_the_internals(monkeypatch):
    monkeypatch.setattr(internals, "_run_context", lambda: None)
    assert "285.49" in words(open_page("overview", a3="20"))


def test_no_other_module_imports_internals():
    private = re.compile(r"^\s*(from|import) (starlette|streamlit\.(?!delta_generator))", re.M)
    files = [*(ROOT / "fsc").rglob("*.py"), *(ROOT / "pages").glob("*.py")]
    assert [f.name for f in files if private.search(f.read_text("utf-8"))] == ["internals.py"]


@pytest.mark.parametrize("change", ["write_text", "unlink"])
def test_after_a_push_the_app_says_that_it_needs_a_reboot(change, tmp_path, monkeypatch):
    (module := tmp_path / "module.py").write_text("old")
    os.utime(module, (0, 0))
    monkeypatch.setattr(page, "_CODE", [module])
    monkeypatch.setattr(page, "_LOADED_VERSION", page._code_version())
    assert "302.18" in words(open_page("overview"))
    module.write_text("new") if change == "write_text" else module.unlink()
    assert "needs a reboot" in open_page("overview").warning[0].value
