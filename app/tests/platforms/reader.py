"""The Linux archive and the invoicing example, as a screen reader meets them through AT-SPI.

It needs a session bus of its own.
"""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from gi.repository import Gio, GLib
from support import RESTRICTIONS, SCENE, assert_has_licences, eventually, private_display, running

PACKAGE = Path("nestbox-linux").resolve()
INVOICING = Path("invoicing").resolve()


def say_that_a_reader_is_on():
    bus = Gio.bus_get_sync(Gio.BusType.SESSION)
    for setting in ["IsEnabled", "ScreenReaderEnabled"]:
        arguments = GLib.Variant("(ssv)", ("org.a11y.Status", setting, GLib.Variant("b", True)))
        bus.call_sync("org.a11y.Bus", "/org/a11y/bus", "org.freedesktop.DBus.Properties", "Set", arguments, None, 0, -1)


def until(what, attempt):
    """Takes the bus's events, and tries again until there is a result."""

    def listen_and_attempt():
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            return attempt()
        except GLib.Error:
            return None  # The tree changed while it was being read.

    return eventually(what, listen_and_attempt)


def within(node):
    yield node
    for child in node:
        if child is not None:
            yield from within(child)


def text_of(field):
    return field.queryText().getText(0, -1)


class Reader(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.enterClassContext(private_display())
        say_that_a_reader_is_on()
        # The module connects to the bus as it is imported.
        import pyatspi

        cls.atspi = pyatspi
        cls.heard = []
        pyatspi.Registry.registerEventListener(lambda event: cls.heard.append(event.any_data), "object:announcement")

    def start(self, *command):
        self.heard.clear()
        folder = self.enterContext(tempfile.TemporaryDirectory())
        os.environ.update(XDG_STATE_HOME=folder, XDG_CONFIG_HOME=folder)
        self.program = self.enterContext(running(*command))

    def find(self, role, start):
        """The first node with this role whose name starts so."""

        def attempt():
            programs = [node for node in self.atspi.Registry.getDesktop(0) if node is not None]
            own = [program for program in programs if program.get_process_id() == self.program.pid]
            nodes = (node for program in own for node in within(program))
            return next(([node] for node in nodes if node.name.startswith(start) and node.getRoleName() == role), None)

        return until(f"{role} {start}", attempt)[0]

    def click(self, role, start):
        self.find(role, start).queryAction().doAction(0)

    def fill(self, name, text):
        field = self.find("entry", name)
        field.queryEditableText().setTextContents(text)
        until(f"{name} holds {text}", lambda: text_of(field) == text)
        return field

    def hear(self, words):
        until(words, lambda: any(words in announcement for announcement in self.heard))
        self.heard.clear()

    def assert_becomes(self, node, state):
        until(f"{node.name} is {state}", lambda: node.getState().contains(getattr(self.atspi, "STATE_" + state)))

    def test_the_commands_run(self):
        assert_has_licences(PACKAGE)
        self.assertIn("52,734,053", subprocess.check_output([PACKAGE / "nestbox", "compare"], text=True))

    def test_it_finds_the_counts_moves_a_box_and_hears_a_refusal(self):
        Path("s.toml").write_text(SCENE)
        self.start(PACKAGE / "nestbox", "run", "--scene", "s.toml")
        self.find("push button", "strict 3 ")
        self.find("panel", "P, at 10, 10, size 64 by 64")
        self.click("push button", "P's right button")
        self.find("panel", "P, at 15, 10")
        self.find("push button", "strict 5 ")
        self.click("push button", "P's right button")
        self.hear("Refused: P would touch or overlap Q.")
        other = self.find("panel", "Q, at 84, 10")
        other.queryComponent().grabFocus()
        self.assert_becomes(other, "SELECTED")

    def test_it_prevents_every_cheat_in_the_lab_and_hears_each_verdict(self):
        self.start(PACKAGE / "nestbox")
        self.click("push button", "Lab")
        self.hear("worst: missed")
        for name in RESTRICTIONS:
            self.click("check box", name)
            self.assert_becomes(self.find("check box", name), "CHECKED")
        self.hear("worst: missed if caught")
        self.click("combo box", "On error")
        self.click("list item", "discard")
        self.hear("worst: prevented")
        self.find("image", "Cost against safety. mine: 77 checks, prevented")
        self.fill("Name", "")
        self.hear("cannot be empty")

    def test_it_fills_in_a_form_and_hears_each_refusal(self):
        self.start(INVOICING)
        self.click("push button", "New invoice")
        self.find("heading", "A new invoice")
        self.click("combo box", "Customer")
        self.click("list item", "Town Library")
        self.fill("Item", "Bookmarks")
        self.fill("Price", "20")
        received = self.fill("Received", "50")
        self.hear("More would be paid than the total.")
        until("it is described", lambda: received.description == "More would be paid than the total.")
        self.fill("Received", "5")
        self.click("check box", "Sent to the customer")
        self.assert_becomes(self.find("check box", "Sent to the customer"), "CHECKED")

        self.fill("Number", "1002")
        self.click("push button", "Save")
        self.hear("Another invoice has this number.")
        self.fill("Number", "7")
        self.click("push button", "Save")
        self.find("heading", "Invoice 7")
        row = self.find("table cell", "15.00").parent
        self.assertEqual([cell.name for cell in row], ["7", "Town Library", "Sent", "15.00"])

    def test_it_reads_text_by_lines_and_words_moves_the_caret_and_sets_a_number(self):
        self.start(INVOICING)
        notes = self.fill("Notes", "One 房间\ntwo words").queryText()
        self.assertEqual(notes.caretOffset, 16)
        self.assertEqual(notes.getStringAtOffset(8, self.atspi.TEXT_GRANULARITY_LINE)[0], "two words")
        self.assertEqual(notes.getStringAtOffset(8, self.atspi.TEXT_GRANULARITY_WORD)[0], "two ")
        notes.setCaretOffset(5)
        until("the caret moves", lambda: notes.caretOffset == 5)
        notes.addSelection(4, 10)
        until("it is selected", lambda: notes.getNSelections() and tuple(notes.getSelection(0)) == (4, 10))

        divider = self.find("separator", "Divider").queryValue()
        self.assertEqual((divider.minimumValue, divider.currentValue, divider.maximumValue), (0, 42, 100))
        divider.currentValue = 35
        until("the divider moves", lambda: divider.currentValue == 35)


unittest.main(warnings="ignore")
