use std::{cell, fs, net, rc, sync};

use capsule_protocol::Encapsulated;

#[derive(Encapsulated)]
struct BackDoors {
    cell: cell::Cell<u8>,
    ref_cell: cell::RefCell<u8>,
    once: cell::OnceCell<u8>,
    mutex: sync::Mutex<u8>,
    atomic: sync::atomic::AtomicBool,
    weak: rc::Weak<u8>,
    pointer: *const u8,
    closure: Box<dyn Fn() -> bool>,
    function: fn() -> bool,
    file: fs::File,
    socket: net::TcpStream,
}

fn main() {}
