"""The Linux archive, as a screen reader meets it through AT-SPI. It needs a session bus of its own."""

import os
import subprocess
import unittest
from pathlib import Path

from gi.repository import Gio, GLib
from support import SCENE, assert_has_licences, eventually, private_display, running

PACKAGE = Path("nestbox-linux").resolve()


def say_that_a_reader_is_on():
    bus = Gio.bus_get_sync(Gio.BusType.SESSION)
    for setting in ["IsEnabled", "ScreenReaderEnabled"]:
        arguments = GLib.Variant("(ssv)", ("org.a11y.Status", setting, GLib.Variant("b", True)))
        bus.call_sync("org.a11y.Bus", "/org/a11y/bus", "org.freedesktop.DBus.Properties", "Set", arguments, None, 0, -1)


def listen():
    while GLib.MainContext.default().iteration(False):
        pass


def within(node):
    yield node
    for child in node:
        if child is not None:
            yield from within(child)


class Reader(unittest.TestCase):
    def test_the_commands_run(self):
        assert_has_licences(PACKAGE)
        self.assertIn("52,734,053", subprocess.check_output([PACKAGE / "nestbox", "compare"], text=True))

    def test_a_reader_finds_the_counts_presses_a_button_and_hears_a_refusal(self):
        self.enterContext(private_display())
        say_that_a_reader_is_on()
        import pyatspi

        def find(start):
            def attempt():
                listen()
                try:
                    nodes = within(pyatspi.Registry.getDesktop(0))
                    return [node for node in nodes if node.name.startswith(start)]
                except GLib.Error:
                    return None  # The tree changed while it was being read.

            return eventually(start, attempt)[0]

        heard = []
        pyatspi.Registry.registerEventListener(lambda event: heard.append(event.any_data), "object:announcement")
        Path("s.toml").write_text(SCENE)
        os.environ["XDG_STATE_HOME"] = str(Path("state").resolve())
        self.enterContext(running(PACKAGE / "nestbox", "run", "--scene", "s.toml"))

        self.assertEqual(find("strict 3 ").getRoleName(), "push button")
        find("P, at 10, 10, size 64 by 64")
        find("P's right button").queryAction().doAction(0)
        find("P, at 15, 10")
        find("strict 5 ")
        find("P's right button").queryAction().doAction(0)
        eventually("the refusal", lambda: listen() or "Refused: P would touch or overlap Q." in heard)
        find("Try to cheat").queryAction().doAction(0)
        find("The client keeps a reference")


unittest.main()
