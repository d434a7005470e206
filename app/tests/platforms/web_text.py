"""Typing in a page, in Chromium. Phones, Macs and input methods are imitated by their events."""

import unittest

from browser import PageTest
from playwright.sync_api import expect

WINDOW = {"width": 1200, "height": 760}
# The canvas under the start of an element, as red, green, blue and alpha.
PIXELS = """(element) => {
  const { x, y } = element.getBoundingClientRect();
  return [...document.querySelector("canvas").getContext("2d").getImageData(x + 4, y + 4, 120, 24).data];
}"""
# Notes what has the focus when the browser's own event for the end of a touch is over.
WATCH_TAPS = """addEventListener("touchend", () => { window.focusedInTap = document.activeElement.ariaLabel })"""


class Text(PageTest):
    def open_customers(self, script="", **options):
        """Gives the page, with the first customer's name selected, and that field."""
        context = self.new_context(viewport=WINDOW, **options)
        context.add_init_script(script)
        page = context.new_page()
        self.host = self.serve("example")
        page.goto(self.host.address)
        page.get_by_role("tab", name="Customers").click()
        name = page.get_by_role("textbox", name="Name")
        name.click()
        self.press(page, "Control+a")
        return page, name

    def assert_saves(self, page, name):
        """The heading is drawn from the model, so it shows what the toolkit was given."""
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_role("heading")).to_have_text(name)

    def test_a_tap_focuses_a_real_field_within_its_own_event(self):
        page, name = self.open_customers(WATCH_TAPS, has_touch=True)
        page.get_by_role("textbox", name="Address").tap()
        self.assertEqual(page.evaluate("[focusedInTap, document.activeElement.tagName]"), ["Address", "TEXTAREA"])
        # This button sends the focus to a field.
        page.get_by_role("button", name="New customer").tap()
        self.assertEqual(page.evaluate("[focusedInTap, document.activeElement.tagName]"), ["Name", "INPUT"])

        name.evaluate("(field) => field.onblur = () => { window.hasBlurred = true }")
        page.keyboard.insert_text("Dictated words")
        name.tap()
        self.assertIsNone(page.evaluate("window.hasBlurred"), "the keyboard would have closed")
        self.assert_saves(page, "Dictated words")

    def test_an_input_method_composes_commits_and_gives_up(self):
        page, name = self.open_customers()
        session = page.context.new_cdp_session(page)

        def compose(text, **replaced):
            caret = {"selectionStart": len(text), "selectionEnd": len(text)}
            session.send("Input.imeSetComposition", {"text": text, **caret, **replaced})

        for text in ["f", "fang", "fangjian"]:
            compose(text)
        page.keyboard.insert_text("房间")
        compose("ni")
        compose("")
        page.keyboard.insert_text(" 😀 teh")
        # Autocorrection replaces a word that is already there. The emoji is two units long.
        compose("the", replacementStart=6, replacementEnd=9)
        # A phone composes each word, so Save must take one that is not finished.
        self.assert_saves(page, "房间 😀 the")

    def test_the_browser_copies_cuts_and_pastes_even_on_plain_http(self):
        page, name = self.open_customers()
        page.goto(f"http://lab.test:{self.host.port}/")
        page.get_by_role("tab", name="Customers").click()
        name.click()
        self.press(page, "Home Control+Shift+ArrowRight Control+c End Space Control+v Control+a Control+x")
        expect(name).to_have_value("")
        self.press(page, "Control+v Control+v Control+z")
        self.assert_saves(page, "Harbour Bakery Harbour")

    def test_a_caret_that_either_side_moves_is_the_others_too(self):
        page, name = self.open_customers()
        page.keyboard.type("a😀c")
        # The browser takes the arrows, and the toolkit takes Home, End and Shift with those.
        self.press(page, "ArrowLeft Shift+End d Home x")
        expect(name).to_have_value("xa😀d")
        address = page.get_by_role("textbox", name="Address")
        address.fill("one")
        self.press(page, "Enter t w o ArrowUp Home 1 Control+Enter")
        expect(page.get_by_role("heading")).to_have_text("xa😀d")
        expect(address).to_have_value("1one\ntwo")

    def test_option_and_altgr_type_their_characters(self):
        alt, control = 1, 2
        mac = "Object.defineProperty(navigator, 'platform', { value: 'MacIntel' })"
        for script, modifiers, text in [(mac, alt, "@å"), ("", alt | control, "@€")]:
            page, name = self.open_customers(script)
            session = page.context.new_cdp_session(page)
            for key in text:
                for kind in ["keyDown", "keyUp"]:
                    event = {"type": kind, "key": key, "text": key, "code": "KeyL", "modifiers": modifiers}
                    session.send("Input.dispatchKeyEvent", event)
            self.assert_saves(page, text)

    def test_the_browser_draws_what_the_font_lacks_and_no_font_is_fetched(self):
        page, name = self.open_customers()
        other = page.get_by_role("textbox", name="Email")

        def drawn(text):
            name.fill(text)
            other.focus()
            self.settle(page)
            pixels = name.evaluate(PIXELS)
            return [tuple(pixels[at : at + 3]) for at in range(0, len(pixels), 4)]

        def width(pixels):
            return max(at % 120 for at, pixel in enumerate(pixels) if pixel != (255, 255, 255))

        # Empty boxes would all look alike.
        self.assertNotEqual(drawn("房"), drawn("间"))
        self.assertTrue([red for red, _, blue in drawn("😀") if red > 200 and blue < 100], "a face is yellow")
        self.assertLess(width(drawn("👩‍👩‍👧")), 1.5 * width(drawn("👩")), "a family is one picture")
        self.assertEqual(set(self.host.asked) - {"/favicon.ico"}, {"/", "/invoicing.js", "/invoicing_bg.wasm"})


unittest.main()
