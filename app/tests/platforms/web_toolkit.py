"""A toolkit user's application as a page of one line, in Chromium: the `invoicing` example."""

import json
import unittest

from browser import PageTest
from playwright.sync_api import expect


class Toolkit(PageTest):
    def setUp(self):
        super().setUp()
        self.example = self.serve("example")

    def visit(self):
        return self.open(address=self.example.address)

    def add_customer(self, page, name):
        self.choose(page, "Records", "New customer")
        expect(page.get_by_role("textbox", name="Name")).to_be_focused()
        page.keyboard.type(name)
        self.press(page, "Enter")
        self.wait_for(page, "document.title", lambda title: title.startswith("*"))

    def test_a_ledger_is_saved_and_opened_again(self):
        page = self.visit()
        self.add_customer(page, "Zinc Works")
        self.press(page, "Control+s")
        self.assert_shows(page, "Save the ledger as")
        name, text = self.download(page, "Enter")
        self.assertEqual(name, "ledger.json")
        self.assertIn("Zinc Works", str(json.loads(text)["customers"]))

        self.pick(page, "bad.json", text[:-20])
        self.assert_shows(page, "bad.json")
        self.press(page, "Escape")
        self.pick(page, "other.json", text.replace("Zinc", "Tin"))
        self.assert_title(page, "other.json - Invoicing")
        self.click(page, "Customers")
        self.assert_shows(page, "Tin Works")

    def test_unsaved_work_outlives_its_tab(self):
        page = self.visit()
        self.add_customer(page, "Zinc Works")
        page.close()
        page = self.visit()
        self.click(page, "Restore")
        self.wait_for(page, "document.title", lambda title: title.startswith("*"))
        self.click(page, "Customers")
        self.assert_shows(page, "Zinc Works")


unittest.main()
