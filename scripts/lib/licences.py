"""Prints the licences of the crates in nestbox. Give it a target, and any of cargo's features."""

import json
import subprocess
import sys
from pathlib import Path

NAMES: tuple[str, ...] = ("licen", "copying", "notice", "unlicen")
ROOT = Path(__file__).parents[2]
TEXTS = Path(__file__).with_suffix("")
# For a crate that is published without its licence. The first that it offers is taken.
STANDARD: dict[str, Path] = {"Apache-2.0": ROOT / "LICENSE-APACHE", "BSL-1.0": TEXTS / "BSL-1.0.txt"}
# What a crate includes from others, and is published without the licence of.
INCLUDED: dict[str, Path] = {"accesskit": TEXTS / "Chromium.txt", "sctk-adwaita": TEXTS / "Cantarell.txt"}


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked", "--quiet"], text=True)


def texts_in(folder: Path) -> list[str]:
    """Fonts keep theirs in a folder of their own."""
    files = [file for file in folder.rglob("*") if file.is_file() and file.name.lower().startswith(NAMES)]
    return [file.read_text(errors="replace").strip() for file in sorted(files) if file.suffix != ".rs"]


def standard_text(package: dict) -> str:
    offered = package["license"].replace("/", " OR ").split(" OR ")
    for name, file in STANDARD.items():
        if name in offered:
            authors = ", ".join(package["authors"]) or f"the authors of {package['name']}"
            return f"By {authors}.\n\n{file.read_text().strip()}"
    sys.exit(f"{package['name']} has no text of its licence, {package['license']}: add one to {__file__}")


def texts_of(package: dict) -> list[str]:
    texts = texts_in(Path(package["manifest_path"]).parent) or [standard_text(package)]
    if included := INCLUDED.get(package["name"]):
        texts.append(included.read_text().strip())
    return texts


def main(target: str, features: list[str]) -> None:
    tree = cargo("tree", "-p", "nestbox", "-e", "normal", "--prefix", "none", "--target", target, *features)
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target, *features))
    users: dict[str, list[str]] = {}
    print("nestbox is built with Rust's standard library (MIT OR Apache-2.0), and with these crates.\n")
    for package in metadata["packages"]:
        if package["source"] and (package["name"], "v" + package["version"]) in used:
            print(f"{package['name']} {package['version']}: {package['license']}")
            for text in texts_of(package):
                users.setdefault(text, []).append(package["name"])
    for text, names in users.items():
        print(f"\n{'=' * 80}\n{', '.join(names)}\n\n{text}")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
