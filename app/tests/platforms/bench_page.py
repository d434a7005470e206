"""Prints the CPU time of a frame in Chromium, for the page in each folder that it is given."""

import statistics
import sys
from pathlib import Path

from browser import launch
from host import Host
from playwright.sync_api import sync_playwright
from support import EXTENT, eventually, link_to

ROUNDS = 5
MOVES = 20
SIZE = {"width": 1440, "height": 900}
# The paper's scene, with its box D in blue so that it can be found.
SCENE = (Path(__file__).parents[3] / "assets/paper.toml").read_text().replace("#5f86bd", "#0000ff", 1)
COUNT_FRAMES = """{
  const put = CanvasRenderingContext2D.prototype.putImageData;
  let last;
  window.frameCount = 0;
  CanvasRenderingContext2D.prototype.putImageData = function (image, ...rest) {
    frameCount += image !== last;
    last = image;
    put.call(this, image, ...rest);
  };
}"""


class Window:
    def __init__(self, browser, folder, scale):
        context = browser.new_context(viewport=SIZE, device_scale_factor=scale, service_workers="block")
        self.page = context.new_page()
        self.page.add_init_script(COUNT_FRAMES)
        self.page.goto(Host(folder).address + link_to(SCENE))
        self.page.wait_for_function("() => frameCount > 0", timeout=90_000)
        self.box = eventually("D shows", lambda: self.page.evaluate(EXTENT, [0, 0, 255]))
        self.session = context.new_cdp_session(self.page)
        self.session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def seconds(self):
        metrics = self.session.send("Performance.getMetrics")["metrics"]
        return next(metric["value"] for metric in metrics if metric["name"] == "TaskDuration")

    def time_moves(self, *points):
        """Gives the milliseconds for each frame, as the pointer goes from point to point."""
        frames = self.page.evaluate("frameCount")
        start = self.seconds()
        for move in range(MOVES):
            self.page.mouse.move(*points[move % len(points)])
            self.page.wait_for_timeout(20)
        spent = self.seconds() - start
        frames = self.page.evaluate("frameCount") - frames
        assert frames >= MOVES * 0.8, f"{MOVES} moves gave only {frames} frames"
        return 1000 * spent / frames

    def middle(self):
        return (self.box["left"] + self.box["right"]) / 2, (self.box["top"] + self.box["bottom"]) / 2

    def hover_over_menus(self):
        return self.time_moves((30, 20), (80, 20))

    def hover_over_an_arrow(self):
        x, y = self.middle()
        return self.time_moves((x, self.box["bottom"] - 5), (x, y))

    def drag(self):
        x, y = self.middle()
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        time = self.time_moves(*[(x + 10 * step, y + 6 * step) for step in range(1, 11)])
        self.page.keyboard.press("Escape")
        self.page.mouse.up()
        return time


def main(folders):
    with sync_playwright() as playwright:
        browser = launch(playwright)
        windows = {(folder, scale): Window(browser, folder, scale) for folder in folders for scale in (1, 2)}
        for gesture in [Window.hover_over_menus, Window.hover_over_an_arrow, Window.drag]:
            # The rounds take turns, so that a busy moment falls on every window alike.
            rounds = [[gesture(window) for window in windows.values()] for _ in range(ROUNDS)]
            print(gesture.__name__.replace("_", " "))
            for (folder, scale), times in zip(windows, zip(*rounds)):
                print(f"{statistics.median(times):9.1f} ms at scale {scale}, {folder}")


main(sys.argv[1:])
