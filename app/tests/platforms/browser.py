"""What the page's tests in Chromium share."""

import shutil
from pathlib import Path

from host import Host
from playwright.sync_api import expect, sync_playwright
from steps import Steps
from support import SITE

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP lab.test 127.0.0.1",
]
CLIPBOARD = ["clipboard-read", "clipboard-write"]
expect.set_options(timeout=60_000)


def launch(playwright):
    return playwright.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)


class PageTest(Steps):
    @classmethod
    def setUpClass(cls):
        cls.browser = launch(cls.enterClassContext(sync_playwright()))
        cls.host = Host(SITE)
        cls.address = cls.host.address
        cls.addClassCleanup(cls.host.stop)

    def setUp(self):
        self.context = self.new_context()

    def new_context(self, **options):
        context = self.browser.new_context(**{"permissions": CLIPBOARD, **options})
        context.set_default_timeout(60_000)
        self.addCleanup(context.close)
        return context

    def new_tab(self):
        return self.context.new_page()

    def open(self, link="", address=None, context=None, **options):
        """With `options`, it has a context of its own, and so shares no storage."""
        page = (context or (self.new_context(**options) if options else self.context)).new_page()
        page.goto((address or self.address) + link)
        self.wait_for_window(page)
        return page

    def download(self, page, keys):
        with page.expect_download() as download:
            self.press(page, keys)
        return download.value.suggested_filename, Path(download.value.path()).read_text()

    def pick(self, page, name, text):
        with page.expect_file_chooser() as chooser:
            # Playwright starts to listen in the background.
            self.settle(page)
            self.press(page, "Control+o")
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})
