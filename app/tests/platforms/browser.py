"""What the page's tests in Chromium share."""

import shutil
import unittest

from host import Host
from playwright.sync_api import expect, sync_playwright
from support import EXTENT, SITE, eventually

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    # This name gives an origin with plain http, which a browser trusts less than the loopback address.
    "--host-resolver-rules=MAP lab.test 127.0.0.1",
]
CLIPBOARD = ["clipboard-read", "clipboard-write"]
expect.set_options(timeout=60_000)


def launch(playwright):
    return playwright.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)


class PageTest(unittest.TestCase):
    """Where a method takes a page, it also takes a frame."""

    @classmethod
    def setUpClass(cls):
        cls.browser = launch(cls.enterClassContext(sync_playwright()))
        cls.host = Host(SITE)
        cls.address = cls.host.address
        cls.addClassCleanup(cls.host.stop)

    def serve(self, folder):
        host = Host(folder)
        self.addCleanup(host.stop)
        return host

    def new_context(self, **options):
        context = self.browser.new_context(**{"permissions": CLIPBOARD, **options})
        context.set_default_timeout(60_000)
        self.addCleanup(context.close)
        return context

    def open(self, link="", address=None, context=None, **options):
        page = (context or self.new_context(**options)).new_page()
        page.goto((address or self.address) + link)
        self.wait_for_window(page)
        return page

    def wait_for_window(self, page):
        expect(page.locator("#counts")).to_contain_text("strict")

    def blue(self, page):
        return eventually("P shows", lambda: page.evaluate(EXTENT, [0, 0, 255]))

    def press(self, page, keys):
        for key in keys.split():
            page.keyboard.press(key)

    def assert_says(self, page, words):
        expect(page.locator("#status")).to_contain_text(words)
