"""The lab, scripts and a phone's swipe, in the page."""

import unittest
from pathlib import Path

from browser import PageTest
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def choose(page, menu, item):
    page.get_by_role("menubar").get_by_text(menu).click()
    page.get_by_role("menuitem", name=item).click()


def download(page):
    """Accepts the name that the open dialog suggests."""
    with page.expect_download() as started:
        page.get_by_role("dialog").get_by_role("button", name="Save").click()
    return started.value.suggested_filename, Path(started.value.path()).read_text()


class Lesson(PageTest):
    def test_a_swipe_up_over_the_scene_scrolls_and_moves_no_box(self):
        page = self.open("#protocols=strict", **PHONE)
        scene = page.get_by_label("Scene", exact=True)
        area = scene.bounding_box()
        touch = page.context.new_cdp_session(page)
        x, y = area["x"] + 0.7 * area["width"], area["y"] + 0.6 * area["height"]
        for kind, rise in [("touchStart", 0), ("touchMove", 30), ("touchMove", 90), ("touchEnd", None)]:
            points = [] if rise is None else [{"x": x, "y": y - rise}]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        page.wait_for_function("([scene, top]) => scene.getBoundingClientRect().top < top - 60", arg=[scene.element_handle(), area["y"]])
        expect(page.get_by_text("0 actions", exact=True)).to_be_attached()

    def test_a_protocol_outlives_its_tab_and_is_saved_as_a_download(self):
        page = self.open("#lab=strict")
        page.get_by_role("checkbox", name="Cached").click()
        expect(page.get_by_text("53 checks", exact=True)).to_be_attached()
        page.reload()
        page.get_by_role("button", name="Restore").click()
        page.get_by_role("button", name="Save…").click()
        name, text = download(page)
        self.assertEqual(name, "mine.toml")
        self.assertIn("cached = true", text)

    def test_a_script_is_opened_played_and_recorded(self):
        page = self.open("#protocols=strict")
        with page.expect_file_chooser() as chooser:
            choose(page, "File", "Open a script…")
        script = b'say "Guess."\npress D up\nexpect checks strict 8\nsay "Well?"'
        chooser.value.set_files({"name": "task.replay", "mimeType": "text/plain", "buffer": script})
        page.get_by_role("button", name="Continue").click()
        expect(page.get_by_text("Well?", exact=True)).to_be_attached()
        choose(page, "File", "Record as a script…")
        name, text = download(page)
        self.assertEqual(name, "recording.replay")
        self.assertIn("press D up\n", text)


if __name__ == "__main__":
    unittest.main()
