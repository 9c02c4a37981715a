"""`fsc batch`."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

import click
import pandas as pd

from fsc import limits
from fsc.errors import InputError, echo
from fsc.files import export
from fsc.files.lists import DEFAULTS, ItemList, Table, find_table, open_source
from fsc.files.lists.columns import ROLES, SALES
from fsc.files.lists.dates import DATE_ORDERS
from fsc.files.lists.results import solve_on_all_cores
from fsc.models import MODELS
from fsc.scenario import DECISION_MODEL
from fsc.scenario.numbers import DecimalMark

_ERRORS_SHOWN = 10
_DECIMALS: dict[str | None, DecimalMark] = {"point": ".", "comma": ","}
_DEFAULTS = ", ".join(f"{name}={default.text}" for name, default in DEFAULTS.items())


def _say(message: str) -> None:
    # A file's own text must not be able to drive the terminal.
    click.echo("".join(c if c.isprintable() else " " for c in message), err=True)


def _pairs(option: str, given: Sequence[str]) -> dict[str, str]:
    for text in given:
        if "=" not in text:
            raise InputError(option, f"{echo(text)} has no equals sign. See fsc batch --help.")
    return {
        key.strip(): value.strip() for key, _, value in (text.rpartition("=") for text in given)
    }


def _check_output(output: Path, file: BinaryIO) -> None:
    if output.suffix.lower() in (".xls", ".ods", ".json"):
        raise InputError("--output", f"cannot write {output.suffix}. Use .csv, .tsv or .xlsx.")
    if not output.parent.is_dir() or not os.access(
        output if output.exists() else output.parent, os.W_OK
    ):
        raise InputError(
            "--output", f"{echo(str(output))} is not in a folder that can be written to."
        )
    if output.exists() and Path(file.name).exists() and output.samefile(file.name):
        raise InputError(
            "--output", "is the list itself. Choose another name, so that it is not lost."
        )


def _explain_columns(table: Table) -> None:
    for column in table.columns:
        if column.header and column.role != SALES:
            _say(f"  {column.letter:>2}  {column.header}: {column.reading}. {column.note}".rstrip())


@click.command(epilog=f"Roles: {', '.join(ROLES)}.\n\nDefaults: {_DEFAULTS}.")
@click.argument("file", type=click.File("rb"))
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A .csv, .tsv or .xlsx file, in place of CSV on standard output.",
)
@click.option("--model", type=click.Choice(list(MODELS)), default=DECISION_MODEL, show_default=True)
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="HEADER=ROLE[:UNIT]",
    help='Correct a column, named by header or letter: "LT=buyer_lead_time:days".',
)
@click.option(
    "--default",
    "defaults",
    multiple=True,
    metavar="NAME=VALUE",
    help='Change a default: "vendor_lead_time=6 weeks".',
)
@click.option("--decimal", type=click.Choice(["point", "comma"]), help="The file's decimal mark.")
@click.option("--dates", type=click.Choice(DATE_ORDERS), help="The order of the file's dates.")
@click.option("--encoding", help="The file's text encoding, such as cp1250.")
@click.option("--sheet", help="The sheet of a workbook to read.")
def batch(
    file: BinaryIO,
    output: Path | None,
    model: str,
    columns: Sequence[str],
    defaults: Sequence[str],
    decimal: str | None,
    dates: str | None,
    encoding: str | None,
    sheet: str | None,
) -> None:
    """Find a policy for each item of a CSV, TSV or Excel FILE.

    Exits with 1 if some rows failed, and with 2 if the file cannot be used.
    """
    if output:
        _check_output(output, file)
    table = find_table(open_source(file.read(limits.FILE_BYTES + 1), encoding), sheet)
    readings = {
        key: text.lower().partition(":") for key, text in _pairs("--column", columns).items()
    }
    table = table.with_corrections(
        {key: (role, unit or None) for key, (role, _, unit) in readings.items()}
    )
    _say("How each column was read (--column corrects one):")
    _explain_columns(table)
    items = ItemList(
        table,
        model=model,
        defaults=_pairs("--default", defaults),
        decimal=_DECIMALS.get(decimal),
        date_order=dates,
    )
    for note in items.notes:
        _say(note)
    if missing := items.missing_columns:
        _say(
            "Not in the file, so from defaults (--default changes one): "
            f"{', '.join(f'{n}={items.defaults[n]}' for n in missing)}."
        )

    chunks = []
    with click.progressbar(
        length=len(items), label="Solving", file=sys.stderr, hidden=not sys.stderr.isatty()
    ) as bar:
        for chunk in solve_on_all_cores(items):
            chunks.append(chunk)
            bar.update(len(chunk))
    results = pd.concat(chunks, ignore_index=True)
    _write(results, output)

    errors = results["error"][results["error"] != ""]
    for error in errors[:_ERRORS_SHOWN]:
        _say(error)
    _say(f'Solved {len(results) - len(errors):,} of {len(results):,} items under "{model}".')
    sys.exit(1 if len(errors) else 0)


def _write(results: pd.DataFrame, output: Path | None) -> None:
    if output is None:
        export.write_csv(results, sys.stdout.buffer)
    elif output.suffix.lower() == ".xlsx":
        export.replace_file(output, export.workbook_file(results, "Policies", in_memory=False))
    else:
        export.replace_file(
            output, export.csv_file(results, "\t" if output.suffix.lower() == ".tsv" else ",")
        )
