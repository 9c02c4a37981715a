"""What a visitor can download or copy."""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from fsc.ui.sections import evidence
from tests import harness
from tests.browser.steps import download, main, open_drawer

SVG = "{http://www.w3.org/2000/svg}"
CHARTS = ".fsc-chart, [data-testid=stPlotlyChart]"


def saved_charts(page):
    for chart in page.locator(CHARTS).all():
        chart.hover()
        yield download(page, chart.get_by_role("button", name="Download as an SVG")).decode()


@pytest.mark.parametrize(
    ("path", "clicks", "count"),
    [
        ("", ["Stock over time"], 3),
        ("sensitivity?view=heat-map", [], 1),
        ("genetic", [], 2),
        ("decide", [label for label, *_ in evidence.FOLDS], 5),
        ("items", ["Try a sample", "One item"], 2),
    ],
)
def test_every_chart_saves_for_print_even_from_the_dark_theme(visit, url, path, clicks, count):
    page = visit(url + path, color_scheme="dark")
    for label in clicks:
        main(page).get_by_text(label).first.click()
        harness.settle(page)
    expect(page.locator(CHARTS)).to_have_count(count)
    for svg in saved_charts(page):
        sheet = ElementTree.fromstring(svg)
        assert sheet.find(f"{SVG}title").text
        assert sheet.find(f"{SVG}rect").get("fill") == "white"
        assert sheet.get("fill") == "#1c2430"
        assert not re.search(r"NaN|undefined|currentColor|var\(|rgba", svg)
        points_a_unit = (
            float(sheet.get("width")[:-2]) / 0.3528 / float(sheet.get("viewBox").split()[2])
        )
        sizes = [float(size) for size in re.findall(r'font-size="([\d.]+)"', svg)]
        assert min(sizes) * points_a_unit >= 9
        assert any(len(path.get("d")) > 20 for path in sheet.iter(f"{SVG}path"))


def test_the_working_is_typeset_and_saves_as_latex_and_python(visit, url):
    page = visit(url + "working")
    expect(page.locator(".st-key-working .katex").last).to_be_attached()
    assert page.locator(".katex-error").count() == 0
    source = download(page, page.get_by_role("button", name="LaTeX")).decode()
    assert r"\textbf{302.18} & \textbf{584.88}" in source
    open_drawer(page, "Copy as Python")
    expect(page.get_by_test_id("stCode")).to_contain_text("fsc.evaluate(")


def test_a_download_holds_what_was_typed_without_enter(visit, url):
    page = visit(url + "homework")
    for size in (2, 3, 4):
        page.get_by_role("textbox", name="Class size").fill(str(size))
        saved = download(page, page.get_by_role("button", name="The variants"))
        assert len(zipfile.ZipFile(io.BytesIO(saved)).namelist()) == size + 1


# Notes the picture that a slide is painted from.
PAINTED = """const { drawImage } = OffscreenCanvasRenderingContext2D.prototype;
    OffscreenCanvasRenderingContext2D.prototype.drawImage = function (image, ...place) {
        window.painted = image.src;
        drawImage.call(this, image, ...place);
    };"""
CUT_OFF = """() => [...document.querySelectorAll("text")].filter((text) => {
    const [box, sheet] = [text, document.documentElement].map((e) => e.getBoundingClientRect());
    return box.width && (box.left < sheet.left - 1 || box.right > sheet.right + 1);
}).map((text) => text.textContent)"""


@pytest.mark.parametrize("path", ["", "paper", "models", "decide"])
def test_a_slide_holds_the_whole_of_every_label(visit, url, path):
    page = visit(url + path, script=PAINTED)
    alone = page.context.new_page()  # like a picture, it has none of the dashboard's fonts
    expect(page.locator(CHARTS).first).to_be_visible()
    for chart in page.locator(CHARTS).all():
        chart.hover()
        download(page, chart.get_by_role("button", name="Download as a PNG"))
        alone.goto(page.evaluate("painted"))
        assert alone.locator("text").count() > 0
        assert alone.evaluate(CUT_OFF) == []


@pytest.mark.parametrize(
    ("path", "drawer", "script"),
    [
        ("?a3=30", "Share", ""),
        ("network", "Share", ""),
        ("working", "Copy as Python", ""),
        pytest.param("working", "Copy as Python", "navigator.clipboard.writeText = null", id="old"),
    ],
)
def test_links_and_programs_have_a_copy_button(visit, url, path, drawer, script):
    page = visit(url + path, script=script, permissions=["clipboard-read", "clipboard-write"])
    page.evaluate("navigator.clipboard.write([new ClipboardItem({'text/plain': 'before'})])")
    open_drawer(page, drawer)
    button = page.get_by_test_id("stCode").get_by_role("button")
    button.click()
    page.wait_for_function("document.querySelector('.fsc-copy').ariaLabel == 'Copied'")
    shown = page.get_by_test_id("stCode").inner_text()
    assert shown.startswith(url) or "import fsc\n" in shown
    assert page.evaluate("navigator.clipboard.readText()").strip() == shown.strip()


def test_a_table_has_no_export_of_its_own_which_would_carry_formulas(visit, url):
    table = visit(url + "network").get_by_test_id("stDataFrame")
    table.hover()
    expect(table.get_by_role("button", name="Search")).to_be_visible()
    expect(table.get_by_role("button", name="Download")).to_have_count(0)
