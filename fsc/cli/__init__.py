"""The `fsc` command."""

import io
import os
import runpy
import sys
from typing import Any

import click

from fsc.cli.batch import backtest, batch
from fsc.cli.single import solve, tables
from fsc.errors import InputError
from fsc.locations import DASHBOARD
from fsc.messages import for_commands


class _UnusableInput(click.ClickException):
    exit_code = 2


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise _UnusableInput(f"{error.field}: {for_commands(error.problem)}") from None


@click.group(
    cls=_Commands,
    commands=[solve, tables, batch, backtest],
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.option("--port", type=click.IntRange(1, 65535), help="The dashboard's port.")
@click.option("--no-browser", is_flag=True, help="Start the dashboard without opening a browser.")
@click.pass_context
def main(context: click.Context, port: int | None, no_browser: bool) -> None:
    """Stock policies for a two-level supply chain with fuzzy demand.

    With no command, opens the dashboard on this computer.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # Windows fails on names outside its code page
    if context.invoked_subcommand is None:
        address = os.environ.get("STREAMLIT_SERVER_ADDRESS", "127.0.0.1")
        options = [f"--server.address={address}"]
        options += [f"--server.port={port}"] if port else []
        options += ["--server.headless=true"] if no_browser else []
        sys.argv[1:] = ["run", str(DASHBOARD / "app.py"), *options]
        runpy.run_module("streamlit", run_name="__main__")
