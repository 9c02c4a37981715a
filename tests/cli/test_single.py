import io
import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner
from pytest import approx

import fsc
from fsc.cli import main
from tests.cases import DATA
from tests.harness import ROOT

LISTS = DATA / "lists"
FIRST_ITEM = fsc.Scenario(
    fsc.Triangle(70, 105, 210),
    fsc.Firm(60, 1.1, 0.8, "28 days"),
    fsc.Firm(12.5, 3.2, 2.5, "7 days"),
    model="operating",
)


def run(*arguments):
    return CliRunner().invoke(
        main, [str(argument) for argument in arguments], catch_exceptions=False
    )


def table(text):
    return pd.read_csv(io.StringIO(text), dtype={"item": str})


@pytest.fixture
def scenario_file(tmp_path):
    path = tmp_path / "example.json"
    path.write_text(json.dumps(fsc.paper_example().to_dict()))
    return path


def test_solve_in_words(scenario_file):
    result = run("solve", scenario_file)
    assert "Buyer: order 26.27 units when stock falls to 25." in result.stdout
    assert "302.18" in result.stdout
    assert "Warning" in result.stderr
    assert "Warning" not in result.stdout


def test_solve_as_json_under_another_model(scenario_file):
    result = json.loads(run("solve", scenario_file, "--model", "operating", "--json").stdout)
    best = fsc.solve(fsc.paper_example("operating"))
    assert (result["total"], fsc.Policy(**result["policy"]), result["parts"]) == (
        best.costs.total,
        best.policy,
        best.costs.parts,
    )


def test_tables():
    output = run("tables").stdout
    assert all(words in output for words in ("Table 4", "29 of the 30", "282.32", "local optimum"))


def test_batch_gives_the_librarys_answer():
    result = run("batch", LISTS / "items_planner_words.csv")
    row, best = table(result.stdout).iloc[0], fsc.solve(FIRST_ITEM)
    assert result.exit_code == 0
    assert (row["total"], row["fill_rate"]) == approx(
        (best.costs.total, best.costs.fill_rate), rel=1e-9
    )
    assert row["vendor_order_quantity"] == approx(best.policy.vendor_order_quantity)
    assert "Min daily demand: Demand at least, per day" in result.stderr


def test_batch_flags_correct_the_reading():
    bad = LISTS / "items_bad_rows.csv"
    result = run(
        "batch",
        bad,
        "--column",
        "E=buyer_lead_time:days",
        "--column",
        "vendor_lead_time=vendor_lead_time:d",
    )
    totals = table(result.stdout).set_index("item")["total"]
    assert result.exit_code == 1
    assert totals["no unit"] == totals["good"]
    cheap, dear = (
        table(
            run("batch", LISTS / "history_wide.csv", "--default", f"holding_share={share}").stdout
        )
        for share in ("10%", "40%")
    )
    # Four times the holding cost doubles what lots cost, and quadruples what safety stock does.
    assert (dear["total"] / cheap["total"]).between(2, 4).all()


def test_batch_writes_a_workbook(tmp_path):
    assert run("batch", LISTS / "items_bad_rows.csv", "-o", tmp_path / "out.xlsx").exit_code == 1
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert (sheet["A7"].value, sheet["A7"].data_type, sheet.freeze_panes) == ("=1+1", "s", "B2")
    assert sheet["F2"].value == approx(fsc.solve(FIRST_ITEM).costs.total)


def test_an_output_is_replaced_only_by_a_complete_one(tmp_path, monkeypatch):
    output = tmp_path / "out.csv"
    output.write_text("old")

    def half_written(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", half_written)
    result = run("batch", LISTS / "items_clean.csv", "-o", output)
    assert (result.exit_code, output.read_text(), list(tmp_path.iterdir())) == (2, "old", [output])
    assert "No space left" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing.json"], "No such file"),
        (["solve", LISTS / "items_clean.csv"], "not a JSON scenario"),
        (["batch", DATA / "frozen/format1-link.txt"], "no rows below its header"),
        (["batch", LISTS / "items_clean.csv", "--column", "nope=a1"], '"nope" is not known'),
        (["batch", LISTS / "items_clean.csv", "--column", "a1=lowest"], '"lowest" is not known'),
        (["batch", LISTS / "items_clean.csv", "--default", "pack_size"], "no equals sign"),
        (
            ["batch", LISTS / "items_clean.csv", "--encoding", "martian"],
            "not a known text encoding",
        ),
        (
            ["batch", LISTS / "items_clean.csv", "-o", LISTS / "items_clean.csv"],
            "is the list itself",
        ),
        (["batch", LISTS / "items_clean.csv", "-o", "no/such/folder.csv"], "can be written to"),
    ],
)
def test_unusable_input_exits_with_2(arguments, message):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.slow
def test_a_long_list_keeps_its_order_across_processes(tmp_path):
    path = tmp_path / "long.csv"
    path.write_text(
        "item,a1,a2,a3\n" + "".join(f"{i:04},10,13,{20 + i / 50}\n" for i in range(450))
    )
    output = subprocess.run(
        [sys.executable, "-m", "fsc", "batch", path], cwd=ROOT, capture_output=True, check=True
    )
    frame = table(output.stdout.decode())
    assert list(frame["item"]) == [f"{i:04}" for i in range(450)]
    assert frame["total"].is_monotonic_increasing


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_progress_shows_on_a_terminal_only():
    assert "Solving" not in run("batch", LISTS / "items_clean.csv").stderr
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "fsc", "batch", LISTS / "items_clean.csv"]
    subprocess.run(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.close(terminal)
    shown = b""
    while b"Solved" not in shown:
        shown += os.read(screen, 4096)
    os.close(screen)
    assert b"Solving" in shown
    assert b"100%" in shown


def test_solve_by_a_criterion(scenario_file):
    flags = ("solve", scenario_file, "--criterion", "Worst case")
    assert "Add --model operating" in run(*flags).stderr
    assert "Its value is 492.86" in run(*flags, "--model", "operating").stdout
    found = json.loads(run(*flags, "--model", "operating", "--json").stdout)
    assert (found["criterion"], found["value"]) == ("worst case", approx(492.857, abs=1e-3))
    unknown = run("solve", scenario_file, "--criterion", "best")
    assert (unknown.exit_code, 'criterion: "best" is not known' in unknown.stderr) == (2, True)
