"""Drives Firefox through Marionette, with those of Playwright's calls that the main tests make.
Playwright itself needs a Firefox of its own."""

import shutil
import socket

from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

KEYS = {
    "ArrowDown": Keys.ARROW_DOWN,
    "ArrowUp": Keys.ARROW_UP,
    "Control": Keys.CONTROL,
    "End": Keys.END,
    "Enter": Keys.RETURN,
    "Escape": Keys.ESCAPE,
    "F2": Keys.F2,
    "F10": Keys.F10,
    "Shift": Keys.SHIFT,
    "Tab": Keys.TAB,
}
EVALUATE = """const [argument, done] = arguments;
(async () => { const value = (%s); return typeof value === "function" ? value(argument) : value; })()
  .then((value) => done({ value }), (error) => done({ error: String(error) }));"""


def launch(folder):
    """Its profile, its log and its downloads go to `folder`."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    preferences = {
        "browser.download.dir": str(folder),
        "browser.download.folderList": 2,
        "browser.download.alwaysOpenPanel": False,
        "network.dns.localDomains": "lab.test",
    }
    driver = Marionette(
        bin=shutil.which("firefox-esr") or shutil.which("firefox"),
        port=port,
        headless=True,
        prefs=preferences,
        workspace=str(folder),
        gecko_log=str(folder / "firefox.log"),
    )
    driver.start_session()
    driver.timeout.script = 90
    driver.set_window_rect(width=1280, height=850)
    return driver


class Tab:
    def __init__(self, driver):
        self.driver = driver
        self.handle = driver.open(type="tab", focus=True)["handle"]

    def front(self):
        if self.driver.window != self.handle:
            self.driver.switch_to_window(self.handle)
        return self.driver

    @property
    def keyboard(self):
        return self

    @property
    def mouse(self):
        return self

    def goto(self, address):
        self.front().navigate(address)

    def reload(self):
        self.front().refresh()

    def close(self):
        if self.handle in self.driver.window_handles:
            self.driver.switch_to_window(self.front().close()[0])

    def evaluate(self, script, argument=None):
        outcome = self.front().execute_async_script(EVALUATE % script, [argument], sandbox=None)
        assert "error" not in outcome, outcome["error"]
        return outcome.get("value")

    def press(self, chord):
        keys = [KEYS.get(name, name) for name in chord.split("+")]
        sequence = self.front().actions.sequence("key", "keyboard")
        for key in keys:
            sequence.key_down(key)
        for key in reversed(keys):
            sequence.key_up(key)
        sequence.perform()

    def pointer(self):
        return self.front().actions.sequence("pointer", "mouse", {"pointerType": "mouse"})

    def move(self, x, y):
        self.pointer().pointer_move(round(x), round(y)).perform()

    def down(self):
        self.pointer().pointer_down().perform()

    def up(self):
        self.pointer().pointer_up().perform()
