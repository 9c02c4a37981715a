import csv
import datetime
import io
import zipfile

import openpyxl
import pandas as pd
import pytest
import xlwt
from pytest import approx

import fsc
from fsc import limits
from fsc.files import export
from fsc.files.lists import ItemList, find_table, open_source
from fsc.files.lists.headers import read_header
from fsc.files.lists.results import solve_in_chunks
from fsc.files.lists.template import template
from fsc.files.pasted_sales import read_pasted_sales
from tests.cases import DATA

CLEAN = (DATA / "lists/items_clean.csv").read_text(encoding="utf-8")
ROWS = list(csv.reader(io.StringIO(CLEAN)))


def read(data, corrections=None, **options):
    data = data.encode() if isinstance(data, str) else data
    return ItemList(find_table(open_source(data)).with_corrections(corrections or {}), **options)


def sample(name):
    return read((DATA / f"lists/{name}.csv").read_bytes())


def numbers(scenario):
    firms = (scenario.buyer, scenario.vendor)
    fields = ("order_cost", "holding_cost", "shortage_cost", "lead_time")
    return [
        *scenario.lead_time_demand.points,
        *(getattr(firm, name) for firm in firms for name in fields),
    ]


def assert_is_clean_list(items):
    assert [item.name for item in items] == ["Café crème 250 g", "00417", "Kettle Größe L"]
    assert [(item.error, item.warnings) for item in items] == [("", ())] * 3
    assert numbers(items[2].scenario) == approx(
        [700, 1050, 1750, 45, 4.75, 6, 7 / 365, 1250.5, 1.9, 1.5, 63 / 365]
    )
    for item, clean in zip(items, read(CLEAN), strict=True):
        assert numbers(item.scenario) == approx(numbers(clean.scenario))


