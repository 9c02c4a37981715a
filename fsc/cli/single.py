"""`fsc solve` and `fsc tables`."""

import json
from dataclasses import replace
from typing import BinaryIO

import click

import fsc
from fsc import limits
from fsc.files.scenario_file import read_scenario
from fsc.formatting import money, percent
from fsc.models import MODELS
from fsc.studies import reproduction, wording


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--model", type=click.Choice(list(MODELS)), help="Use this model, not the file's.")
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
def solve(file: BinaryIO, model: str | None, as_json: bool) -> None:
    """Find the cheapest policy for a scenario FILE."""
    scenario, doubt = read_scenario(file.read(limits.SCENARIO_FILE_BYTES + 1))
    scenario = replace(scenario, model=model or scenario.model)
    best = fsc.solve(scenario)
    costs = best.costs
    for warning in filter(None, (doubt, *costs.warnings)):
        click.echo(f"Warning: {warning}", err=True)
    if as_json:
        result = {
            "name": scenario.name,
            "model": scenario.model,
            "policy": vars(best.policy),
            "total": costs.total,
            "parts": costs.parts,
            "fill_rate": costs.fill_rate,
            "warnings": costs.warnings,
        }
        click.echo(json.dumps(result, indent=2, ensure_ascii=False))
        return
    click.echo(f"Model: {scenario.model}, {MODELS[scenario.model].summary}\n")
    for firm, instruction in wording.instructions(best.policy, scenario).items():
        click.echo(f"{firm.capitalize()}: {instruction}.")
    click.echo(f"({wording.symbols(best.policy)})\n")
    rows = {wording.PART_LABELS[name]: money(cost) for name, cost in costs.parts.items()}
    rows |= {"Total a year": money(costs.total), "Fill rate when run": percent(costs.fill_rate)}
    for label, value in rows.items():
        click.echo(f"{label:<20}{value:>16}")


@click.command()
def tables() -> None:
    """Reproduce the paper's Tables 1-4."""
    frames = reproduction.all_tables()
    for number, frame in frames.items():
        text = frame.to_string(index=False, float_format=lambda x: f"{round(x, 2) + 0.0:.2f}")
        click.echo(f"Table {number}\n{text}\n")
    click.echo(reproduction.agreement(frames))
    for discrepancy in reproduction.discrepancies(frames):
        click.echo(str(discrepancy))
