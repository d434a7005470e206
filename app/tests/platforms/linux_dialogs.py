"""The Linux archive's file dialogs, on a desktop with no portal."""

import os
import tempfile
import unittest
from pathlib import Path

from support import SCENE, eventually, private_display, running, xdotool

PROGRAM = Path("nestbox-linux/nestbox").resolve()


class Dialogs(unittest.TestCase):
    def setUp(self):
        self.enterContext(private_display())
        self.folder = Path(tempfile.mkdtemp(dir=".")).resolve()
        (self.folder / "s.toml").write_text(SCENE)

    def start(self):
        """The program finds no programs but those in its folder, no bus, and none of the user's drafts."""
        own = {"PATH": str(self.folder), "XDG_STATE_HOME": str(self.folder)}
        own["DBUS_SESSION_BUS_ADDRESS"] = f"unix:path={self.folder}/no-bus"
        command = [PROGRAM, "run", "--scene", "s.toml"]
        self.enterContext(running(*command, cwd=self.folder, env=os.environ | own))
        found = eventually("the window", lambda: xdotool("search --onlyvisible --name ^s.toml"))
        xdotool(f"windowfocus --sync {found.split()[0]}")

    def test_the_systems_dialog_chooses_the_file(self):
        # This stands for zenity, which prints the path that the user chose.
        zenity = self.folder / "zenity"
        zenity.write_text(f'#!/bin/sh\necho "$@" >{self.folder}/asked\necho {self.folder}/chosen\n')
        zenity.chmod(0o755)
        self.start()
        xdotool("key ctrl+shift+s")
        eventually("the save", (self.folder / "chosen.toml").exists)
        self.assertIn("s-1.toml", (self.folder / "asked").read_text())

    def test_ours_is_used_where_the_system_has_none(self):
        self.start()
        xdotool("key ctrl+shift+s")

        def is_saved():
            # On a slow machine the missing dialog may pass for a cancelled one, so this asks again.
            xdotool("key Return sleep 0.5 key ctrl+shift+s")
            return (self.folder / "s-1.toml").exists()

        eventually("the save", is_saved)


unittest.main()
