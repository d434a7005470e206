"""The page's main tests in Chromium, and those that need more of a browser."""

import gzip
import unittest

from browser import PageTest
from main_paths import MainPaths
from support import SCENE, SITE, assert_has_licences, eventually, link_to

THIRD_STOP = "Why d makes 52 million checks"


class Page(MainPaths, PageTest):
    def test_it_is_small_and_has_its_licences(self):
        assert_has_licences(SITE)
        loaded = [file for file in SITE.iterdir() if not file.name.startswith(("LICENSE", "README"))]
        size = sum(len(gzip.compress(file.read_bytes())) for file in loaded)
        print(f"{size:,} bytes gzipped")
        self.assertLess(size, 3_000_000)

    def test_a_file_is_picked_and_saved_under_the_name_that_is_shown(self):
        page = self.open()
        self.pick(page, "mine.toml", SCENE)
        self.assert_title(page, "mine.toml - nestbox")
        self.choose(page, "File", "Save as…")
        self.assert_shows(page, "Save the scene as")
        self.press(page, "Control+a Backspace Enter")
        self.assert_shows(page, "Type a name for the file.")
        self.press(page, "a / b")
        self.assertEqual(self.download(page, "Enter")[0], "a_b.toml")
        self.assert_title(page, "a_b.toml - nestbox")

    def test_it_asks_before_a_reload_and_the_draft_outlives_that(self):
        page = self.open(link_to(SCENE))
        self.press(page, "Tab ArrowDown")
        self.assert_says(page, "press P down")
        moved = self.blue(page)

        asked = []
        page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
        page.reload()
        self.wait_for_window(page)
        self.click(page, "Restore")
        self.assert_says(page, "Restored your changes")
        self.assertEqual(asked, ["beforeunload"])
        eventually("P is back", lambda: abs(self.blue(page)["top"] - moved["top"]) < 4)

    def test_a_link_carries_the_scene_and_the_protocols_and_no_server_sees_it(self):
        page = self.open(link_to(SCENE) + "&protocols=deal")
        self.press(page, "Tab ArrowDown")
        self.choose(page, "File", "Copy a link")
        link = eventually("the link", lambda: page.evaluate("navigator.clipboard.readText()"))
        copy = self.open(address=link, context=self.new_context())
        self.assert_counts(copy, "strict: 3; deal: 3")
        # Only where it was moved to has P room for a third step up.
        self.press(copy, "Tab ArrowUp ArrowUp ArrowUp")
        self.assert_counts(copy, "strict: 9")
        self.assert_says(copy, "press P up")
        self.press(copy, "ArrowUp")
        self.assert_says(copy, "Refused: P would leave Room by its top edge")
        self.assertFalse([path for path in self.host.asked if "scene" in path])

    def test_a_link_starts_in_the_middle_of_the_tour(self):
        self.assert_shows(self.open("#tour=3&protocols=Ours,d,eiffel&mode=PAPER"), THIRD_STOP)

    def test_a_link_does_not_hide_the_question_about_a_draft(self):
        page = self.open(link_to(SCENE))
        self.press(page, "Tab ArrowDown")
        self.assert_says(page, "press P down")
        context = page.context
        page.close()
        for link, answer, words in [
            ("#tour=3", "Later", THIRD_STOP),
            ("#scene=AAA", "Later", "This link cannot be opened"),
            ("#tour=3", "Restore", "Restored your changes"),
        ]:
            page = self.open(link, context=context)
            self.click(page, answer)
            self.assert_shows(page, words)
            page.close()

    def test_a_tab_is_not_offered_the_draft_of_a_later_one(self):
        first = self.open()
        for page in [self.open(), first]:
            self.pick(page, "same.toml", SCENE)
            self.assert_title(page, "same.toml - nestbox")
            self.press(page, "Tab ArrowDown")
            self.assert_says(page, "press P down")

    def test_a_bad_link_says_what_is_wrong_as_text(self):
        links = {
            link_to(SCENE)[:-9]: "cut short",
            link_to("#" * 2_000_000): "over the limit of 1,048,576 bytes",
            "#scene=" + "A" * 200_000: "over the limit of 100,000 characters",
            "#protocols=<b>bold</b>x": "Unknown protocol `<b>bold</b>x`",
        }
        for link, words in links.items():
            page = self.open(link)
            self.assert_shows(page, words)
            self.assertEqual(page.locator("b").count(), 0)

    def test_the_browser_keeps_its_shortcuts_and_a_field_pastes(self):
        page = self.open(link_to(SCENE))
        is_taken = """([key, ctrlKey]) => !document.querySelector("canvas").dispatchEvent(
            new KeyboardEvent("keydown", { key, ctrlKey, bubbles: true, cancelable: true }))"""
        keys = [("r", True), ("l", True), ("+", True), ("F5", False), ("F12", False), ("z", True), ("Escape", False)]
        self.assertEqual([page.evaluate(is_taken, list(key)) for key in keys], [False] * 5 + [True] * 2)
        page.evaluate("navigator.clipboard.writeText('Sofa')")
        self.press(page, "Tab F2 Control+a Control+v")
        page.evaluate("new Promise(requestAnimationFrame)")
        self.press(page, "Enter")
        self.assert_says(page, "rename P Sofa")

    def test_it_fits_a_phone_where_a_finger_taps_and_scrolls(self):
        size = {"width": 360, "height": 640}
        page = self.open(link_to(SCENE), viewport=size, has_touch=True, is_mobile=True, device_scale_factor=2)
        box = self.blue(page)
        self.assertEqual(page.evaluate("document.documentElement.scrollWidth"), 360)
        self.assertEqual(page.evaluate("document.querySelector('canvas').width"), 720)
        page.touchscreen.tap((box["left"] + box["right"]) / 2, box["bottom"] - 5)
        self.assert_says(page, "press P down")

        touch = page.context.new_cdp_session(page)
        for kind, y in [("touchStart", 600), ("touchMove", 570), ("touchMove", 540), ("touchEnd", None)]:
            points = [{"x": 150, "y": y}] if y else []
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        eventually("the page scrolls", lambda: self.blue(page)["bottom"] < box["bottom"] - 30)


unittest.main()
