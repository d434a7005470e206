"""What a user does to the page, and what they then find, in any browser."""

import unittest

from host import Host
from support import EXTENT, eventually

STATUS = "[...document.querySelectorAll('[role=status]')].map((line) => line.textContent).join()"
# Each protocol's card is a button, whose name starts with the protocol and its count.
COUNTS = r"""[...document.querySelectorAll("[role=button]")]
  .map((button) => button.getAttribute("aria-label")?.match(/^([a-z-]+) ([\d,]+) /))
  .filter(Boolean)
  .map(([, protocol, count]) => `${protocol}: ${count}`)
  .join("; ")"""
MIDDLE = """(name) => {
  const box = [...document.querySelectorAll(`[aria-label="${name}"]`)].at(-1)?.getBoundingClientRect();
  return box && [box.x + box.width / 2, box.y + box.height / 2];
}"""


class Steps(unittest.TestCase):
    """A subclass gives `new_tab`, `host` and its `address`. A frame can stand for a page."""

    def serve(self, folder):
        host = Host(folder)
        self.addCleanup(host.stop)
        return host

    def open(self, link="", address=None):
        page = self.new_tab()
        page.goto((address or self.address) + link)
        self.wait_for_window(page)
        return page

    def plain_address(self):
        """A browser trusts plain http less than the loopback address, where this name leads."""
        return self.address.replace("127.0.0.1", "lab.test")

    def wait_for_window(self, page):
        self.wait_for(page, "!!document.querySelector('[role=menubar], [role=dialog]')", bool)

    def settle(self, page):
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def blue(self, page):
        return eventually("P shows", lambda: page.evaluate(EXTENT, [0, 0, 255]))

    def press(self, page, keys):
        for key in keys.split():
            page.keyboard.press(key)

    def click(self, page, name):
        page.mouse.move(*eventually(f"{name} shows", lambda: page.evaluate(MIDDLE, name)))
        page.mouse.down()
        page.mouse.up()

    def choose(self, page, menu, item):
        self.click(page, menu)
        self.click(page, item)

    def paste_elsewhere(self):
        """Gives the clipboard's text, as another page would get it."""
        self.host.pages["/notes"] = "<textarea></textarea>"
        page = self.new_tab()
        page.goto(self.address + "notes")
        page.evaluate("document.querySelector('textarea').focus()")
        self.press(page, "Control+v")
        return eventually("the paste", lambda: page.evaluate("document.querySelector('textarea').value"))

    def wait_for(self, page, script, is_right):
        try:
            eventually(script, lambda: is_right(page.evaluate(script)))
        except AssertionError:
            raise self.failureException(f"the page has {page.evaluate(script)!r}") from None

    def assert_says(self, page, words):
        self.wait_for(page, STATUS, lambda status: words in status)

    def assert_shows(self, page, words):
        self.wait_for(page, "document.body.innerText", lambda text: words in text)

    def assert_counts(self, page, counts):
        self.wait_for(page, COUNTS, lambda shown: counts in shown)

    def assert_title(self, page, title):
        self.wait_for(page, "document.title", lambda shown: shown == title)
