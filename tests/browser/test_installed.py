"""Opens every page of a dashboard that was installed or deployed somewhere else.

`.ci/run` sets FSC_COMMAND to the command that starts it, and FSC_FOLDER to where to run that.
"""

import os
import shlex
import sys
from pathlib import Path

from playwright.sync_api import expect

from fsc.ui.shell.navigation import PAGES
from tests import harness
from tests.browser.steps import address, download, expect_page, main, open_drawer


def test_the_whole_dashboard_opens(visit):
    command = shlex.split(os.environ.get("FSC_COMMAND", "")) or [sys.executable, "-m", "fsc"]
    with harness.server(command, Path(os.environ.get("FSC_FOLDER", harness.ROOT))) as server:
        page = visit(server.url)
        expect(main(page)).to_contain_text("302.18")
        open_drawer(page, "Share")
        assert b"order 26.27 units" in download(page, page.get_by_role("button", name="Report"))
        for name in PAGES:
            page.goto(address(server.url, name))
            harness.settle(page)
            expect_page(page, name)
        page.goto(server.url + "items")
        page.get_by_role("button", name="Try a sample history").click()
        orders = download(page, page.get_by_role("button", name="Order file"))
        assert orders.startswith(b"date,supplier,item,quantity,price,value\n2025-12-01,")
        page.get_by_role("tab", name="All items").click()
        assert download(page, page.get_by_role("button", name="Download workbook")).startswith(
            b"PK"
        )
