"""For each study page, a short program in public names that prints the page's numbers."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from string import Template

from fsc.analysis.sweeps import HeatMap
from fsc.formatting import told_apart
from fsc.fuzzy import Shape
from fsc.fuzzy.criteria import USUAL_CRITERIA
from fsc.io.python_source import literal
from fsc.optimize.genetic import Settings
from fsc.paper import published
from fsc.problem import Policy, Scenario
from fsc.problem.fields import FIELDS, FIRMS, OPTIONS, POINTS
from fsc.problem.parameters import PARAMETERS, axis_title


def program(body: str, /, **values: object) -> str:
    """`$name` in `body` stands for that value as Python. The imports follow from the body."""
    body = textwrap.dedent(body).strip()
    imports = "import fsc\n\n"
    if "np." in body:
        imports = f"import numpy as np\n\n{imports}"
    if "replace(" in body:
        imports = f"from dataclasses import replace\n\n{imports}"
    written = {name: literal(value) for name, value in values.items()}
    return imports + Template(body).substitute(written) + "\n"


def overview(scenario: Scenario, own: Policy | None, alpha: float | None = None) -> str:
    body = """
        scenario = $scenario
        best = fsc.solve(scenario)
        print(best.policy)
        print(f"total {best.costs.total:,.2f}")
        for part, cost in best.costs.parts.items():
            print(f"{part} {cost:,.2f}")"""
    if own:
        body += """
        own = $own
        print(f"your policy {fsc.evaluate(scenario, own).total:,.2f}")"""
    if scenario.problem.has_fuzzy_costs:
        body += """
        risk = fsc.robustness(scenario)
        print("total from {:,.2f} to {:,.2f}".format(*risk.total_range))
        print(f"at most {risk.worst_regret:,.2f} from the best policy")"""
    if alpha is not None:
        body += """
        cost = fsc.fuzzy_cost(replace(scenario, model="operating"), best.policy)
        print("alpha-cut from {:,.2f} to {:,.2f}".format(*cost.alpha_cut($alpha)))"""
    return program(body, scenario=scenario, own=own, alpha=alpha)


def criteria(scenario: Scenario) -> str:
    body = """
        scenario = $scenario
        criteria = $criteria
        for criterion in criteria:
            best = fsc.solve(scenario, criterion=criterion)
            cost = fsc.fuzzy_cost(scenario, best.policy)
            values = [best.costs.total, *map(cost.defuzzify, criteria[1:])]
            print(criterion, best.policy, *(f"{value:,.2f}" for value in values))"""
    return program(body, scenario=scenario, criteria=USUAL_CRITERIA)


def shortage(scenario: Scenario, points: Sequence[float]) -> str:
    body = """
        scenario = $scenario
        buyer = scenario.lead_time_demand
        demands = {"buyer": buyer, "vendor": buyer.scaled(scenario.lead_time_ratio)}
        for (firm, demand), point in zip(demands.items(), $points):
            # The centroid of the part of demand above the reorder point, less that point.
            short = 0
            if point < demand.high:
                x = np.linspace(max(point, demand.low), demand.high, 100_001)
                short = np.average(x - point, weights=demand.membership(x))
            print(f"{firm}: {short:,.4f} short in a cycle")"""
    return program(body, scenario=scenario, points=points)


def published_table(number: int, value: float) -> str:
    parameter, values, _ = published.SWEEPS[number]
    body = """
        for model in ("tables", "equations"):
            table = fsc.sweep(fsc.paper_example(model), $parameter, $values)
            print(model, *(f"{total:,.2f}" for total in table["total"]))

        (total,) = fsc.sweep(fsc.paper_example("tables"), $parameter, [$value])["total"]
        print(f"at the slider {total:,.2f}")"""
    return program(body, parameter=parameter, values=list(values), value=value)


def paper() -> str:
    body = """
        for model in ("tables", "equations"):
            example = fsc.paper_example(model)
            optima = [fsc.solve(example, subproblem) for subproblem in (1, 2, 3, 4)]
            print(model, "Table 1:", *(f"{best.costs.total:.2f}" for best in optima))
            for number, parameter, first, last in $sweeps:
                totals = fsc.sweep(example, parameter, range(first, last + 1))["total"]
                print(model, f"Table {number}:", *(f"{total:.2f}" for total in totals))

        published = fsc.solve(fsc.paper_example("tables")).policy
        costs = fsc.evaluate(fsc.paper_example("equations"), published)
        print(f"the published policy, by the equations: {costs.total:.2f}")"""
    sweeps = [(n, s.parameter, s.values[0], s.values[-1]) for n, s in published.SWEEPS.items()]
    return program(body, sweeps=sweeps)


def models(chooser: str) -> str:
    body = """
        policy = fsc.solve(fsc.paper_example($chooser)).policy
        for model in ("tables", "equations", "operating"):
            example = fsc.paper_example(model)
            price, optimum = fsc.evaluate(example, policy), fsc.solve(example).costs
            print(f"{model}: this policy {price.total:,.2f}, its optimum {optimum.total:,.2f}")"""
    return program(body, chooser=chooser)


def working(scenario: Scenario, policy: Policy, models: Sequence[str]) -> str:
    body = """
        scenario = $scenario
        policy = $policy
        demand = scenario.lead_time_demand
        print(f"lambda {demand.centroid:.7g}, theta {demand.reciprocal_centroid:.7g}")
        for model in $models:
            costs = fsc.evaluate(replace(scenario, model=model), policy)
            parts = " + ".join(f"{part:,.2f}" for part in costs.parts.values())
            print(f"{model}: {parts} = {costs.total:,.2f}")"""
    return program(body, scenario=scenario, policy=policy, models=models)


def sweep(scenario: Scenario, parameter: str, values: Sequence[float]) -> str:
    scale = PARAMETERS[parameter].scale
    labels = told_apart([value * scale for value in values])
    decimals = max(len(label.partition(".")[2]) for label in labels)
    in_days = f" * {scale:g}  # from years" if PARAMETERS[parameter].is_time else ""
    body = f"""
        scenario = $scenario
        values = $values
        table = fsc.sweep(scenario, $parameter, values)
        swept = table.pop($parameter){in_days}
        table.insert(0, $title, swept.map("{{:,.{decimals}f}}".format))
        table["fill_rate"] = table["fill_rate"].map("{{:.2%}}".format)
        print(table.to_string(index=False, float_format="{{:,.2f}}".format))"""
    title = axis_title(parameter, scenario)
    return program(body, scenario=scenario, parameter=parameter, values=values, title=title)


def tornado(scenario: Scenario, ends: Sequence[tuple[str, float, float]]) -> str:
    body = """
        scenario = $scenario
        ends = $ends
        for parameter, lowered, raised in ends:
            totals = fsc.sweep(scenario, parameter, [lowered, raised])["total"]
            print(parameter, *(f"{total:,.2f}" for total in totals))"""
    return program(body, scenario=scenario, ends=ends)


def _moves(scenario: Scenario, values: Mapping[str, str]) -> Iterator[str]:
    """Arguments of `replace` that set each parameter to a variable, as `with_values` does."""
    if points := ", ".join(f'"{key}": {to}' for key, to in values.items() if key in POINTS):
        yield f"demand=scenario.demand.moved({{{points}}})"
    yield from (f"{key}={to}" for key, to in values.items() if key in OPTIONS)
    for firm in FIRMS:
        own = []
        for key, to in values.items():
            if FIELDS[key].firm == firm:
                now, cost = f"scenario.{firm}.{FIELDS[key].name}", scenario.input(key)
                is_scaled = isinstance(cost, Shape) and cost.centroid
                value = f"{now}.scaled({to} / {now}.centroid)" if is_scaled else to
                own.append(f"{FIELDS[key].name}={value}")
        if own:
            yield f"{firm}=replace(scenario.{firm}, {', '.join(own)})"


def heat_map(scenario: Scenario, grid: HeatMap) -> str:
    moves = _moves(scenario, {grid.across: "across", grid.up: "up"})
    arguments = "".join(f"\n{' ' * 24}{move}," for move in moves)
    body = f"""
        scenario = $scenario
        for up in np.linspace(*$up):
            row = []
            for across in np.linspace(*$across):
                try:
                    varied = replace(
                        scenario,{arguments}
                    )
                    row.append(f"{{fsc.solve(varied).costs.total:,.2f}}")
                except fsc.InputError:  # not a valid scenario
                    row.append("-")
            print(*row)"""
    across, up = ([x[0], x[-1], len(x)] for x in (grid.across_values, grid.up_values))
    return program(body, scenario=scenario, across=across, up=up)


def genetic(scenario: Scenario, settings: Settings, seed: int, generation: int) -> str:
    """The run as far as it has come, or all of it if it has not begun."""
    changed = {name: x for name, x in vars(settings).items() if x != getattr(Settings(), name)}
    options = "".join(f", {name}={literal(value)}" for name, value in changed.items())
    body = f"""
        scenario = $scenario
        print(f"optimum {{fsc.solve(scenario).costs.total:,.2f}}")
        run = fsc.run_ga(scenario, seed=$seed{options})
        for record in run.history:
            if record.generation == $generation:
                print(f"sub-problem {{record.subproblem}}: {{record.best:,.2f}}")"""
    return program(
        body, scenario=scenario, seed=seed, generation=generation or settings.generations
    )


def related(key: str, criterion: str, given: Mapping[str, object]) -> str:
    inputs = "".join(f"\n{' ' * 12}{name}=${name}," for name in given)
    body = f"""
        model, criterion = fsc.related.MODELS[$_key], $_criterion
        given = dict({inputs}
        )
        crisp = model.solve(**model.most_likely(**given))
        fuzzy = model.solve(criterion, **given)
        for name, best in (("crisp", crisp), ("fuzzy", fuzzy)):
            judged = model.evaluate(best.decisions, criterion, **given)
            print(name, best.decisions)
            print(f"{{judged.value:,.2f}}, at worst {{judged.cost.high:,.2f}}")"""
    return program(body, _key=key, _criterion=criterion, **given)
