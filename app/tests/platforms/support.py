"""What the platforms' tests share. They run in a folder that holds the unpacked packages."""

import contextlib
import os
import subprocess
import time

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
    assert (folder / "LICENSE-MIT").is_file() and (folder / "LICENSE-APACHE").is_file()
