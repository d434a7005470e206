"""A page as a screen reader meets it in Chromium: by roles and names, and with no pointer."""

import unittest

from browser import PageTest
from playwright.sync_api import expect
from support import RESTRICTIONS, SCENE, eventually, link_to

# Notes each of the mirror's elements that changes.
WATCH_CHANGES = """() => {
  window.changed = new Set();
  const note = (changes) => changes.forEach(({ target }) => changed.add(target.closest ? target : target.parentNode));
  const options = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(note).observe(document.querySelector("canvas + div"), options);
}"""
CHANGED = "[...changed].filter((element) => element.dataset.key).length"
COURSE = '<input autofocus><div style="height: 3000px"></div><iframe src="/" width=1000 height=700></iframe>'


def find(page, role, name):
    return page.get_by_role(role, name=name, exact=True)


def activate(element):
    """A reader sends a click to the element, wherever that is on screen."""
    element.dispatch_event("click")


class Reader(PageTest):
    def open_invoicing(self, width=1200, height=760):
        page = self.new_context(viewport={"width": width, "height": height}).new_page()
        page.goto(self.serve("example").address)
        expect(find(page, "heading", "Invoice 1001")).to_be_attached()
        return page

    def test_it_fills_in_a_form_and_hears_each_refusal(self):
        # In so short a window, most of the form must be scrolled to.
        page = self.open_invoicing(height=360)
        activate(find(page, "button", "New invoice"))
        customer = find(page, "combobox", "Customer")
        expect(customer).to_be_focused()
        activate(customer)
        expect(customer).to_have_attribute("aria-expanded", "true")
        activate(find(page, "option", "Town Library"))
        expect(customer).to_have_text("Town Library")

        find(page, "textbox", "Item").fill("Bookmarks")
        find(page, "textbox", "Price").fill("20")
        received = find(page, "textbox", "Received")
        received.fill("50")
        expect(page.get_by_role("alert")).to_have_text("More would be paid than the total.")
        expect(received).to_have_accessible_description("More would be paid than the total.")
        received.fill("5")
        find(page, "textbox", "Notes").fill("Two\nlines")
        sent = find(page, "checkbox", "Sent to the customer")
        activate(sent)
        expect(sent).to_be_checked()

        number = find(page, "textbox", "Number")
        number.fill("1002")
        activate(find(page, "button", "Save"))
        expect(page.get_by_role("alert")).to_have_text("Another invoice has this number.")
        expect(number).to_be_focused()
        expect(number).to_have_attribute("aria-invalid", "true")
        page.keyboard.press("Control+a")
        page.keyboard.type("7\n")
        expect(find(page, "heading", "Invoice 7")).to_be_attached()
        expect(page.get_by_role("alert")).to_have_count(0)
        expect(find(page, "row", "7 Town Library Sent 15.00")).to_be_attached()
        expect(find(page, "textbox", "Notes")).to_have_value("Two\nlines")

    def test_it_works_tabs_a_data_table_a_divider_and_menus(self):
        page = self.open_invoicing()
        find(page, "tab", "Invoices").focus()
        self.press(page, "ArrowRight")
        expect(page.get_by_role("tab", name="Customers", selected=True)).to_be_focused()

        title = find(page, "columnheader", "Customer")
        activate(title)
        expect(title).to_have_attribute("aria-sort", "ascending")
        activate(find(page, "gridcell", "Mill Lane Garage"))
        self.press(page, "ArrowDown")
        cell = find(page, "gridcell", "Orchard School")
        expect(cell).to_be_focused()
        activate(cell)
        entry = page.get_by_role("grid").get_by_role("textbox", name="Customer")
        expect(entry).to_be_focused()
        page.keyboard.type("Town Library\n")
        expect(page.get_by_role("alert")).to_have_text("Another customer has this name.")
        entry.fill("Orchard College")
        self.press(page, "Enter")
        expect(find(page, "gridcell", "Orchard College")).to_be_focused()

        divider = find(page, "separator", "Divider")
        divider.focus()
        self.press(page, "ArrowLeft")
        expect(divider).not_to_have_attribute("aria-valuenow", "52")

        activate(find(page, "menuitem", "Edit"))
        expect(find(page, "menuitem", "Undo")).to_be_focused()
        expect(find(page, "menuitem", "Redo")).to_be_disabled()
        activate(find(page, "menuitem", "Undo"))
        expect(cell).to_be_attached()

    def test_it_moves_a_box_hears_a_refusal_and_answers_a_dialog(self):
        page = self.open(link_to(SCENE))
        status = page.get_by_role("status").filter(has_text="P ").last
        right = find(page, "button", "P's right button")
        activate(right)
        expect(page.get_by_role("button", name="strict 5 ")).to_be_attached()
        activate(right)
        expect(status).to_have_text("Refused: P would touch or overlap Q.")

        page.get_by_role("group", name="Q, at 84, 10").focus()
        self.press(page, "ArrowDown")
        expect(page.get_by_role("group", name="Q, at 84, 15")).to_be_focused()
        self.press(page, "F2")
        expect(page.get_by_role("dialog").get_by_role("textbox").first).to_be_focused()
        expect(right).to_have_count(0)
        page.keyboard.type("Sofa\n")
        expect(page.get_by_role("group", name="Sofa, at 84, 15")).to_be_focused()

    def test_it_prevents_every_cheat_in_the_lab_and_hears_each_verdict(self):
        page = self.open(viewport={"width": 1300, "height": 700})

        def hear(words):
            expect(page.get_by_role("status").filter(has_text=words).first).to_be_attached()

        activate(find(page, "button", "Lab"))
        hear("worst: missed")
        activate(find(page, "button", "First line"))
        expect(page.get_by_role("img", name="Broken:")).to_have_count(0)
        for name in RESTRICTIONS:
            activate(find(page, "checkbox", name))
            expect(find(page, "checkbox", name)).to_be_checked()
        hear("worst: missed if caught")
        activate(find(page, "combobox", "On error"))
        activate(find(page, "option", "discard"))
        hear("worst: prevented")
        expect(page.get_by_role("img", name="mine: 77 checks, prevented")).to_be_attached()
        find(page, "textbox", "Name").fill("")
        expect(page.get_by_role("alert")).to_contain_text("cannot be empty")

    def test_a_hover_changes_no_element_and_a_tick_changes_one(self):
        page = self.open_invoicing()
        notes = find(page, "textbox", "Notes")
        notes.fill("a")
        page.evaluate(WATCH_CHANGES)
        for name in ["New invoice", "Delete", "Cancel"]:
            find(page, "button", name).hover()
            self.settle(page)
        self.assertEqual(page.evaluate(CHANGED), 0)
        activate(find(page, "checkbox", "Sent to the customer"))
        self.assertEqual(page.evaluate(CHANGED), 1)

    def test_a_frame_leaves_its_host_the_focus_and_the_scroll(self):
        example = self.serve("example")
        example.pages["/course"] = COURSE
        page = self.new_context().new_page()
        page.goto(example.address + "course")
        frame = page.frame_locator("iframe")
        expect(find(frame, "heading", "Invoice 1001")).to_be_attached()
        self.assertEqual(page.evaluate("[document.activeElement.tagName, scrollY]"), ["INPUT", 0])

        activate(find(frame, "button", "New invoice"))
        expect(find(frame, "combobox", "Customer")).to_be_focused()
        self.assertEqual(page.evaluate("scrollY"), 0)
        page.get_by_role("textbox").click()
        # The frame paints at its new size, while one of its widgets has the toolkit's focus.
        page.locator("iframe").evaluate("(frame) => { frame.width = 900; frame.scrollIntoView() }")
        eventually("the frame follows", lambda: frame.get_by_role("menubar").bounding_box()["width"] < 900)
        self.assertEqual(page.evaluate("document.activeElement.tagName"), "INPUT")


unittest.main()
