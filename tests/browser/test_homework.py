"""A student works one variant as its sheet says, and the teacher's key agrees."""

import csv
import io
import re
import zipfile

from playwright.sync_api import expect
from pytest import approx

from tests.browser.steps import download, main, type_into
from tests.harness import settle

POLICY = "(Q)", "(r)", "(K1)", "(K2)"


def numbers(text):
    return [float(x.replace(",", "")) for x in re.findall(r"-?\d[\d,]*(?:\.\d+)?", text)]


def total(page):
    return numbers(page.locator("#total strong").inner_text())[0]


def press(page, role, name):
    main(page).get_by_role(role, name=name).first.click()
    settle(page)


def type_policy(page, question):
    main(page).get_by_text("Type your own policy").click()
    given = re.search(r"policy \((.*?)\)", question)[1].split(", ")
    for label, text in zip(POLICY, given, strict=True):
        type_into(page, label, text)


def alpha_cut(page, question):
    main(page).get_by_role("button", name="α", exact=True).click()
    type_into(page, "α", str(numbers(question)[0]))
    return numbers(
        re.search(r"[Dd]emand [a-z ]*([\d.]+ to [\d.]*\d)", page.locator("#reading").inner_text())[
            1
        ]
    )


def quantity(page, _):
    return numbers(page.get_by_role("row", name="Fuzzy").first.inner_text())[:1]


def shortage(page, question):
    type_into(page, "Buyer's reorder point", str(numbers(question)[0]))
    said = page.locator("#buyer-reading").inner_text()
    return [float(x) for x in re.findall(r"(?:r, or|expected shortage is)\s([\d.]*\d)", said)]


def who_pays(page, question):
    type_policy(page, question)
    rows = (page.get_by_role("row", name=f"{firm}'s total") for firm in ("Buyer", "Vendor"))
    buyer, vendor = (joint - own for own, joint in (numbers(row.inner_text()) for row in rows))
    return [buyer, vendor, abs(buyer - vendor) / 2]


def three_totals(page, question):
    type_policy(page, question)
    totals = []
    for model in ("Paper's tables", "Paper's equations", "Long-run cost"):
        press(page, "radio", model)
        totals += numbers(page.get_by_test_id("stMetricValue").first.inner_text())
    return totals


def random_customers(page, _):
    main(page).get_by_text("More inputs").click()
    main(page).get_by_text("Random customers", exact=True).click()
    settle(page)
    return numbers(re.search(r"Buyer: order .*? falls to (\S+)", main(page).inner_text())[1])


def contract(page, question):
    before = total(page)
    type_into(page, "At most (a3)", str(numbers(question)[0]))
    expect(page.locator("#total strong")).not_to_have_text(f"{before:,.2f}")
    return [before - total(page)]


WAYS = alpha_cut, quantity, shortage, who_pays, quantity, three_totals, random_customers, contract


def test_every_exercise_can_be_worked_where_its_link_leads(visit, url):
    page = visit(url + "homework")
    type_into(page, "Seed", "5")
    type_into(page, "Class size", "2")
    archive, key, table = (
        download(page, page.get_by_role("button", name=name))
        for name in ("The variants", "The answer key", "The key as CSV")
    )
    assert key.count(b"<article>") == 2
    _, answers = csv.DictReader(io.StringIO(table.decode("utf-8-sig")))
    page.set_content(zipfile.ZipFile(io.BytesIO(archive)).read("variant-2.html").decode())
    items = page.get_by_role("listitem").all()
    for number, (item, way) in enumerate(zip(items, WAYS, strict=True), 1):
        opened = visit(item.get_by_role("link").get_attribute("href"))
        found = way(opened, item.inner_text())
        expected = [float(x) for name, x in answers.items() if name.startswith(f"{number}: ")]
        if number == 2:  # the signed distance is a step on the way to Q
            expected = expected[1:]
        assert found == approx(expected, abs=0.051), number
