"""The Windows archive under Wine."""

import os
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import SCENE, assert_has_licences, eventually, private_display, running, xdotool

PACKAGE = Path("nestbox-windows").resolve()
# Wine 8 lacks this library, which Rust's standard library loads.
RANDOM = """
int __stdcall SystemFunction036(void *, unsigned long);
__declspec(dllexport) int __stdcall ProcessPrng(void *bytes, unsigned long long count) {
    return SystemFunction036(bytes, count);
}
"""


class Windows(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.enterClassContext(private_display())
        os.environ.update(WINEPREFIX=str(Path("wine").resolve()), WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml=")
        library = PACKAGE / "bcryptprimitives.dll"
        compiler = ["x86_64-w64-mingw32-gcc", "-shared", "-xc", "-", "-o", library, "-ladvapi32"]
        subprocess.run(compiler, input=RANDOM, text=True, check=True)
        cls.addClassCleanup(subprocess.run, ["wineserver", "--kill"])
        # The services that it starts would hold on to a pipe.
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        Path("wine").mkdir(exist_ok=True)
        subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
        subprocess.run(["wineboot", "--init"], check=True, **quiet)

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir="."))
        (self.folder / "s.toml").write_text(SCENE)

    def nestbox(self, arguments, program="nestbox.com"):
        command = ["wine", PACKAGE / program, *arguments.split()]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=300)

    def test_both_programs_print_and_only_one_has_a_console(self):
        assert_has_licences(PACKAGE)
        for program, subsystem in [("nestbox.com", 3), ("nestbox.exe", 2)]:
            self.assertIn("52,734,053", self.nestbox("compare --count predict", program).stdout)
            image = (PACKAGE / program).read_bytes()
            (header,) = struct.unpack_from("<I", image, 0x3C)
            self.assertEqual(struct.unpack_from("<H", image, header + 92), (subsystem,))

    def test_a_file_is_replaced(self):
        for depth in [2, 3]:
            ran = self.nestbox(f"generate scene --depth {depth} --fan-out 1 -o out.toml")
            self.assertEqual((ran.returncode, (self.folder / "out.toml").read_text().count("[[box]]")), (0, depth))

    def test_an_input_is_never_overwritten(self):
        os.link(self.folder / "s.toml", self.folder / "linked.toml")
        commands = ["generate script --scene s.toml -o S.TOML", "generate script --scene s.toml -o linked.toml"]
        for command in commands + ["replay --save new.png --png NEW.PNG"]:
            ran = self.nestbox(command)
            self.assertEqual(ran.returncode, 2, command)
            self.assertIn("already uses that file", ran.stderr)
        self.assertEqual((self.folder / "s.toml").read_text(), SCENE)

    def test_nul_is_accepted(self):
        ran = self.nestbox("generate scene -o NUL")
        self.assertEqual((ran.returncode, ran.stderr), (0, ""))

    def window(self, title):
        found = eventually(title, lambda: xdotool(f"search --onlyvisible --name {title}")).split()[0]
        xdotool(f"windowfocus --sync {found} mousemove --window {found} 400 20 click 1")

    def test_the_window_keeps_a_draft_and_saves_through_the_systems_dialog(self):
        command = ["wine", PACKAGE / "nestbox.exe", "run", "--scene", "s.toml", "--record", "r.replay"]
        recording = self.folder / "r.replay"
        with running(*command, cwd=self.folder) as window:
            self.window("^s.toml")
            xdotool("key Tab Down Down")
            eventually("two presses", lambda: recording.exists() and recording.read_text().count("press") == 2)
            window.kill()
        eventually("the window goes", lambda: not xdotool("search --onlyvisible --name s.toml"))

        on_drive_c = Path("wine/drive_c/saved.toml")
        with running(*command[:5], cwd=self.folder) as window:
            self.window("^s.toml")
            xdotool("key Return")
            self.window(r"^\*s.toml")
            xdotool("key Tab Down ctrl+s")
            eventually("the save", lambda: "top = 25" in (self.folder / "s.toml").read_text())
            xdotool("key ctrl+shift+s")
            dialog = eventually("Windows's dialog", lambda: xdotool("search --onlyvisible --name scene.as"))
            xdotool(f"windowfocus --sync {dialog.split()[0]} sleep 2 key End shift+Home")
            xdotool(r"type C:\saved")
            xdotool("key Return")
            eventually("a save on another drive", on_drive_c.exists)
            self.window("^saved.toml")
            xdotool("key ctrl+q")
            self.assertEqual(window.wait(60), 0)
        self.assertEqual(list(Path("wine").rglob("*.draft")), [])


unittest.main()
