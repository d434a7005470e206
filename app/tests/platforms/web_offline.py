"""The kept copy of the page, in Chromium."""

import hashlib
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from browser import PageTest
from playwright.sync_api import expect
from support import KEPT_INDEX, SITE, eventually

PROGRAM = ["page.js", "nestbox.js", "nestbox_bg.wasm"]


def publish(folder, number):
    """Makes another version, each of whose scripts tells its number, and returns its name."""
    for name in ["page.js", "nestbox.js"]:
        with (folder / name).open("a") as script:
            script.write(f"\n(globalThis.numbers ??= {{}})['{name}'] = {number};")
    version = hashlib.sha256(b"".join((folder / name).read_bytes() for name in PROGRAM)).hexdigest()[:16]
    index = folder / "index.html"
    index.write_text(re.sub(r"\?v=\w+", f"?v={version}", index.read_text()))
    return version


class Offline(PageTest):
    def setUp(self):
        super().setUp()
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder = shutil.copytree(SITE, self.root / "week 3" / "lab")
        self.site = self.serve(self.root)

    def visit(self, file=""):
        return self.open(address=f"{self.site.address}week%203/lab/{file}")

    def first_visit(self, file=""):
        page = self.visit(file)
        page.evaluate("navigator.serviceWorker.ready")
        page.close()

    def assert_opens_version(self, number):
        page = self.visit()
        self.assertEqual(page.evaluate("numbers"), {"page.js": number, "nestbox.js": number})
        return page

    def test_after_one_visit_it_opens_whatever_the_host_does(self):
        self.first_visit()
        for self.site.fault in ["503", "cut", "hang"]:
            self.visit("index.html?from=mail#protocols=d").close()
        self.site.stop()
        self.visit()

    def test_a_host_needs_no_folder_index(self):
        self.site.fault = "no index"
        self.first_visit("index.html")
        self.site.fault = "503"
        self.visit("index.html")

    def test_a_new_version_is_taken_whole_at_the_next_visit(self):
        publish(self.folder, 1)
        self.first_visit()
        old_glue = (self.folder / "nestbox.js").read_bytes()
        version = publish(self.folder, 2)
        new_glue = (self.folder / "nestbox.js").read_bytes()

        def is_refused():
            with self.context.service_workers[0].expect_event("console") as warning:
                self.assert_opens_version(1).close()
            return "No new version" in warning.value.text

        self.site.fault = "cut"
        self.assertTrue(is_refused())
        self.site.fault = None
        # The upload is only half done.
        (self.folder / "nestbox.js").write_bytes(old_glue)
        self.assertTrue(is_refused())

        (self.folder / "nestbox.js").write_bytes(new_glue)
        page = self.assert_opens_version(1)
        eventually("it is kept", lambda: version in page.evaluate(KEPT_INDEX))
        self.site.fault = "503"
        self.assert_opens_version(2)

    def test_other_pages_in_the_folder_are_left_alone(self):
        self.first_visit()
        (self.folder / "notes.html").write_text("<p>Read this first")
        page = self.new_tab()
        page.goto(f"{self.site.address}week%203/lab/notes.html")
        expect(page.locator("p")).to_have_text("Read this first")

    def test_a_page_that_takes_its_place_shows_at_the_next_visit(self):
        self.first_visit()
        (self.folder / "index.html").write_text("<p>The course has ended")
        page = self.visit()
        eventually("the copy is dropped", lambda: not page.evaluate(KEPT_INDEX))
        page.reload()
        expect(page.locator("p")).to_have_text("The course has ended")

    def test_a_first_download_that_is_cut_says_so(self):
        self.site.fault = "cut"
        page = self.new_tab()
        page.goto(f"{self.site.address}week%203/lab/")
        expect(page.locator("#message")).to_contain_text("could not be loaded")


unittest.main()
