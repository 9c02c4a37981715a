"""What the script and the styles take for granted in Streamlit's page, each under its name."""

import re
from urllib.parse import quote

import pytest

from tests import harness
from tests.browser.steps import main, open_drawer

MODULE = (harness.ROOT / "fsc/ui/browser/streamlit.js").read_text(encoding="utf-8")
STYLES = "".join(
    file.read_text(encoding="utf-8")
    for folder in ("assets", "fsc/ui/browser")
    for file in (harness.ROOT / folder).glob("*.css")
)

# By export: a page, and what is true there. `$` finds an element and `st` is the module.
EXPORTS = {
    "OPENER": ("overview", "$(st.OPENER).textContent.includes('Stock over time')"),
    "OPENED": ("overview", "$(st.OPENED).querySelector('svg')"),
    "downloadButton": ("working", "$(st.downloadButton(0)).textContent.includes('LaTeX')"),
    "IDLE_APP": ("working", "$(st.IDLE_APP).querySelector('h1')"),
    "OPEN_DRAWER": ("working", "$(st.OPEN_DRAWER).textContent.includes('import fsc')"),
    "CODE_BLOCK": ("working", "$(st.CODE_BLOCK).textContent.includes('import fsc')"),
    "codeIn": ("working", "st.codeIn($(st.CODE_BLOCK)).textContent.includes('import fsc\\n')"),
    "PLOTLY_CHART": ("overview", "$(st.PLOTLY_CHART).querySelector('svg')"),
    "figureIn": ("overview", "st.figureIn($(st.PLOTLY_CHART)).layout.xaxis.range.length == 2"),
    "SLIDER_TEXT": ("paper", "$('.st-key-undone input').getAttribute(st.SLIDER_TEXT)"),
    "sliderPlace": ("paper", "st.sliderPlace('undone') === 1"),
}
# By name in the styles: a page, and where it must be.
STYLED = {
    "stCaptionContainer": ("overview", ".st-key-title-row [data-testid=stCaptionContainer]"),
    "stCode": ("working", "[data-testid=stCode] pre"),
    "stColumn": ("working", ".st-key-working [data-testid=stColumn]:nth-child(3)"),
    "stLayoutWrapper": ("overview", "[data-testid=stLayoutWrapper] > * > .st-key-live-frames"),
    "stMainBlockContainer": ("overview", ".stMainBlockContainer h1"),
    "stMarkdownContainer": ("working", ".st-key-working [data-testid=stMarkdownContainer] > p"),
    "stPlotlyChart": ("overview", "[data-testid=stPlotlyChart] > .fsc-saving"),
}


@pytest.fixture(scope="module")
def pages(browser, url):
    opened = {
        "overview": harness.visit(browser, url),
        "working": harness.visit(browser, url + "working"),
        "paper": harness.visit(browser, url + "paper"),
    }
    main(opened["overview"]).get_by_text("Stock over time").click()
    open_drawer(opened["working"], "Copy as Python")
    main(opened["paper"]).get_by_role("slider").first.press("Home")
    main(opened["paper"]).get_by_role("slider").first.press("ArrowRight")
    for page in opened.values():
        page.evaluate("() => { window.$ = (selector) => document.querySelector(selector) }")
        page.evaluate(
            "async (url) => { window.st = await import(url) }",
            f"data:text/javascript,{quote(MODULE)}",
        )
    yield opened
    for page in opened.values():
        page.context.close()


@pytest.mark.parametrize("name", re.findall(r"^export \w+ (\w+)", MODULE, re.MULTILINE))
def test_the_script_finds(pages, name):
    page, fact = EXPORTS[name]
    pages[page].wait_for_function(f"() => {{ try {{ return {fact} }} catch {{}} }}")


@pytest.mark.parametrize("name", sorted(set(re.findall(r"\bst[A-Z]\w+", STYLES))))
def test_the_styles_find(pages, name):
    page, selector = STYLED[name]
    pages[page].wait_for_selector(selector, state="attached")
