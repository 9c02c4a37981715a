"""Any of the related models: its formula, its inputs, and its crisp and fuzzy optima."""

import streamlit as st

from fsc.errors import InputError
from fsc.fuzzy.criteria import MEAN, USUAL_CRITERIA, criterion_named
from fsc.related import MODELS, Input, Model
from fsc.ui import programs
from fsc.ui.board import board, cost_ranges, related
from fsc.ui.board.related import BAND, FUZZY_COST, STOCKS, symbol
from fsc.ui.shell import address, page
from fsc.ui.widgets import copying, inputs, live, markup, parts


def _texts(key: str) -> dict[str, str]:
    examples = related.examples(MODELS[key])
    return {name: address.parsed(f"{key}.{name}", str) or text for name, text in examples.items()}


def _take_edits(key: str) -> None:
    examples, numbers = related.examples(MODELS[key]), {i.name: i for i in MODELS[key].inputs}
    for edit in board.edits("related"):
        name, text = cost_ranges.key_of(edit), edit.text.strip()
        if name in ("criterion", "against"):
            address.choose({name: text})
        elif name in examples:
            if one := numbers.get(name):
                value = related.value_of(one, _texts(key)[name])
                text = cost_ranges.edited(edit, value, most=one.most)
            address.choose({f"{key}.{name}": "" if text == examples[name] else text})


def _last_usable(key: str, criterion: str, texts: dict[str, str]) -> tuple[related.Given, str]:
    """The inputs to draw, and why they are not those that were typed."""
    model, kept = MODELS[key], f"related-{key}"
    try:
        related.optima(key, criterion, given := related.read(model, texts))
    except InputError as error:
        given = st.session_state.get(kept) or related.read(model, related.examples(model))
        return given, related.in_plain_words(model, error)
    st.session_state[kept] = given
    return given, ""


def _layout(model: Model, rows: str) -> str:
    place, stocks = board.text_place, live.chart_place(STOCKS, "Each stock against demand")
    assumed = f'<p class="fsc-hint">{markup.words(f"**Assumptions.** {model.assumptions}")}</p>'
    return (
        f'<div class="fsc-board fsc-related"><section class="fsc-inputs">{rows}'
        f"{place('hint', 'fsc-hint')}{assumed}</section><section><header>"
        f'{place("criteria", "fsc-choice")}</header><div class="fsc-pictures fsc-result"><div>'
        f"{live.chart_place(BAND, 'The cost against a decision, with its α-cuts as a band')}"
        f"{place('decisions', 'fsc-choice')}</div><div>"
        f"{live.chart_place(FUZZY_COST, 'The fuzzy cost at the optimum')}"
        f"{stocks if model.net_stocks else ''}</div></div>{place('optima', 'fsc-table fsc-result')}"
        '<div id="reading" class="fsc-result" role="status"></div></section></div>'
    )


def _choice(name: str, labels: dict[str, str], chosen: str) -> str:
    return "".join(board.button(label, name, x, pressed=x == chosen) for x, label in labels.items())


@parts.section
def _board(key: str) -> None:
    _take_edits(key)
    model, texts = MODELS[key], _texts(key)
    criterion = address.parsed("criterion", lambda text: criterion_named(text).name) or MEAN
    given, problem = _last_usable(key, criterion, texts)
    decisions = {
        name: symbol(name) for name in related.optima(key, criterion, given).fuzzy.decisions
    }
    against = address.parsed("against", str)
    against = against if against in decisions else next(iter(decisions))
    found = related.result(key, criterion, given, against)

    criteria = {name: name.capitalize() for name in (*USUAL_CRITERIA, criterion)}
    usual_hint = "Press ± to make an input fuzzy, or type a range such as 3..5..9."
    scene = found.scene | {
        board.STALE: bool(problem),
        "hint": markup.waiting(problem) if problem else markup.passage(usual_hint),
        "criteria": "Criterion " + _choice("criterion", criteria, criterion),
        "decisions": "against " + _choice("against", decisions, against)
        if decisions.keys() - {against}
        else "",
    }
    used: list[Input] = model.inputs_in_use(_readable_choices(model, texts))
    rows, controls = related.controls(model, texts, used)
    board.show("related", _layout(model, rows), scene, controls)
    copying.offer(programs.related, key, criterion, dict(given))
    title = f"{model.title}: the crisp and the fuzzy optimum, by the {criterion}"
    parts.downloads(found.rows, found.header, title, (found.curves, key))
    symbols = [f"{symbol(one.name)}: {one.label.lower()}, {one.unit}" for one in used]
    symbols += [f"{symbol(name)}: {model.decisions[name].lower()}" for name in decisions]
    st.markdown(f"**Symbols.** {markup.literal('; '.join(symbols))}.")
    st.markdown(f"**Criterion.** The {criterion} is {criterion_named(criterion).meaning}.")


def _readable_choices(model: Model, texts: dict[str, str]) -> dict[str, str]:
    """The settings that decide which inputs there are, without any that is mistyped."""
    return {s.name: texts[s.name] for s in model.settings if texts[s.name] in map(str, s.choices)}


with page.begin():
    chosen = inputs.page_option("kind", {key: model.title for key, model in MODELS.items()}, "eoq")
with st.container(horizontal=True, vertical_alignment="center", key="formula"):
    st.markdown(rf"$\displaystyle C = {MODELS[chosen].formula}$", width="content")
    st.caption(f"{MODELS[chosen].source}.", width="stretch")
_board(chosen)
