"""The app inside a stand-in for Community Cloud's page, which owns the address bar."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests import harness
from tests.browser.steps import expect

FRAME = "~/+/"
# The app's own entries stay out of the history, so that Back can only come from the host.
NO_HISTORY_IN_THE_FRAME = "if (parent !== window) history.pushState = history.replaceState"
HOST = """<!doctype html><h1 hidden>Host</h1><body style="margin: 0">
<iframe style="border: 0; width: 100vw; height: 100vh" sandbox="allow-forms allow-modals
  allow-popups allow-same-origin allow-scripts allow-downloads"></iframe>
<script>
const frame = document.querySelector("iframe");
frame.src = "APP" + location.search;
addEventListener("message", ({ data }) => {
  if (data.type === "SET_QUERY_PARAM" && data.queryParams !== location.search) {
    history.pushState({}, "", location.pathname + data.queryParams);
  }
});
addEventListener("popstate", () => frame.contentWindow.postMessage(
  { stCommVersion: 1, type: "UPDATE_FROM_QUERY_PARAMS", queryParams: location.search }, "*"));
</script>"""


@pytest.fixture(scope="module")
def cloud(browser):
    """The host's address, and the app's."""

    class Host(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(HOST.replace("APP", app.url).encode())

    with ThreadingHTTPServer(("127.0.0.1", 0), Host) as host:
        origin = f"http://127.0.0.1:{host.server_port}"
        options = f"--server.baseUrlPath={FRAME}", f"--client.allowedOrigins={origin}"
        threading.Thread(target=host.serve_forever, daemon=True).start()
        with harness.server([*harness.streamlit_command(), *options], base=FRAME) as app:
            yield origin, app.url
        host.shutdown()


def test_the_hosts_back_undoes_a_change_and_a_link_leaves_out_the_frame(browser, cloud):
    origin, address = cloud
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        page.add_init_script(NO_HISTORY_IN_THE_FRAME)
        page.goto(f"{origin}/")
        app = page.frame_locator("iframe")
        total, field = app.locator("#total strong"), app.get_by_role("textbox", name="At most (a3)")
        expect(total).to_have_text("302.18", timeout=60_000)
        for high, cost in (("20", "285.49"), ("16", "271.82")):
            field.fill(high)
            field.press("Enter")
            expect(total).to_have_text(cost)
            page.wait_for_function(f"location.search.includes('a3={high}')")
        for move, cost in (("back", "285.49"), ("back", "302.18"), ("forward", "285.49")):
            page.evaluate(f"history.{move}()")
            expect(total).to_have_text(cost)
        app.get_by_role("button", name="Share").click()
        link = app.get_by_test_id("stCode").inner_text()
        assert link.startswith(address.removesuffix(FRAME) + "?")
        assert "a3=20" in link
