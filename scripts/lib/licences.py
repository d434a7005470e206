"""Prints the licences of the crates in nestbox. Give it a target, and any of cargo's features."""

import json
import subprocess
import sys
from pathlib import Path

NAMES: tuple[str, ...] = ("licen", "copying", "notice", "unlicen")


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked", "--quiet"], text=True)


def texts_of(folder: Path) -> list[str]:
    """Fonts keep theirs in a folder of their own."""
    files = [it for it in folder.rglob("*") if it.is_file() and it.name.lower().startswith(NAMES)]
    return [it.read_text(errors="replace").strip() for it in sorted(files) if it.suffix != ".rs"]


def main(target: str, features: list[str]) -> None:
    tree = cargo("tree", "-p", "nestbox", "-e", "normal", "--prefix", "none", "--target", target, *features)
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target, *features))
    users: dict[str, list[str]] = {}
    print("nestbox is built with Rust's standard library (MIT OR Apache-2.0), and with these crates.\n")
    for package in metadata["packages"]:
        if package["source"] and (package["name"], "v" + package["version"]) in used:
            print(f"{package['name']} {package['version']}: {package['license']}")
            for text in texts_of(Path(package["manifest_path"]).parent):
                users.setdefault(text, []).append(package["name"])
    for text, names in users.items():
        print(f"\n{'=' * 80}\n{', '.join(names)}\n\n{text}")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
