use std::cell::Cell;

use capsule_protocol::Encapsulated;

trait Text: Encapsulated {
    fn is_empty(&self) -> bool;
}

struct MagicCounter(Cell<u32>);

impl Text for MagicCounter {
    fn is_empty(&self) -> bool {
        self.0.replace(self.0.get() + 1) == 2
    }
}

fn main() {}
