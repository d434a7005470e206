//! Finds out whether X11 has an input method server, such as IBus or Fcitx.

use std::{env, error::Error};

use x11rb::{
    connection::Connection,
    protocol::xproto::{AtomEnum, ConnectionExt},
};

/// Whether `XMODIFIERS` names a server and some server is running. The variable often names one
/// that is not running.
pub(super) fn has_server() -> bool {
    let modifiers = env::var("XMODIFIERS").unwrap_or_default();
    let name = modifiers.split_once("@im=").map_or("", |(_, name)| name);
    !matches!(name, "" | "none" | "local") && is_any_running().unwrap_or(true)
}

/// Whether any server is running. Each server lists a selection on the first root window, and owns
/// that selection while it runs.
fn is_any_running() -> Result<bool, Box<dyn Error>> {
    let (display, _) = x11rb::connect(None)?;
    let root = display.setup().roots.first().ok_or("no screen")?.root;
    let list = display.intern_atom(false, b"XIM_SERVERS")?.reply()?.atom;
    let servers = display.get_property(false, root, list, AtomEnum::ATOM, 0, 1024)?.reply()?;
    for server in servers.value32().into_iter().flatten() {
        if display.get_selection_owner(server)?.reply()?.owner != x11rb::NONE {
            return Ok(true);
        }
    }
    Ok(false)
}
