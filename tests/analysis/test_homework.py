import html
import io
import re
import zipfile
from urllib.parse import parse_qs, urlsplit

import pytest

import fsc
from fsc import limits
from fsc.analysis import homework
from fsc.charts import homework as files
from fsc.problem import links
from fsc.problem.entries import from_entries
from tests.harness import ROOT

MANUAL = homework.Variant(fsc.paper_example("operating"), 0.5, fsc.Triangle(3, 5, 13), 16, 19)


def set_of(variants):
    return files.HomeworkSet(variants, [*map(homework.worked, variants)], "https://example.org/a")


def test_the_manuals_exercises_are_a_variant_with_the_manuals_answers():
    text = " ".join((ROOT / "docs/teaching.md").read_text(encoding="utf-8").split())
    exercises = homework.worked(MANUAL).exercises
    for number, one in enumerate(exercises, 1):
        assert f"**{number}. {one.question}** {one.answer}" in text
    by_hand = [[*one.figures.values()] for one in exercises if "By hand" in one.question]
    assert 2 * len(by_hand) >= len(exercises)
    expected = [11.5, 19], [6.5, (2 * 6.5 * 360 / 6) ** 0.5], [3, 9**3 / (3 * 15 * 12)], [22]
    assert by_hand == [pytest.approx(figures) for figures in expected]


def test_a_seed_gives_one_set_in_which_no_two_are_alike():
    full = homework.variants(7, limits.CLASS_SIZE)
    assert homework.variants(7, 5) == full[:5] != homework.variants(8, 5)
    assert len({(v.scenario.demand, v.scenario.buyer, v.scenario.vendor) for v in full}) == len(
        full
    )
    assert set_of(full[:2]).sheets() == set_of(homework.variants(7, 2)).sheets()


def test_the_set_of_a_seed_never_changes():
    (first,) = homework.variants(1, 1)
    assert (first.scenario.demand, *first[1:]) == (
        fsc.Triangle(7, 13, 27),
        0.7,
        fsc.Triangle(3, 4, 14),
        14,
        19,
    )


@pytest.mark.parametrize("size", [0, limits.CLASS_SIZE + 1, 2.5])
def test_a_class_size_out_of_range_is_refused(size):
    with pytest.raises(fsc.InputError, match="class size"):
        homework.variants(1, size)


def test_each_sheet_links_to_its_own_numbers_and_only_the_key_has_the_answers():
    variants = homework.variants(3, 4)
    archive = zipfile.ZipFile(io.BytesIO(set_of(variants).sheets()))
    *names, everyone = archive.namelist()
    keys = set_of(variants).answer_key().split("<article>")[1:]
    for variant, name, key in zip(variants, names, keys, strict=True):
        sheet = archive.read(name).decode()
        assert sheet.count('href="https://example.org/a/') == 8
        query = urlsplit(html.unescape(re.search('href="(.*?)"', sheet)[1])).query
        scenario = from_entries(links.read(parse_qs(query, keep_blank_values=True))[0])
        assert scenario == variant.scenario
        assert scenario.name in archive.read(everyone).decode()
        best = fsc.solve(scenario).costs
        assert f"{best.total:,.2f}" not in sheet
        assert "".join(f"<td>{x:,.2f}</td>" for x in (*best.parts.values(), best.total)) in key
        typed = fsc.Policy(
            *map(float, re.search(r"Type the policy \(([^)]*)\)", sheet)[1].split(","))
        )
        ending = key.partition("The working")[2].rpartition("<tr>")[2]
        for model in ("tables", "equations"):
            studied = fsc.Scenario.from_dict(scenario.to_dict() | {"model": model})
            assert f"{fsc.evaluate(studied, typed).total:,.2f}" in ending
