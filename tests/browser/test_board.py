"""Each kind of control on a board is dragged, and the figures are held against the library."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

import fsc
from fsc.problem.fields import COSTS
from tests import harness
from tests.browser.steps import drag, drawn, main, middle, predict, thumb, type_into
from tests.cases import example

COUNTING_MESSAGES = """window.sent = 0;
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (data) {
        window.sent += 1;
        if (!window.deaf) send.call(this, data);
    };"""


@pytest.fixture
def ready(visit, url):
    def open_board(path="", **options):
        page = visit(url + path, script=COUNTING_MESSAGES, **options)
        harness.await_frames(page)
        return page

    return open_board


def slider(page, name):
    return page.get_by_role("slider", name=name, exact=True)


def number(page, name):
    return float(page.get_by_role("textbox", name=name, exact=True).input_value().split()[0])


def expect_optimum(page, scenario):
    best = fsc.solve(scenario)
    expect(page.locator("#total strong")).to_have_text(f"{best.costs.total:,.2f}")
    expect(page.locator("#total")).to_have_css("opacity", "1")
    assert drawn(page, "trade-off", "optimum")["x"] == pytest.approx([best.policy.order_quantity])
    assert drawn(page, "triangle", "rule")["x"][0] == pytest.approx(best.policy.reorder_point)


@pytest.mark.parametrize("model", ["tables", "operating"])
def test_a_corner_and_a_cost_follow_the_drag_with_no_trip_to_the_server(ready, model):
    page = ready(f"?model={model}")
    sent, curve = page.evaluate("sent"), drawn(page, "trade-off", "total")
    drag(page, middle(slider(page, "At most (a3)")), 40)
    demand = fsc.Triangle(10, 13, number(page, "At most (a3)"))
    assert demand.high > 28
    expect_optimum(page, example(model, demand=demand))
    assert drawn(page, "trade-off", "ghost") == curve
    assert page.evaluate("sent") == sent
    page.mouse.up()
    expect(page).to_have_url(re.compile(f"a3={demand.high:g}"))
    harness.await_frames(page)

    sent = page.evaluate("sent")
    drag(page, thumb(slider(page, "Buyer's order cost")), 60)
    dearer = example(model, demand=demand, buyer={"order_cost": number(page, "Buyer's order cost")})
    assert dearer.buyer.order_cost > 10
    expect_optimum(page, dearer)
    assert page.evaluate("sent") == sent
    page.mouse.up()
    harness.settle(page)
    expect_optimum(page, dearer)


def test_a_corner_moves_by_touch_and_by_keyboard_and_pushes_the_others(ready):
    page = ready(width=390, has_touch=True)
    (x, y), finger = middle(slider(page, "At least (a1)")), page.context.new_cdp_session(page)
    for kind, moved in (("Start", [0]), ("Move", [20]), ("Move", [45]), ("End", [])):
        points = [{"x": x + by, "y": y} for by in moved]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    harness.settle(page)
    low = number(page, "At least (a1)")
    assert 13 < low == number(page, "Most likely (a2)")
    for _ in range(3):
        slider(page, "At most (a3)").press("ArrowRight")
    expect(page).to_have_url(re.compile("a3=28"))
    expect_optimum(page, example("tables", demand=fsc.Triangle(low, low, 28)))


def test_lead_times_are_one_click_away_and_cover_no_result(ready):
    page = ready("?model=operating")
    page.get_by_role("radio", name="Lead times").check()
    drag(page, thumb(slider(page, "Vendor's lead time")), 30)
    page.mouse.up()
    days = number(page, "Vendor's lead time")
    assert days > 40
    expect_optimum(page, example(vendor={"lead_time": days / 365}))
    assert (
        slider(page, "Vendor's lead time").bounding_box()["x"]
        < page.locator("#total").bounding_box()["x"]
    )


def test_dragging_along_the_curve_prices_ones_own_policy(ready):
    page, scenario = ready("?model=operating"), example()
    drag(page, middle(page.locator("#trade-off")), 70)
    (lot,) = drawn(page, "trade-off", "own")["x"]
    own = fsc.evaluate(scenario, replace(fsc.solve(scenario).policy, order_quantity=lot))
    assert lot > 60
    expect(page.locator("#reading")).to_contain_text(f"your policy costs {own.total:,.2f}")
    page.mouse.up()
    expect(page.locator("[data-lane=buyer] .fsc-lot")).to_have_text(f"{lot:g}")


def test_what_has_not_caught_up_is_dimmed(ready):
    page = ready()
    page.evaluate("window.deaf = true")
    drag(page, thumb(slider(page, "Buyer's holding cost")), 30)
    page.mouse.up()
    expect(page.locator("#total")).to_have_css("opacity", "1")
    expect(page.locator("#verdict")).to_have_css("opacity", "0.35")
    drag(page, middle(slider(page, "At most (a3)")), 40)  # whose frames are for the old cost
    assert drawn(page, "triangle", "points")["x"][2] > 28
    for result in ("#total", "#trade-off", "#rule-buyer", "#triangle [data-uid=rule]"):
        expect(page.locator(result)).to_have_css("opacity", "0.35")


def test_typing_three_numbers_blanks_nothing_and_moves_no_field(visit, url):
    page = visit(url)
    fields = page.locator(".fsc-fields input")
    places = [field.bounding_box() for field in fields.all()]
    fields.first.focus()
    for text, opacity in (("40", "0.35"), ("60", "1"), ("110", "1")):
        page.keyboard.press("Control+a")
        page.keyboard.type(text)
        page.keyboard.press("Tab")
        harness.settle(page)
        expect(page.locator("#total")).to_have_css("opacity", opacity)
        assert [field.bounding_box() for field in fields.all()] == places
    expect_optimum(page, example("tables", demand=fsc.Triangle(40, 60, 110)))


def test_back_undoes_the_last_change(visit, url):
    page = visit(url)
    type_into(page, "At most (a3)", "20")
    page.get_by_role("button", name="Let D follow").click()
    expect(page).to_have_url(re.compile("annual_demand="))
    page.go_back()
    expect_optimum(page, example("tables", demand=fsc.Triangle(10, 13, 20)))
    page.go_back()
    expect_optimum(page, example("tables"))
    assert number(page, "At most (a3)") == 25
    page.go_forward()
    expect_optimum(page, example("tables", demand=fsc.Triangle(10, 13, 20)))


def test_the_chain_plays_and_shows_who_runs_out(ready):
    page = ready()
    page.get_by_role("button", name="High").click()
    expect(page.locator("#verdict")).to_contain_text("the buyer runs out")
    page.get_by_role("button", name="Play").click()
    expect(page.locator("[data-firm=buyer] output")).to_contain_text("has")
    expect(page.locator("[data-firm=buyer] output")).to_contain_text("owes")
    expect(page.locator("[data-day]")).not_to_have_text("Day 0")
    page.get_by_role("button", name="Buyer's order cost as a range").click()
    expect(page.locator(".fsc-range")).to_have_count(1)
    expect(page.get_by_role("button", name="High")).to_have_attribute("aria-pressed", "true")


def test_with_reduced_motion_the_chain_goes_event_by_event(ready):
    page = ready(reduced_motion="reduce")
    for _ in range(2):
        page.get_by_role("button", name="Next event").click()
    day = page.locator("[data-day]").inner_text()
    page.wait_for_timeout(500)
    assert page.locator("[data-day]").inner_text() == day != "Day 0"


def test_a_reorder_point_is_dragged_along_its_curve(ready):
    page = ready("demand")
    drag(page, middle(slider(page, "Buyer's reorder point")), 90)
    point = number(page, "Buyer's reorder point")
    assert point > 18
    assert drawn(page, "buyer-curve", "spot")["y"] == pytest.approx([(25 - point) / 3])
    assert drawn(page, "buyer-tail", "cut")["x"][0] == point


@pytest.mark.parametrize(
    ("path", "opener", "opened"),
    [("", "Stock over time", ".st-key-opened"), ("decide", "What it may cost", "#fuzzy-cost")],
)
def test_what_a_click_opens_comes_into_view(visit, url, path, opener, opened):
    page = visit(url + path)
    main(page).get_by_text(opener).click()
    harness.settle(page)
    expect(page.locator(opened)).to_be_in_viewport(ratio=0.98)


def test_the_menu_has_eleven_pages_and_the_others_are_their_parts(visit, url):
    page = visit(url + "compare", width=390)
    expect(main(page)).to_contain_text("Nothing is pinned yet")
    page.get_by_role("radio", name="Simulation").click()
    expect(page).to_have_url(re.compile("/simulation$"))
    assert page.get_by_test_id("stSidebarNavLink").count() == 11


def test_a_cost_opens_into_three_handles_that_follow_the_drag(ready):
    page = ready("?model=operating")
    page.get_by_role("button", name="Buyer's order cost as a range").click()
    field = page.get_by_role("textbox", name="Buyer's order cost")
    expect(field).to_have_value("2.5..5..7.5")
    harness.await_frames(page)
    sent = page.evaluate("sent")
    drag(page, thumb(slider(page, "Buyer's order cost, most likely")), 70)
    scenario = example(buyer={"order_cost": field.input_value()})
    low, peak, high = scenario.buyer.order_cost.points
    assert low == 2.5 < 7.5 < peak == high
    expect_optimum(page, scenario)
    risk = fsc.robustness(scenario)
    expect(page.locator("#ranges")).to_contain_text("{:.2f} to {:.2f}".format(*risk.total_range))
    assert page.evaluate("sent") == sent
    page.mouse.up()
    expect(page.locator("#ranges")).to_contain_text(f"at most {risk.worst_regret:.2f} a year")
    page.get_by_role("button", name="Which cost matters?").click()
    expect(page.locator("#fuzzy-total")).to_be_in_viewport(ratio=0.9)


def test_six_open_ranges_fit_their_panel(visit, url):
    page = visit(f"{url}?{'&'.join(f'{key}=2..4..9' for key in COSTS)}")
    assert page.locator(".fsc-range input").count() == 18
    assert page.locator(".fsc-first").evaluate("panel => panel.scrollHeight <= panel.clientHeight")


def test_the_class_drags_the_triangle_of_the_five_defuzzifiers(visit, url):
    page = visit(url + "lessons?lesson=centroid")
    predict(page)
    harness.await_frames(page)
    drag(page, middle(slider(page, "At most (a3)")), 120)
    high = number(page, "At most (a3)")
    assert high > 30
    assert drawn(page, "lesson-chart", "way-4")["x"] == pytest.approx([(10 + 4 * 13 + high) / 6])


def test_no_frames_are_asked_for_while_one_of_the_pages_buttons_is_pressed(ready):
    page = ready()
    type_into(page, "At most (a3)", "20")  # so that there are frames to ask for
    page.get_by_role("button", name="Share").hover()
    page.mouse.down()
    page.wait_for_timeout(300)
    sent = page.evaluate("sent")
    page.wait_for_timeout(1500)
    assert page.evaluate("sent") == sent
    page.mouse.up()
    page.get_by_test_id("stCode").wait_for()
    page.keyboard.press("Escape")
    harness.await_frames(page)
    assert page.evaluate("sent") > sent + 1


def test_both_cuts_follow_the_slider_for_alpha_with_no_trip_to_the_server(ready):
    page = ready("?model=operating")
    page.get_by_role("button", name="α", exact=True).click()
    expect(slider(page, "α")).to_be_in_viewport(ratio=1)
    harness.await_frames(page)
    sent = page.evaluate("sent")
    drag(page, thumb(slider(page, "α")), -110)
    alpha, scenario = number(page, "α"), example()
    cost = fsc.fuzzy_cost(scenario, fsc.solve(scenario).policy)
    assert alpha < 0.3
    for chart, cut in (("triangle", scenario.demand), ("trade-off", cost)):
        assert drawn(page, chart, "alpha-cut")["x"] == pytest.approx(cut.alpha_cut(alpha))
    assert page.evaluate("sent") == sent
