"""The page in Chromium where the host or the browser withholds something: in a frame of another
site, on plain http, and on an iPhone."""

import json
import re
import unittest

from browser import PageTest
from playwright.sync_api import expect
from support import SCENE, SITE, eventually, link_to

LIGHT = [0xF4, 0xF6, 0xF9]
DARK = [0x16, 0x1B, 0x23]
CORNER = "[...document.querySelector('canvas').getContext('2d').getImageData(1, 1, 1, 1).data].slice(0, 3)"
SNIPPET = re.search(r"<iframe.*</iframe>", (SITE / "README.md").read_text(), re.DOTALL)[0]
AS_AN_IPHONE = "delete Element.prototype.requestFullscreen; delete Element.prototype.webkitRequestFullscreen"
WITHOUT_COPYING = "Document.prototype.execCommand = () => false"


class Hosts(PageTest):
    def setUp(self):
        self.context = self.new_context(permissions=[])

    def embed(self, snippet=SNIPPET, site="localhost"):
        """Puts it low in a long page of another site, and gives that page and the frame."""
        frame = snippet.replace("nestbox-web/index.html", self.address + link_to(SCENE))
        space = '<div style="height: 2000px"></div>'
        self.host.pages["/course"] = f"{space}<button id=before>A</button>{frame}<button id=after>B</button>{space}"
        page = self.new_tab()
        page.goto(f"http://{site}:{self.host.port}/course")
        return page, page.frames[1]

    def bring_into_view(self, page, frame):
        page.evaluate("scrollTo(0, 1950)")
        self.wait_for_window(frame)
        return page.locator("iframe").bounding_box()

    def test_a_frame_neither_scrolls_its_host_nor_takes_the_focus(self):
        page, frame = self.embed()
        frame.locator("canvas").wait_for(state="attached")
        self.assertEqual(page.evaluate("[scrollY, document.activeElement.tagName]"), [0, "BODY"])

        page.evaluate("scrollTo(0, 1600)")
        self.wait_for_window(frame)
        page.mouse.click(600, page.locator("iframe").bounding_box()["y"] + 20)
        self.press(page, "Escape")
        eventually("the frame has the focus", lambda: frame.evaluate("document.hasFocus()"))
        self.assertEqual(page.evaluate("scrollY"), 1600)

    def test_tab_goes_through_a_frame_and_out_at_either_end(self):
        page, frame = self.embed()
        self.bring_into_view(page, frame)
        page.locator("#before").focus()
        for key, goal in [("Tab", "after"), ("Shift+Tab", "before")]:
            presses = 0
            while page.evaluate("document.activeElement.id") != goal:
                self.press(page, key)
                self.settle(frame)
                presses += 1
                self.assertLess(presses, 80, f"{key} never leaves")
            self.assertGreater(presses, 8, f"{key} skips the widgets")

    def test_the_wheel_is_the_hosts_unless_the_frame_has_the_focus_and_a_use_for_it(self):
        page, frame = self.embed()
        place = self.bring_into_view(page, frame)
        box = self.blue(frame)

        def turn_wheel(x, y):
            page.evaluate("scrollTo(0, 1950)")
            self.settle(page)
            page.mouse.move(place["x"] + x, place["y"] + y)
            page.mouse.wheel(0, 40)

        turn_wheel(box["left"] + 30, box["top"] + 30)
        eventually("the host scrolls", lambda: page.evaluate("scrollY") == 1990)
        self.assertEqual(self.blue(frame), box)

        page.mouse.click(place["x"] + place["width"] / 2, place["y"] - 40 + 5)
        turn_wheel(box["left"] + 50, box["top"] + 50)
        eventually("the scene zooms", lambda: self.blue(frame) != box)
        self.assertEqual(page.evaluate("scrollY"), 1950)

        turn_wheel(place["width"] / 2, 5)
        eventually("the host scrolls over the menu bar", lambda: page.evaluate("scrollY") == 1990)

    def test_a_sandbox_that_keeps_it_from_its_files_is_named(self):
        _, frame = self.embed(SNIPPET.replace("<iframe", '<iframe sandbox="allow-scripts"'))
        expect(frame.locator("#message")).to_contain_text("allow-same-origin")

    def test_a_frame_that_is_denied_storage_runs_warns_and_copies(self):
        page, frame = self.embed(re.sub('allow=".*?"', "", SNIPPET))
        self.bring_into_view(page, frame)
        self.assert_shows(frame, "lets this page store nothing")
        frame.get_by_label("View", exact=True).click()
        expect(frame.get_by_label("Larger text")).to_be_visible()
        expect(frame.get_by_label("Full screen")).to_have_count(0)
        self.press(page, "Escape")
        frame.get_by_label("File", exact=True).first.click()
        frame.get_by_label("Copy a link").click()
        self.assert_shows(frame, "It is on the clipboard")
        self.assertIn("scene=", self.paste_elsewhere())

    def test_work_outlives_a_download_that_a_frame_forbids(self):
        # A host on the same site leaves the frame its storage.
        sandboxed = SNIPPET.replace("<iframe", '<iframe sandbox="allow-scripts allow-same-origin"')
        page, frame = self.embed(sandboxed, site="127.0.0.1")
        self.bring_into_view(page, frame)
        frame.locator("canvas").focus()
        self.press(page, "Tab ArrowDown")
        self.assert_says(frame, "press P down")
        # The status can be read before the move has been painted.
        self.settle(frame)
        moved = self.blue(frame)
        self.press(page, "Control+s")
        self.assert_shows(frame, "Save the scene as")
        self.press(page, "Enter")
        self.assert_title(frame, "scene.toml - nestbox")

        page.reload()
        frame = page.frames[1]
        self.bring_into_view(page, frame)
        frame.get_by_label("Restore", exact=True).click()
        self.assert_title(frame, "*scene.toml - nestbox")
        eventually("P is where it was saved", lambda: abs(self.blue(frame)["top"] - moved["top"]) < 4)

    def test_on_plain_http_the_draft_of_a_crashed_tab_is_offered(self):
        page = self.open(link_to(SCENE), self.plain_address())
        self.press(page, "Tab ArrowDown")
        self.assert_says(page, "press P down")
        left_behind = page.evaluate("({ ...localStorage })")
        page.close()
        # A tab that crashes has no time to change its storage.
        self.context.add_init_script(f"Object.assign(localStorage, {json.dumps(left_behind)})")
        page = self.open(address=self.plain_address())
        self.click(page, "Restore")
        self.blue(page)

    def test_a_link_that_was_not_copied_says_so(self):
        self.context.add_init_script(WITHOUT_COPYING)
        page = self.open(address=self.plain_address())
        self.choose(page, "File", "Copy a link")
        self.assert_shows(page, "It was not copied")
        self.press(page, "Control+a Control+c")
        self.assertIn("lab.test", self.paste_elsewhere())

    def test_full_screen_follows_the_browser(self):
        page = self.open()
        is_ticked = "JSON.parse(localStorage['nestbox/settings']).full_screen"
        self.choose(page, "View", "Full screen")
        self.wait_for(page, f"!!document.fullscreenElement && {is_ticked}", bool)
        # This is what the browser's own Esc does.
        page.evaluate("document.exitFullscreen()")
        self.wait_for(page, f"!{is_ticked}", bool)
        self.choose(page, "View", "Full screen")
        self.wait_for(page, "!!document.fullscreenElement", bool)

    def test_an_iphone_starts_with_full_screen_stored_and_does_not_offer_it(self):
        self.context.add_init_script(f"{AS_AN_IPHONE}; localStorage['nestbox/settings'] = '{{\"full_screen\": true}}'")
        page = self.open()
        self.click(page, "View")
        expect(page.get_by_label("Larger text")).to_be_visible()
        expect(page.get_by_label("Full screen")).to_have_count(0)

    def test_it_follows_the_systems_theme_until_the_user_chooses(self):
        page = self.open(color_scheme="dark")
        self.wait_for(page, CORNER, DARK.__eq__)
        page.emulate_media(color_scheme="light")
        self.wait_for(page, CORNER, LIGHT.__eq__)
        self.choose(page, "View", "Light")
        self.wait_for(page, "localStorage['nestbox/settings'] ?? ''", lambda stored: "Light" in stored)
        page.emulate_media(color_scheme="dark")
        page.reload()
        self.wait_for_window(page)
        self.settle(page)
        self.wait_for(page, CORNER, LIGHT.__eq__)

    def test_a_link_that_was_declined_asks_again(self):
        page = self.open(link_to(SCENE))
        self.press(page, "Tab ArrowDown")
        self.assert_says(page, "press P down")
        asked = []
        page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
        for count in [1, 2]:
            page.evaluate("Object.assign(document.createElement('a'), { href: '#protocols=deal' }).click()")
            eventually("it asks", lambda: page.evaluate("true") and len(asked) == count)
        self.assert_says(page, "press P down")


unittest.main()
