"""The web folder in Chromium, served on the loopback address."""

import gzip
import unittest
from pathlib import Path

from browser import PageTest
from playwright.sync_api import expect
from support import EXTENT, PAPER_COUNTS, SCENE, SITE, assert_has_licences, eventually, link_to


class Page(PageTest):
    def test_it_is_small_and_has_its_licences(self):
        assert_has_licences(SITE)
        loaded = [it for it in SITE.iterdir() if not it.name.startswith("LICENSE")]
        size = sum(len(gzip.compress(it.read_bytes())) for it in loaded)
        print(f"{size:,} bytes gzipped")
        self.assertLess(size, 3_000_000)

    def test_the_experiment_reaches_the_papers_counts(self):
        page = self.open()
        self.press(page, "> > > e")
        expect(page.locator("#counts")).to_have_text(PAPER_COUNTS)
        self.assertEqual(page.title(), "nestbox")

    def test_a_file_is_picked_dragged_in_and_saved(self):
        page = self.open()
        with page.expect_file_chooser() as chooser:
            # Playwright starts to listen in the background.
            page.evaluate("new Promise(requestAnimationFrame)")
            self.press(page, "Control+o")
        chooser.value.set_files({"name": "mine.toml", "mimeType": "text/plain", "buffer": SCENE.encode()})
        box = self.blue(page)
        x, y = (box["left"] + box["right"]) / 2, (box["top"] + box["bottom"]) / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x, y + box["bottom"] - box["top"], steps=4)
        page.mouse.up()
        self.assert_says(page, "move P 10 7")
        expect(page).to_have_title("*mine.toml - nestbox")
        with page.expect_download() as download:
            self.press(page, "Control+s")
        self.assertEqual(download.value.suggested_filename, "mine.toml")
        self.assertIn("top = 7", Path(download.value.path()).read_text())

    def test_a_dropped_file_opens_or_says_why_not(self):
        page = self.open()
        drop = """(text) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], "dropped.toml"));
          document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }"""
        page.evaluate(drop, "[[box]]\nid =")
        self.assert_says(page, "Not opened: line 2")
        page.evaluate(drop, SCENE)
        expect(page).to_have_title("dropped.toml - nestbox")

    def test_it_asks_before_a_reload_and_the_draft_outlives_that(self):
        page = self.open(link_to(SCENE))
        self.press(page, "Tab ArrowDown")
        self.assert_says(page, "press P down")
        moved = self.blue(page)

        other_tab = self.open(context=page.context)
        self.press(other_tab, "Enter Tab ArrowDown")
        self.assert_says(other_tab, "press A down")
        other_tab.keyboard.press("Control+z")
        self.assert_says(other_tab, "undo")
        other_tab.close()

        asked = []
        page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
        page.reload()
        self.wait_for_window(page)
        self.press(page, "Enter")
        self.assert_says(page, "Restored your changes")
        self.assertEqual(asked, ["beforeunload"])
        eventually("P is back", lambda: abs(self.blue(page)["top"] - moved["top"]) < 4)

    def test_a_link_carries_the_scene_and_the_protocols_and_no_server_sees_it(self):
        page = self.open(link_to(SCENE) + "&protocols=deal")
        self.press(page, "Tab ArrowDown F10 ArrowDown End Enter")
        link = eventually("the link", lambda: page.evaluate("navigator.clipboard.readText()"))
        copy = self.open(address=link)
        expect(copy.locator("#counts")).to_have_text("strict: 3; deal: 3")
        # Only where it was moved to has P room for a third step up.
        self.press(copy, "Tab ArrowUp ArrowUp ArrowUp")
        expect(copy.locator("#counts")).to_contain_text("strict: 9")
        self.assert_says(copy, "press P up")
        self.press(copy, "ArrowUp")
        self.assert_says(copy, "Refused: P would leave Room by its top edge")
        self.assertFalse([path for path in self.host.asked if "scene" in path])

    def test_a_link_starts_in_the_middle_of_the_tour(self):
        expect(self.open("#tour=3&protocols=Ours,d,eiffel&mode=PAPER").locator("#counts")).to_have_text(PAPER_COUNTS)

    def test_a_link_waits_for_the_question_about_a_draft(self):
        page = self.open(link_to(SCENE))
        self.press(page, "Tab ArrowDown")
        self.assert_says(page, "press P down")
        context = page.context
        page.close()
        for link, answer, place, words in [
            ("#tour=3", "Escape", "#counts", PAPER_COUNTS),
            ("#scene=AAA", "Escape", "#status", "This link cannot be opened"),
            ("#tour=3", "Enter", "#status", "Restored your changes"),
        ]:
            page = self.open(link, context=context)
            expect(page.locator("#counts")).to_contain_text("strict: 5;")
            self.press(page, answer)
            expect(page.locator(place)).to_contain_text(words)
            page.close()

    def test_a_tab_is_not_offered_the_draft_of_a_later_one(self):
        first = self.open()
        file = {"name": "same.toml", "mimeType": "text/plain", "buffer": SCENE.encode()}
        for page in [self.open(context=first.context), first]:
            page.locator("#picker").set_input_files(file)
            expect(page).to_have_title("same.toml - nestbox")
            self.press(page, "Tab ArrowDown")
            self.assert_says(page, "press P down")

    def test_a_bad_link_says_what_is_wrong_as_text(self):
        links = {
            link_to(SCENE)[:-9]: "cut short",
            link_to("#" * 2_000_000): "over the limit of 1,048,576 bytes",
            "#scene=" + "A" * 200_000: "over the limit of 100,000 characters",
            "#protocols=<b>bold</b>": "Unknown protocol `<b>bold</b>`",
        }
        for link, words in links.items():
            page = self.open(link)
            self.assert_says(page, words)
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

    def test_a_toolkit_example_runs_in_a_page_of_one_line(self):
        Path("example/index.html").write_text('<script type="module">import start from "./timetable.js"; start()</script>')
        page = self.browser.new_page()
        page.goto(self.serve("example").address)
        expect(page).to_have_title("Timetable")
        expect(page.locator("canvas")).to_be_focused()
        first = eventually("it is painted", lambda: page.evaluate(EXTENT, [255, 255, 255]) and page.screenshot())
        self.press(page, "Tab Tab")
        eventually("the focus shows", lambda: page.screenshot() != first)

    def test_it_works_with_its_server_gone(self):
        host = self.serve(SITE)
        page = self.open(address=host.address)
        page.evaluate("navigator.serviceWorker.ready")
        host.stop()
        expect(self.open("#tour=3", host.address, page.context).locator("#counts")).to_have_text(PAPER_COUNTS)


unittest.main()