def delimited(rows, separator=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(rows)
    return text.getvalue()


def workbook(*sheets):
    """A cell may be a pair of a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for line, row in enumerate(rows, 1):
            for place, cell in enumerate(row, 1):
                value, number_format = cell if isinstance(cell, tuple) else (cell, "General")
                sheet.cell(line, place, value).number_format = number_format
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize("name", ["items_clean", "items_german_excel", "items_planner_words"])
def test_spellings_of_one_list(name):
    assert_is_clean_list(sample(name))


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
@pytest.mark.parametrize(
    ("separator", "line_end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")]
)
def test_encodings_separators_and_line_ends(encoding, separator, line_end):
    assert_is_clean_list(read(delimited(ROWS, separator, lineterminator=line_end).encode(encoding)))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Чайник большой", "cp1251"), ("ケトル 大", "cp932"), ("👩‍🔬 №７", "utf-8")],
)
def test_names_in_other_scripts_are_kept(name, encoding):
    assert read(f"item,a1,a2,a3\n{name},1,2,3".encode(encoding))[0].name == name


@pytest.mark.parametrize(
    "rows",
    [
        [["Plan for spring"], [], ["Item list", "2026"], *ROWS, [], ["Total", "784"]],
        [["", *row, "", ""] for row in ROWS],
        [row[::-1] for row in ROWS],
        [[title.upper().replace("_", "  ") for title in ROWS[0]], *ROWS[1:]],
        [[title.replace("_", "") for title in ROWS[0]], *ROWS[1:]],
        [[title.title().replace("_", "") for title in ROWS[0]], *ROWS[1:]],
        [ROWS[0], ["", *"---", "", "", *"$$$$$$"], *ROWS[1:]],
        [
            ROWS[0],
            ["", "", "", "", "days", "days"],
            *([cell.removesuffix(" days") for cell in row] for row in ROWS[1:]),
        ],
        [ROWS[0], ROWS[1], ROWS[0], ['="00417"', *ROWS[2][1:]], ROWS[3]],
        [[f" {cell}\xa0" for cell in row] for row in ROWS],
    ],
)
def test_layouts(rows):
    assert_is_clean_list(read(delimited(rows)))


def test_workbook_on_a_later_sheet_with_formats_that_carry_meaning():
    rows = [ROWS[0], ROWS[1], [(417, "00000"), 14, 21, 42, (2, '0 "weeks"'), *ROWS[2][5:]], ROWS[3]]
    items = read(workbook([["Read me"], ["The list is on the next sheet"]], rows))
    assert_is_clean_list(items)
    assert 'The sheet "Sheet1" was read' in items.notes[0]


def test_old_excel_workbook():
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Items")
    for line, row in enumerate(ROWS):
        for place, cell in enumerate(row):
            sheet.write(line, place, float(cell) if line and place > 5 else cell)
    book.save(buffer)
    assert_is_clean_list(read(buffer.getvalue()))


def test_the_template_reads_the_same_as_csv_and_as_workbook():
    as_csv, as_workbook = (
        read(export.csv_file(template())),
        read(export.workbook_file(template(), "Items")),
    )
    assert list(as_csv) == list(as_workbook)
    assert (as_csv[1].name, as_csv.missing_columns) == ("00417", [])


@pytest.mark.parametrize(
    ("header", "role", "unit"),
    [
        ("Item code", "item", None),
        ("Pessimistic (units/wk)", "a1", "week"),
        ("Most likely", "a2", None),
        ("At most per month", "a3", "month"),
        ("Max demand during lead time", "a3", "lead time"),
        ("DC LT [d]", "vendor_lead_time", "day"),
        ("Retailer cost per order", "buyer_order_cost", None),
        ("Warehouse carrying cost %", "vendor_holding_cost", "share"),
        ("Store holding cost per unit per month", "buyer_holding_cost", "month"),
        ("Depot backorder penalty", "vendor_shortage_cost", None),
        ("h_A", "vendor_holding_cost", None),
        ("Service level (%)", "min_fill_rate", None),
        ("Case size", "pack_size", None),
        ("Unit price (EUR)", "buyer_unit_cost", None),
        ("Annual demand", "annual_demand", None),
        ("Min order qty", "ignore", None),
        ("Max lead time", "ignore", None),
        ("Max stock", "ignore", None),
        ("Supplier", "ignore", None),
        ("Std cost", "buyer_unit_cost", None),
        ("L/T (days)", "buyer_lead_time", "day"),
        ("Worst case", "a1", None),
        ("Avg weekly sales", "a2", "week"),
        ("Qty/case", "pack_size", None),
        ("Week commencing", "date", "week"),
        ("Week no", "date", "week"),
        ("Sales date", "date", None),
        ("Invoice date", "date", None),
        ("Short description", "item", None),
        ("Lead time A (days)", "vendor_lead_time", "day"),
        ("Order cost (B)", "buyer_order_cost", None),
        ("Holding cost a year", "buyer_holding_cost", "year"),
        ("Lagerkosten (€/a)", "buyer_holding_cost", "year"),
        ("Holding cost, % of value", "buyer_holding_cost", "share"),
        ("Store fixed cost", "buyer_order_cost", None),
        ("Cost per unit short", "buyer_shortage_cost", None),
        ("Delivery days", "buyer_lead_time", "day"),
        ("Upper bound", "a3", None),
        ("Most", "a3", None),
        ("Mindestbedarf", "a1", None),
        ("D", "annual_demand", None),
        ("h_B (% p.a.)", "buyer_holding_cost", "share"),
        ("Vendor's lead time (L_A), weeks", "vendor_lead_time", "week"),
        ("πB", "buyer_shortage_cost", None),
        ("A_A", "vendor_order_cost", None),
        ("Likely from (b1)", "b1", None),
        *(
            (header, "ignore", None)
            for header in (
                "Stock value",
                "Storage location",
                "On hold",
                "Backorders",
                "Stockout days",
                "Cost per case",
                "Total holding cost",
                "Annual ordering cost",
                "Open PO cost",
                "Holding cost per quarter",
                "Lead time std dev (days)",
                "Invoice no",
                "a1 per quarter",
                "a3 (000s)",
                "h_B (cents)",
                "Annual order qty",
                "Min level",
                "Units in stock",
                "Sales ($)",
            )
        ),
    ],
)
def test_headers(header, role, unit):
    assert read_header(0, header)[2:4] == (role, unit)


@pytest.mark.parametrize("headers", ["low,peak,high", "min,average,peak", "least,likely,most"])
def test_peak_is_the_highest_demand_unless_another_column_is(headers):
    assert read(f"item,{headers}\nA,1,2,4")[0].scenario.demand == fsc.Triangle(1, 2, 4)


def test_working_days_are_five_to_a_week():
    rows = "item,a1,a2,a3,{}\nA,1,2,4,10\nB,1,2,4,10 d"
    named = read(rows.format("Lead time (business days)"))
    corrected = read(rows.format("Wait"), {"Wait": ("buyer_lead_time", "working days")})
    for item in (*named, *corrected):
        assert item.scenario.buyer.lead_time == 14 / 365
        assert "five working days" in item.warnings[0]


def test_a_column_may_give_each_row_its_period_of_demand():
    items = read("item,a1,a2,a3,Demand period\nA,1,2,4,week\nB,1,2,4,months")
    assert [item.scenario.demand_per for item in items] == ["week", "month"]


def test_a_column_of_units_goes_with_what_stands_to_its_left():
    (item,) = read("item,min,likely,max,Unit,Lead time,UoM\nA,1,2,4,units/day,2,weeks")
    assert (item.scenario.demand_per, item.scenario.buyer.lead_time) == ("day", 14 / 365)
    assert 'column B ("Basis")' in read("item,Basis,min,likely,max\nA,weekly,1,2,4").notes[0]
    assert read("item,min,likely,max,Unit\nA,1,2,4,pcs").notes == []


def test_one_lead_times_unit_is_not_lent_to_the_other():
    rows = "item,a1,a2,a3,Store LT,Unit,Depot LT{}\nA,1,2,4,7,days,4{}"
    assert read(rows.format(" (weeks)", ""))[0].scenario.vendor.lead_time == 28 / 365
    assert "has no unit of time" in read(rows.format(",Unit", ",weeks"))[0].error


def test_a_mistyped_year_does_not_become_centuries_without_sales():
    text = "date,sku,qty\n2026-02-02,A,5\n2026-02-03,A,6\n2206-02-09,A,7"
    assert "mistyped year" in read(text, {"qty": ("sold", "week")})[0].error


def test_an_unknown_name_among_the_periods_is_reported():
    assert read("sku,gen,feb,mrt,apr,mei\nA,1,2,3,4,5")[0].scenario.demand.points == (1, 3, 5)
    assert 'column D ("maalis")' in read("sku,jan,feb,maalis,apr\nA,1,2,3,4").notes[0]


@pytest.mark.parametrize("names", [("MUG", "JUG"), ("00417", "00418")])
def test_items_across_the_top(names):
    rows = [["Week", *names, "Total"], ["2026-02-02", 96, 12, 108], ["2026-02-09", 107, 0, 107]]
    rows += [["2026-02-16", 88, "x", 88]]
    good, bad = read(delimited(rows))
    assert (good.name, good.scenario.demand_per) == (names[0], "week")
    assert good.scenario.demand == fsc.Triangle(88, 96, 107)
    assert bad.error.startswith(f'Line 4, column C ("{names[1]}"): "x" is not a number')


@pytest.mark.parametrize(("unit", "points"), [("week", (0, 1, 16)), ("month", (2, 3, 43))])
def test_single_sales_are_added_up_to_the_period_that_is_asked_for(unit, points):
    sales = {"02-02": 5, "02-04": 6, "02-09": 7, "02-13": 9, "02-25": 16, "03-03": 3, "04-07": 2}
    text = "date,sku,qty\n" + "".join(f"2026-{day},A,{units}\n" for day, units in sales.items())
    (item,) = read(text, {"qty": ("sold", unit)})
    assert item.scenario.demand.points == points
    assert f"Rows in the same {unit} were added" in " ".join(item.warnings)


def test_a_long_history_under_unknown_headers_is_not_taken_for_items_across_the_top():
    rows = [[f"2026-02-{day}", item, 5] for day in (10, 17, 24) for item in (417, 418)]
    with pytest.raises(fsc.InputError, match="no demand was found"):
        read(delimited([["date", "Tuote", "Myynti"], *rows]))


def test_week_53_and_the_next_week_1_stay_apart():
    (item,) = read("week,sku,qty\n2026-W52,A,1\n2026-W53,A,2\n2027-W01,A,4\n2027-W02,A,3")
    assert item.scenario.demand.points == (1, 2.5, 4)


def test_bad_rows_keep_their_place_with_line_column_and_cause():
    frame = pd.concat(solve_in_chunks(sample("items_bad_rows"))).set_index("item")
    assert list(frame["total"].notna()) == [True, False, False, False, False, True]
    for item, words in {
        "swapped": 'Line 3, column B ("a1"): 210 is above a2',
        "no figure": 'Line 4, column C ("a2"): "n/a" is not a number',
        "no unit": 'Line 5, column E ("buyer_lead_time"): "7" has no unit',
        "free storage": 'Line 6, column I ("buyer_holding_cost"): must be above zero',
    }.items():
        assert frame["error"][item].startswith(words)


def test_a_row_that_is_beyond_the_solver_fails_alone():
    rows = [*ROWS, ["absurd", *ROWS[1][1:5], "1e9 years", *ROWS[1][6:]]]
    frame = pd.concat(solve_in_chunks(read(delimited(rows))))
    assert list(frame["total"].notna()) == [True, True, True, False]
    assert "Line 5" in frame["error"][3]


def test_wide_history():
    items = sample("history_wide")
    lamp = items[1].scenario
    assert (lamp.demand, lamp.demand_per) == (fsc.Triangle(0, 11, 30), "month")
    assert (lamp.buyer.lead_time, lamp.buyer.holding_cost, lamp.min_fill_rate) == (
        21 / 365,
        20,
        0.95,
    )
    assert "1 month with no figure was left out" in items[1].warnings[0]
    assert "read as the buyer's" in items.table.columns[-1].note
    assert "holding_share" in items.missing_columns


def test_long_history():
    items = sample("history_long")
    assert [
        (item.name, item.scenario.demand.points, item.scenario.demand_per) for item in items
    ] == [("MUG", (88, 99, 131), "week"), ("JUG", (0, 13, 22), "week")]
    assert "day-first" in items.notes[0]


@pytest.mark.parametrize(
    ("labels", "per", "scale"),
    [
        (["2026-02-02", "2026-02-09", "2026-02-16"], "week", 1),
        (["2/2/26", "2/9/26", "2/16/26"], "week", 1),
        (["02.02.2026", "03.02.2026", "13.02.2026"], "day", 1),
        (["2 Feb 2026", "16 Feb 2026", "2 Mar 2026"], "week", 2),
        (["2026-02-02 00:00:00", "2026-02-09 00:00:00", "2026-02-16 00:00:00"], "week", 1),
        (["46055", "46062", "46069"], "week", 1),
        (["Nov-25", "Dec-25", "Jan-26"], "month", 1),
        (["Feb 2", "Feb 9", "Feb 16"], "week", 1),
        (["2026-01", "2026-02", "2026-03"], "month", 1),
        (["Jan", "Feb", "Mär"], "month", 1),
        (["2026-W06", "2026-W07", "2026-W08"], "week", 1),
        (["Q1 2026", "Q2 2026", "Q3 2026"], "month", 3),
    ],
)
def test_periods_of_a_history(labels, per, scale):
    wide = [["item", *labels], ["A", 6, 12, 30]]
    long = [
        ["item", "date", "sold"],
        *(["A", label, sold] for label, sold in zip(labels, (6, 12, 30), strict=True)),
    ]
    for rows in (wide, long):
        scenario = read(delimited(rows))[0].scenario
        assert (scenario.demand.scaled(scale).points, scenario.demand_per) == (
            approx((6, 12, 30)),
            per,
        )


@pytest.mark.parametrize(
    "text",
    [
        "SKU,Jan,Feb,Mar,Q1,M3,Sales 2025\nA,6,12,30,48,0.02,200",
        "SKU,Jan Qty,Jan Sales $,Feb Qty,Feb Sales $,Mar Qty,Mar Sales $\nA,6,60,12,120,30,300",
        ",Sales,,,Closing stock,,\nSKU,Jan,Feb,Mar,Jan,Feb,Mar\nA,6,12,30,900,840,790",
        "SKU,Min,Normal,Max,Jan,Feb,Mar\nA,20,50,80,6,12,30",
        "SKU,Month,Year,Qty\nA,Jan,2025,6\nA,Feb,2025,12\nA,Jan,2026,30",
        "SKU,Year,Month,Qty shipped,Sales\nA,2025,11,6,60\nA,2025,12,12,120\nA,2026,1,30,300",
        "SKU,Jan,Feb,Mar,Min sales,Max sales,Avg monthly sales\nA,6,12,30,6,30,16",
        "SKU,Start date,End date,Min/mo,Likely/mo,Max/mo\nA,2026-01-01,2026-06-01,6,12,30",
        "SKU,Min,Likely,Max,Period\nA,6,12,30,month",
        "Monthly demand estimates\nSKU,Min,Likely,Max\nA,6,12,30",
        "SKU,Monthly demand,,,Lead time (days),\n,Min,Likely,Max,Store,DC\nA,6,12,30,7,28",
    ],
)
def test_demand_among_columns_that_look_like_it(text):
    (item,) = read(text)
    assert (item.name, item.error) == ("A", "")
    assert (item.scenario.demand.points, item.scenario.demand_per) == ((6, 12, 30), "month")


def test_a_cost_is_preferred_to_a_price_and_a_code_to_a_name():
    (item,) = read("Product,Part number,a1,a2,a3,Retail price,Std cost\nBolt,M6,1,2,3,19.99,4")
    assert (item.name, item.scenario.buyer.holding_cost) == ("M6", 1)


def test_dates_and_percentages_in_a_workbook():
    days = [(datetime.date(2026, 2, day), "dd/mm/yyyy") for day in (2, 9, 16)]
    header = ["item", *days, "unit cost", "holding cost", "service level"]
    scenario = read(workbook([header, ["A", 6, 12, 30, 80, (0.12125, "0.0%"), (0.975, "0%")]]))[
        0
    ].scenario
    assert (scenario.demand_per, scenario.buyer.holding_cost, scenario.min_fill_rate) == (
        "week",
        approx(9.7),
        0.975,
    )


def test_what_the_file_does_not_settle_is_not_guessed():
    doubtful = "item;a1;a2;a3\nA;700;1.050;1.750"
    assert "could be 1.05 or 1050" in read(doubtful)[0].error
    assert read(doubtful, decimal=",")[0].scenario.demand.high == 1750

    dates = "item,date,sold\nA,01/02/2026,5\nA,01/03/2026,6\nA,01/04/2026,9"
    with pytest.raises(fsc.InputError, match="a month apart if read day-first, and a day apart"):
        read(dates)
    assert read(dates, date_order="day-first")[0].scenario.demand_per == "month"

    with pytest.raises(fsc.InputError, match="both read as"):
        read("item,a1,a2,a3,a3\nA,1,2,3,4")
    with pytest.raises(fsc.InputError, match="how long each period"):
        read("item,P1,P2,P3\nA,1,2,3")
    with pytest.raises(fsc.InputError, match="not evenly spaced"):
        read(
            "item,date,qty\n"
            + "".join(f"A,2026-{day},5\n" for day in ("01-05", "01-06", "01-19", "02-03", "02-17"))
        )
    assert (
        "could be 0.02% or 2% a month"
        in read("a1,a2,a3,unit cost,holding cost % per month\n1,2,3,9,0.02")[0].error
    )
    assert '"4 weeks" is not day' in read("a1,a2,a3,demand period\n1,2,3,4 weeks")[0].error
    assert "has 5 cells but the header has 4" in read("item,a1,a2,a3\nA,700,900,1,750")[0].error


def test_units_in_cells():
    (item,) = read(
        "item,min,likely,max,lead time,holding cost\nA,1/day,14 per week,3 pcs/d,2 "
        "wks,$0.50 / month"
    )
    assert numbers(item.scenario)[:7] == approx([14, 28, 42, 20, 6, 0, 14 / 365])


def test_corrections_and_defaults():
    text = "code,x,y,z,wait,lead time (days)\nA,1,2,3,2,99"
    corrections = {
        "X": ("a1", "day"),
        "#C": ("a2", "days"),
        "z": ("a3", "day"),
        "wait": ("buyer_lead_time", "wk"),
    }
    (item,) = read(text, corrections, defaults={"vendor_order_cost": "7", "pack_size": "12"})
    assert item.scenario.lead_time_demand.points == approx((14, 28, 42))
    assert (item.scenario.vendor.order_cost, item.scenario.pack_size) == (7, 12)
    assert "vendor_order_cost = 7" in item.warnings[0]
    with pytest.raises(fsc.InputError, match=r"vendor_lead_time: .* has no unit"):
        read(CLEAN, defaults={"vendor_lead_time": "28"})


def zipped(name, content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "is empty"),
        (lambda: ROWS[0][0] + ",a1,a2,a3", "no rows below its header"),
        (lambda: "colour,size\nred,1", "no demand was found"),
        (
            lambda: 'item,a1,a2,a3\n"open,1,2,3\nB,1,2,3\nC,1,2,3',
            "line 2 has a cell that never ends",
        ),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01", "binary data"),
        (lambda: workbook(ROWS)[:-200], "not an Excel workbook"),
        (lambda: workbook([ROWS[0], ["A", "=1+1"]]), "never calculated"),
        (lambda: b"x" * (limits.FILE_BYTES + 1), "limit of 20 MB"),
        (lambda: "item,a1,a2,a3\n" + "A,1,2,3\n" * (limits.ITEMS + 1), "limit of 100,000"),
        (lambda: "a," * 2001 + "a", "limit of 2,000 columns"),
        (
            lambda: zipped("xl/sharedStrings.xml", b" " * (limits.UNPACKED_BYTES + 1)),
            "unpacks to more than the limit of 100 MB",
        ),
        (
            lambda: zipped("xl/worksheets/sheet1.xml", b"<c />" * (limits.CELLS + 9)),
            "limit of 4,000,000 cells",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unusable_files(make, message):
    with pytest.raises(fsc.InputError, match=message):
        read(make())


def test_text_stays_text_in_exports():
    names = ["=1+1", "+cmd", "-2", "@SUM(A1)", "00417", "http://example.invalid", "<b>é</b>"]
    frame = pd.DataFrame({"item": names, "total": [-1.5] * len(names)})
    rows = list(csv.reader(io.StringIO(export.csv_file(frame).decode("utf-8-sig"))))[1:]
    assert rows == [[f"'{name}" if place < 4 else name, "-1.5"] for place, name in enumerate(names)]
    sheet = openpyxl.load_workbook(io.BytesIO(export.workbook_file(frame, "Policies"))).active
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in sheet["A"][1:]] == [
        (name, "s", None) for name in names
    ]


@pytest.mark.parametrize(
    "text",
    [
        "96, 107, 88.5",
        "96 107 88.5",
        "96\t107\t88,5",
        "96,107,88.5",
        "Sales\n96\n107\n\n88,5",
        "Jan\t96\nFeb\t107\nMar\t88.5",
        "1\t96\n2\t107\n3\t88.5",
        "Jan\tFeb\tMar\tTotal\n96\t107\t88.5\t291.5",
        "Week 1 96\nWeek 2 107\nWeek 3 88.5\nTotal 291.5",
    ],
)
def test_pasted_sales(text):
    assert read_pasted_sales(text).sales == [96, 107, 88.5]


def test_pasted_revenue_is_not_taken_for_sales():
    rows = "1\t40\t400\n2\t52\t520\n3\t47\t470"
    assert read_pasted_sales(f"Week\tUnits\tRevenue\n{rows}").sales == [40, 52, 47]
    with pytest.raises(fsc.InputError, match="several columns of figures"):
        read_pasted_sales(rows)


@pytest.mark.parametrize(
    ("text", "period"),
    [
        ("Jan 120\nFeb 135\nMar 160", "month"),
        ("Jan 2026 120\nFeb 2026 135\nMar 2026 160", "month"),
        ("Jan\tFeb\tMar\n120\t135\t160", "month"),
        ("Q1\t120\nQ2\t135\nQ3\t160", "quarter"),
        ("2023\t120\n2024\t135\n2025\t160", "year"),
        ("2026-02-02\t120\n2026-02-03\t135\n2026-02-04\t160", "day"),
        ("Month\tSold\n1\t120\n2\t135\n3\t160", "month"),
        ("Monthly sales\n120\n135\n160", "month"),
        ("120, 135, 160", None),
    ],
)
def test_labels_give_the_period_of_pasted_sales(text, period):
    found = read_pasted_sales(text)
    assert (found.sales, found.period) == ([120, 135, 160], period)


def test_a_minimum_order_is_reported_and_a_description_is_not():
    (note,) = read("SKU,Description,a1,a2,a3,MOQ\nA,Mug,1,2,3,50").notes
    assert note.endswith('input: column F ("MOQ").')
