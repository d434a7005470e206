"""Tests `scripts/lib/install.sh` with stand-ins for id, sudo and apt-get, so nothing is installed."""

import os
import pty
import subprocess
import tempfile
import unittest
from pathlib import Path

LIBRARY = Path(__file__).resolve().parents[3] / "scripts/lib/install.sh"
MISSING = "first:no-such-command bash:bash second:/no/such/file"
QUESTION = "[y/N]"


class Install(unittest.TestCase):
    def install(self, *, user, typed, needs=MISSING):
        """Returns the finished script and the commands that it ran. If nothing is typed, there is no terminal."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        log = folder / "log"
        log.touch()
        record = f'echo "$(basename "$0") $*" >>"{log}"'
        for name, body in [("id", f"echo {user}"), ("sudo", record), ("apt-get", record)]:
            (folder / name).write_text(f"#!/bin/sh\n{body}\n")
            (folder / name).chmod(0o755)

        stdin = subprocess.DEVNULL
        if typed is not None:
            keyboard, stdin = pty.openpty()
            self.addCleanup(os.close, keyboard)
            self.addCleanup(os.close, stdin)
            os.write(keyboard, typed.encode())
        command = ["bash", "-euc", f'. "{LIBRARY}"; install_packages {needs}']
        environment = os.environ | {"PATH": f"{folder}:{os.environ['PATH']}"}
        script = subprocess.run(command, stdin=stdin, env=environment, capture_output=True, text=True, timeout=60)
        return script, log.read_text()

    def test_a_user_at_a_terminal_is_shown_the_missing_packages_and_asked_once(self):
        script, commands = self.install(user=1000, typed="y\n")
        self.assertEqual(script.returncode, 0)
        self.assertEqual(script.stderr.count(QUESTION), 1)
        self.assertIn("    first\n    second\n", script.stderr.split(QUESTION)[0])
        self.assertRegex(commands, r"sudo .*apt-get install .* first second\n")

    def test_any_answer_but_yes_installs_nothing(self):
        end_of_input = "\x04"
        for typed in ["n\n", "\n", "yesterday\n", end_of_input]:
            script, commands = self.install(user=1000, typed=typed)
            self.assertEqual((script.returncode, commands), (1, ""))
            self.assertIn("cargo test --workspace", script.stderr)

    def test_nobody_is_asked_without_a_terminal(self):
        script, commands = self.install(user=1000, typed=None)
        self.assertNotIn(QUESTION, script.stderr)
        self.assertRegex(commands, r"sudo .*apt-get install .* first second\n")

    def test_root_needs_no_sudo(self):
        script, commands = self.install(user=0, typed="")
        self.assertNotIn(QUESTION, script.stderr)
        self.assertRegex(commands, r"^apt-get update .*\napt-get install .* first second\n$")

    def test_nobody_is_asked_when_nothing_is_missing(self):
        script, commands = self.install(user=1000, typed="", needs="bash:bash")
        self.assertEqual((script.returncode, script.stderr, commands), (0, "", ""))


unittest.main()
