"""What the platforms' tests share. They run in a folder that holds the unpacked packages."""

import base64
import contextlib
import os
import subprocess
import time
import zlib
from pathlib import Path

SITE = Path("nestbox-web")
PAPER_COUNTS = "strict: 77; d: 52,734,053; eiffel: 14,816,207"
KEPT_INDEX = "async () => (await (await caches.match('index.html'))?.text()) ?? ''"
# The extent of one colour on the canvas, in the page's pixels.
EXTENT = """([red, green, blue]) => {
  const canvas = document.querySelector("canvas"), scale = devicePixelRatio, xs = [], ys = [];
  const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  for (let at = 0; at < data.length; at += 4) {
    if (data[at] == red && data[at + 1] == green && data[at + 2] == blue) {
      xs.push(at / 4 % width / scale), ys.push(Math.floor(at / 4 / width) / scale);
    }
  }
  const [least, most] = [Math.min, Math.max].map((pick) => (all) => all.reduce((a, b) => pick(a, b)));
  return xs.length ? { left: least(xs), top: least(ys), right: most(xs), bottom: most(ys) } : null;
}"""
# The lab's checkboxes for the paper's restrictions.
RESTRICTIONS = ["Capsule fields", "No mut results", "Exclusive mutators", "No back doors", "Pure invariants"]
# P is the only blue thing on screen, and one step to the right is as far as it can go.
SCENE = """
[[box]]
id = "Room"
left = 0
top = 0
width = 200
height = 200

[[box]]
id = "P"
parent = "Room"
left = 10
top = 10
width = 64
height = 64
color = "#0000ff"

[[box]]
id = "Q"
parent = "Room"
left = 84
top = 10
width = 64
height = 64
"""


def link_to(scene):
    return "#scene=" + base64.urlsafe_b64encode(zlib.compress(scene.encode())).decode().rstrip("=")


def eventually(what, attempt, seconds=90):
    """The deadline only keeps a failure from hanging."""
    deadline = time.monotonic() + seconds
    while not (result := attempt()):
        assert time.monotonic() < deadline, f"never happened: {what}"
        time.sleep(0.1)
    return result


@contextlib.contextmanager
def running(*command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def private_display():
    options = "-displayfd 1 -nolisten tcp -noreset -screen 0 1400x900x24".split()
    with running("Xvfb", *options, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        os.environ["DISPLAY"] = ":" + server.stdout.readline().strip()
        os.environ.pop("WAYLAND_DISPLAY", None)
        yield


def xdotool(words):
    return subprocess.run(["xdotool", *words.split()], capture_output=True, text=True).stdout.strip()


def assert_has_licences(folder):
    others = (folder / "LICENSES-OF-OTHERS.txt").read_text()
    assert "Bitstream Vera" in others and "tiny-skia" in others
    assert ("SIL OPEN FONT LICENSE" in others) == ("sctk-adwaita" in others)
    crates, *texts = others.split("=" * 80 + "\n")
    covered = {name for text in texts for name in text.splitlines()[0].split(", ")}
    assert {line.split()[0] for line in crates.splitlines()[2:] if line} == covered
    assert (folder / "LICENSE-MIT").is_file() and (folder / "LICENSE-APACHE").is_file()
