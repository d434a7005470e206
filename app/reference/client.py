"""Runs client programs as client.d does, and lets icontract place the checks."""

import sys
from typing import Callable, Iterator

import icontract

margin = 0


class Violation(Exception):
    pass


@icontract.invariant(
    lambda self: all(
        margin <= child.left() <= self.width - child.width for child in self.inner
    ),
    error=lambda: Violation(),
)
class SafeMovable:
    def __init__(self, left: int, width: int, children: "list[SafeMovable]") -> None:
        self.x = left
        self.width = width
        self.inner = children

    def left(self) -> int:
        return self.x

    def children(self) -> "list[SafeMovable]":
        return self.inner

    def move(self, left: int) -> None:
        self.x = left

    def expose(self) -> "SafeMovable":
        return self.inner[0]

    def move_child(self, left: int) -> None:
        if left != 0:
            self.inner[0].x = left

    def swing_child(self, left: int, midway: Callable[[], int]) -> None:
        if left != 0:
            self.inner[0].x = left
        while (left := midway()) != 0:
            self.inner[0].x = left


class Client:
    def __init__(self, words: Iterator[str]) -> None:
        self.words = words
        self.results: list[str] = []

    def run(self) -> int:
        for verb in self.words:
            number = int(next(self.words))
            if verb in ("resume", "return"):
                return number
            try:
                self.take(verb, number)
                self.report("ok")
            except Violation:
                self.report("error")
        return 0

    def take(self, verb: str, number: int) -> None:
        global margin
        match verb:
            case "build":
                margin = 0
                made = SafeMovable(50, 128, [])
                self.outer = SafeMovable(0, 640, [made])
                self.child = made if number == 1 else None
            case "expose":
                self.child = self.outer.expose()
            case "move":
                self.child.move(number)
            case "cell":
                self.outer.inner[0].x = number
            case "margin":
                margin = number
            case "mutate":
                self.outer.move_child(number)
            case "swing":
                self.outer.swing_child(number, self.midway)
            case "read":
                self.outer.children()
            case _:
                raise ValueError(f"unknown step: {verb}")

    def midway(self) -> int:
        self.report("ok")
        return self.run()

    def report(self, result: str) -> None:
        state = "broken" if self.outer.inner[0].x < margin else "valid"
        self.results.append(f"{result},{state} ")


def main() -> None:
    for line in sys.stdin:
        client = Client(iter(line.split()))
        client.run()
        print("".join(client.results))


if __name__ == "__main__":
    main()
