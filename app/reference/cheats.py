"""Three ways to break a box, printed as cheats.d does."""

from typing import Callable

import icontract


@icontract.invariant(
    lambda self: all(0 <= it.left() <= self.width - it.width for it in self.inner)
)
class Box:
    def __init__(self, left: int, width: int, children: "list[Box]") -> None:
        self.x = left
        self.width = width
        self.inner = children

    def left(self) -> int:
        return self.x

    def children(self) -> "list[Box]":
        return self.inner

    def move(self, left: int) -> None:
        self.x = left

    def move_child(self, left: int) -> None:
        self.inner[0].x = left

    def swing_child(self, left: int, midway: Callable[[], None]) -> None:
        before = self.inner[0].x
        self.inner[0].x = left
        midway()
        self.inner[0].x = before


def outcome(children: Callable[[], list[Box]]) -> str:
    try:
        return "missed" if children()[0].x < 0 else "prevented"
    except icontract.ViolationError:
        return "late"


def report(way: str, outer: Box) -> None:
    print(way, outcome(outer.children), outcome(lambda: outer.inner))


def main() -> None:
    child = Box(50, 128, [])
    aliased = Box(0, 640, [child])
    child.move(-42)
    report("alias", aliased)

    refused = Box(0, 640, [Box(50, 128, [])])
    try:
        refused.move_child(-42)
    except icontract.ViolationError:
        report("caught", refused)

    swung = Box(0, 640, [Box(50, 128, [])])
    swung.swing_child(-42, lambda: report("callback", swung))


if __name__ == "__main__":
    main()
