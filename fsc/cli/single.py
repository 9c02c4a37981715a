"""`fsc solve` and `fsc tables`."""

import json
from dataclasses import replace
from typing import BinaryIO

import click

import fsc
from fsc import limits
from fsc.analysis import reproduction
from fsc.analysis.robustness import in_words, robustness_with
from fsc.analysis.sweeps import solve_quietly
from fsc.errors import quoted
from fsc.formatting import exact, money, percent
from fsc.fuzzy.criteria import MEAN, USUAL_CRITERIA, criterion_named
from fsc.io.scenario_file import read_scenario_or_network
from fsc.methods.models import MODELS
from fsc.methods.optimum import NetworkSolution
from fsc.problem import (
    DECISION_MODEL,
    Costs,
    Network,
    NetworkPolicy,
    Policy,
    Problem,
    Rules,
    Scenario,
    wording,
)
from fsc.problem.network import check_model


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--model", type=click.Choice(list(MODELS)), help="Use this model, not the file's.")
@click.option(
    "--criterion",
    default=MEAN,
    metavar="NAME",
    help=f"What to make least, under operating: {', '.join(map(quoted, USUAL_CRITERIA))}, or "
    f"another of the manual's. Keep the quotation marks.  [default: {MEAN}]",
)
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
def solve(file: BinaryIO, model: str | None, criterion: str, as_json: bool) -> None:
    """Find the cheapest policy for a scenario or network FILE."""
    scenario, warning = read_scenario_or_network(file.read(limits.NETWORK_FILE_BYTES + 1))
    if isinstance(scenario, Network):
        check_model(model)
        _print_network(scenario, fsc.solve(scenario, criterion=criterion), warning, as_json)
        return
    scenario = replace(scenario, model=model or scenario.model)
    best, chosen = fsc.solve(scenario, criterion=criterion), criterion_named(criterion)
    _warn(warning, best.costs)
    if as_json:
        ranking = {"criterion": chosen.name, "value": best.value}
        _print_json(scenario, scenario.model, vars(best.policy), best.costs, **ranking)
        return
    click.echo(f"Model: {scenario.model}, {MODELS[scenario.model].summary}\n")
    for firm, instruction in wording.instructions(best.policy, scenario).items():
        click.echo(f"{firm.capitalize()}: {instruction}.")
    click.echo(f"({wording.symbols(best.policy)})\n")
    if scenario.model == DECISION_MODEL:
        _print_rule_for_any_stock(scenario.problem, best.policy)
    if chosen.name != MEAN:
        cost = fsc.fuzzy_cost(scenario, best.policy)
        click.echo(f"Criterion: {chosen.name}, {chosen.meaning}. Its value is {money(best.value)}.")
        click.echo(
            f"The fuzzy cost runs from {money(cost.low)} to {money(cost.high)}. On average:\n"
        )
    _print_costs(scenario, best.costs)


def _print_network(
    network: Network, best: NetworkSolution, warning: str | None, as_json: bool
) -> None:
    policy, costs = best.policy, best.costs
    _warn(warning, costs)
    if as_json:
        _print_json(network, DECISION_MODEL, policy.to_dict(), costs, fill_rates=costs.fill_rates)
        return
    rows: list[tuple[str, ...]] = [("", "Orders", "At", "Fill rate")]
    if network.problem.warehouse:
        rows.append(("Vendor", *map(exact, policy.vendor), ""))
    for buyer, rule, served in zip(network.buyers, policy.buyers, costs.fill_rates, strict=True):
        rows.append((buyer.name, *map(exact, rule), percent(served)))
    width = max(len(row[0]) for row in rows)
    for name, *cells in rows:
        click.echo(f"{name:<{width}}{''.join(f'{cell:>12}' for cell in cells)}".rstrip())
    click.echo("\nThe policy is the cheapest that a search found.\n")
    _print_rule_for_any_stock(network.problem, policy)
    _print_costs(network, costs)


def _print_rule_for_any_stock(problem: Problem, policy: Policy | NetworkPolicy) -> None:
    rules = Rules.of(problem, policy)
    if rules.warehouse and (below := rules.warehouse_orders_below) is not None:
        rule = wording.warehouse_rule(rules.warehouse.order_quantity, below, wording.units(problem))
        click.echo(f"A real vendor's stock is rarely whole lots. It should {rule}.\n")


def _warn(warning: str | None, costs: Costs) -> None:
    for text in filter(None, (warning, *costs.warnings)):
        click.echo(f"Warning: {text}", err=True)


def _print_json(
    scenario: Scenario | Network, model: str, policy: object, costs: Costs, **more: object
) -> None:
    if scenario.problem.has_fuzzy_costs:
        risk = robustness_with(solve_quietly, scenario, costs)
        more["total_range"] = risk.total_range
        if risk.worst_regret is not None:
            more["worst_regret"] = risk.worst_regret
    result = {
        "name": scenario.name,
        "model": model,
        "policy": policy,
        "total": costs.total,
        "parts": costs.parts,
        "fill_rate": costs.fill_rate,
        **more,
        "warnings": costs.warnings,
    }
    click.echo(json.dumps(result, indent=2, ensure_ascii=False))


def _print_costs(scenario: Scenario | Network, costs: Costs) -> None:
    parts = wording.parts_of(scenario.problem, costs)
    rows = {wording.PART_LABELS[name]: money(cost) for name, cost in parts.items()}
    rows |= {"Total a year": money(costs.total), "Fill rate when run": percent(costs.fill_rate)}
    for label, value in rows.items():
        click.echo(f"{label:<20}{value:>16}")
    if scenario.problem.has_fuzzy_costs:
        risk = robustness_with(solve_quietly, scenario, costs)
        click.echo(f"\n{in_words(risk.fuzzy_total, risk.worst_regret)}")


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
