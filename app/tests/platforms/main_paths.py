"""The page's main tests, which run in each browser."""

from support import KEPT_INDEX, PAPER_COUNTS, SCENE, SITE, eventually, link_to

DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""
PIXELS = "document.querySelector('canvas').toDataURL()"
LOSE_PIXELS = """() => {
  const canvas = document.querySelector("canvas");
  canvas.getContext("2d").clearRect(0, 0, canvas.width, canvas.height);
  canvas.dispatchEvent(new Event("contextrestored"));
}"""


class MainPaths:
    """For a `Steps` that also has `open` and `download`. The tabs of one test share their storage."""

    def drag_p_down(self, page):
        box = self.blue(page)
        x = (box["left"] + box["right"]) / 2
        y = (box["top"] + box["bottom"]) / 2
        height = box["bottom"] - box["top"]
        page.mouse.move(x, y)
        page.mouse.down()
        for share in [0.3, 0.6, 1]:
            page.mouse.move(x, y + height * share)
            self.settle(page)
        page.mouse.up()
        self.assert_says(page, "move P 10 7")

    def test_the_experiment_reaches_the_papers_counts(self):
        page = self.open()
        self.press(page, "> > > e")
        self.assert_counts(page, PAPER_COUNTS)
        self.assert_title(page, "nestbox")

    def test_a_dropped_file_is_refused_or_else_edited_and_saved(self):
        page = self.open()
        page.evaluate(DROP, ["bad.toml", "[[box]]\nid ="])
        self.assert_shows(page, "line 2")
        self.press(page, "Escape")
        page.evaluate(DROP, ["mine.toml", SCENE])
        self.assert_title(page, "mine.toml - nestbox")
        self.drag_p_down(page)
        self.assert_title(page, "*mine.toml - nestbox")
        name, text = self.download(page, "Control+s")
        self.assertEqual(name, "mine.toml")
        self.assertIn("top = 7", text)

    def test_a_draft_outlives_its_tab(self):
        page = self.open(link_to(SCENE))
        self.press(page, "Tab ArrowDown")
        self.assert_says(page, "press P down")
        page.close()
        page = self.open()
        self.click(page, "Restore")
        self.assert_says(page, "Restored your changes")
        self.blue(page)

    def test_on_plain_http_a_draft_is_offered_only_once_its_tab_has_closed(self):
        first = self.open(link_to(SCENE), self.plain_address())
        self.press(first, "Tab ArrowDown")
        self.assert_says(first, "press P down")
        second = self.open(address=self.plain_address())
        self.choose(second, "File", "Restore unsaved work…")
        self.assert_shows(second, "Nothing to restore")
        self.click(second, "Close")
        first.close()
        self.choose(second, "File", "Restore unsaved work…")
        self.click(second, "Restore")
        self.blue(second)

    def test_a_link_that_is_copied_on_plain_http_can_be_pasted(self):
        page = self.open(link_to(SCENE), self.plain_address())
        self.assertFalse(page.evaluate("isSecureContext"))
        self.choose(page, "File", "Copy a link")
        self.assert_shows(page, "It is on the clipboard")
        self.assertIn("lab.test", self.paste_elsewhere())

    def test_presenting_parts_gives_the_pixels_of_a_whole_frame(self):
        page = self.open(link_to(SCENE))
        self.drag_p_down(page)
        self.press(page, "F10 ArrowDown ArrowDown Escape Escape")
        page.mouse.move(900, 3)
        self.settle(page)
        in_parts = page.evaluate(PIXELS)
        page.evaluate(LOSE_PIXELS)
        eventually("the whole frame is the same", lambda: page.evaluate(PIXELS) == in_parts)

    def test_it_opens_from_its_kept_copy_while_the_host_hangs(self):
        host = self.serve(SITE)
        page = self.open(address=host.address)
        eventually("it is kept", lambda: page.evaluate(KEPT_INDEX))
        page.evaluate("navigator.serviceWorker.ready.then(() => true)")
        host.fault = "hang"
        self.assert_counts(self.open("#protocols=deal", host.address), "deal: 5")

    def test_from_the_disk_it_says_how_to_serve_it(self):
        page = self.new_tab()
        page.goto((SITE / "index.html").resolve().as_uri())
        self.assert_shows(page, "python3 -m http.server")
