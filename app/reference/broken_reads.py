"""Whether a client reads a broken object with no error, printed as broken_reads.d does."""

from dataclasses import dataclass
from typing import Callable

import icontract


@dataclass
class Load:
    weight: int = 0


@icontract.invariant(lambda self: self.load.weight <= 300)
class Shipment:
    def __init__(self, load: Load) -> None:
        self.load = load

    def weight(self) -> int:
        return self.load.weight

    def add(self, more: int) -> None:
        self.load.weight += more

    def try_on(self, more: int, callback: Callable[[], None]) -> None:
        self.load.weight += more
        callback()
        self.load.weight -= more


def reads_broken(read: Callable[[], int]) -> str:
    try:
        return "yes" if read() > 300 else "no"
    except icontract.ViolationError:
        return "no"


def report(way: str, shipment: Shipment) -> None:
    print(way, reads_broken(lambda: shipment.load.weight), reads_broken(shipment.weight))


def main() -> None:
    kept = Load()
    aliased = Shipment(kept)
    kept.weight = 999
    report("alias", aliased)

    refused = Shipment(Load())
    try:
        refused.add(999)
    except icontract.ViolationError:
        report("caught", refused)

    midway = Shipment(Load())
    midway.try_on(999, lambda: report("callback", midway))


if __name__ == "__main__":
    main()
