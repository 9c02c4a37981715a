"""Overview in Firefox. Playwright needs a build of its own, so this speaks WebDriver BiDi."""

import json
import os
import shutil
import subprocess
import time

import pytest
from websockets.sync.client import connect

import fsc
from tests import harness
from tests.cases import example

pytestmark = pytest.mark.browser

# Firefox looks up no name and uses no proxy, so it reaches only 127.0.0.1.
PREFERENCES = 'user_pref("network.dns.disabled", true);\nuser_pref("network.proxy.type", 0);\n'
HANDLE = "document.querySelector('.fsc-handle[aria-label=\"At most (a3)\"]')"
TOTAL = "document.querySelector('#total strong')?.textContent"


def eventually(look):
    deadline = time.monotonic() + 90
    while not (found := look()):
        assert time.monotonic() < deadline, "Firefox never got there"
        time.sleep(0.1)
    return found


class Tab:
    def __init__(self, socket):
        self.socket = socket
        self.call("session.new", capabilities={})
        self.context = self.call("browsingContext.create", type="tab")["context"]

    def call(self, method, **params):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        answer = json.loads(self.socket.recv(timeout=90))
        assert answer["type"] == "success", answer
        return answer["result"]

    def open(self, url):
        size = {"width": 1280, "height": 720}
        self.call("browsingContext.setViewport", context=self.context, viewport=size)
        self.call("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def read(self, expression):
        target = {"context": self.context}
        found = self.call(
            "script.evaluate", expression=expression, target=target, awaitPromise=False
        )
        assert found["type"] == "success", found
        return found["result"].get("value")

    def wait_for(self, expression):
        eventually(lambda: self.read(f"Boolean({expression})"))

    def mouse(self, *actions):
        source = {"type": "pointer", "id": "mouse", "actions": actions}
        self.call("input.performActions", context=self.context, actions=[source])


@pytest.fixture
def tab(tmp_path):
    names = (os.environ.get("FIREFOX", "firefox-esr"), "firefox")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Firefox is not installed")
    (tmp_path / "user.js").write_text(PREFERENCES)
    command = [program, "--headless", "--profile", tmp_path, "--remote-debugging-port=0"]
    announced = tmp_path / "WebDriverBiDiServer.json"
    with subprocess.Popen(command, env=os.environ | {"HOME": str(tmp_path)}) as process:
        try:
            port = json.loads(eventually(lambda: announced.exists() and announced.read_text()))
            address = f"ws://127.0.0.1:{port['ws_port']}/session"
            with connect(address, proxy=None, open_timeout=90, ping_interval=None) as socket:
                yield Tab(socket)
        finally:
            process.kill()


def test_overview_opens_and_follows_a_drag(tab):
    with harness.server() as server:
        tab.open(server.url)
        tab.wait_for(f"{TOTAL} == '302.18' && {HANDLE}")
        tab.wait_for("!document.querySelector('[data-fsc-fetching], [aria-busy=true]')")
        box = json.loads(tab.read(f"JSON.stringify({HANDLE}.getBoundingClientRect())"))
        x, y = round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)
        tab.mouse(
            {"type": "pointerMove", "x": x, "y": y},
            {"type": "pointerDown", "button": 0},
            *({"type": "pointerMove", "x": x + by, "y": y} for by in (20, 40)),
        )
        tab.wait_for(f"{HANDLE}.ariaValueNow > 28")
        high = float(tab.read(f"{HANDLE}.ariaValueNow"))
        best = fsc.solve(example("tables", demand=fsc.Triangle(10, 13, high)))
        tab.wait_for(f"{TOTAL} == '{best.costs.total:,.2f}'")
        assert tab.read("getSelection().toString()") == ""
        assert "a3=" not in tab.read("location.search")
        tab.mouse({"type": "pointerUp", "button": 0})
        tab.wait_for(f"location.search.includes('a3={high:g}')")
