"""The case study in Python, where icontract places the checks: a reference for `eiffel`.

Its input and output are those of case_study.d. Width, height and colour are attributes, which
icontract does not guard.
"""

from __future__ import annotations

import sys
from dataclasses import dataclass, field
from typing import Callable

import icontract

# Column, row, and the move, for each direction.
ARROWS = [(0, 13, -5, 0), (26, 13, 5, 0), (13, 0, 0, -5), (13, 26, 0, 5)]

checks: int = 0


class Violation(Exception):
    pass


@dataclass
class Box:
    """The paper's Box: the state that a button's action points back at."""

    left: int
    top: int
    children: list[Button | SafeMovable] = field(default_factory=list)


@dataclass
class Button:
    outer: Box
    identity: int
    corner: tuple[int, int]
    width: int
    height: int
    move: tuple[int, int]
    color: int = 0x808080

    def id(self) -> int:
        return self.identity

    def left(self) -> int:
        return self.corner[0]

    def top(self) -> int:
        return self.corner[1]

    def children(self) -> list[Button | SafeMovable]:
        return []

    def dispatch(self, target: int) -> bool:
        if target != self.identity:
            return False
        self.outer.left += self.move[0]
        self.outer.top += self.move[1]
        return True


def overlap(a: Button | SafeMovable, b: Button | SafeMovable) -> bool:
    # `|`, as both halves are always evaluated.
    if (a.left() > b.left() + b.width) | (b.left() > a.left() + a.width):
        return False
    return not ((a.top() > b.top() + b.height) | (b.top() > a.top() + a.height))


def is_laid_out(self: SafeMovable) -> bool:
    global checks
    checks += 1
    for a in self.box.children:
        if a.left() < 0 or a.left() + a.width > self.width:
            return False
        if a.top() < 0 or a.top() + a.height > self.height:
            return False
        if any(a.id() != b.id() and overlap(a, b) for b in self.box.children):
            return False
    return True


# With an error of our own, icontract does not evaluate the condition again to describe it.
@icontract.invariant(is_laid_out, error=lambda: Violation())
class SafeMovable:
    def __init__(self, identity: int, width: int, height: int, box: Box) -> None:
        self.identity = identity
        self.width = width
        self.height = height
        self.color = 0x0000FF
        self.box = box

    def id(self) -> int:
        return self.identity

    def left(self) -> int:
        return self.box.left

    def top(self) -> int:
        return self.box.top

    def children(self) -> list[Button | SafeMovable]:
        return self.box.children

    def dispatch(self, target: int) -> bool:
        return any(child.dispatch(target) for child in self.box.children)


def draw(widget: Button | SafeMovable) -> list[tuple[int, ...]]:
    place = (widget.left(), widget.top(), widget.width, widget.height)
    drawn = [(widget.id(), widget.id(), *place, widget.color)]
    for child in widget.children():
        drawn += draw(child)
    return drawn


def button_id(box: int, direction: int) -> int:
    return -1 - (4 * box + direction)


def construct(number: int, specs: list[list[int]], boxes: list[Box]) -> SafeMovable:
    _, _, _, width, height, has_buttons = specs[number]
    box = boxes[number]
    for other, spec in enumerate(specs):
        if spec[0] == number:
            box.children.append(construct(other, specs, boxes))
    across, down = width // 32, height // 32
    for direction, (column, row, dx, dy) in enumerate(ARROWS if has_buttons else []):
        identity, corner = button_id(number, direction), (column * across, row * down)
        box.children.append(Button(box, identity, corner, 6 * across, 6 * down, (dx, dy)))
    return SafeMovable(number, width, height, box)


def counted(work: Callable[[], object]) -> int:
    before = checks
    work()
    return checks - before


def main() -> None:
    lines = [line.split() for line in sys.stdin]
    specs = [[int(word) for word in rest] for kind, *rest in lines if kind == "box"]
    presses = [[int(word) for word in rest] for kind, *rest in lines if kind == "press"]
    boxes = [Box(spec[1], spec[2]) for spec in specs]
    root = construct([spec[0] for spec in specs].index(-1), specs, boxes)
    constructing = checks

    def press(index: int, number: int, direction: int) -> None:
        box = boxes[number]
        before = (box.left, box.top)
        try:
            root.dispatch(button_id(number, direction))
        except Violation:
            # Box has no invariant, so restoring it makes no check.
            box.left, box.top = before
            print("refused", index)

    dispatching, drawing = 0, counted(lambda: draw(root))
    for index, (number, direction) in enumerate(presses):
        dispatching += counted(lambda: press(index, number, direction))
        drawing += counted(lambda: draw(root))

    print("checks", constructing, dispatching, drawing)
    for box in boxes:
        print("at", box.left, box.top)


if __name__ == "__main__":
    main()
