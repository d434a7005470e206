//! Finds out whether the desktop prefers dark colours, which winit does not report on Linux.
//!
//! The setting comes from the desktop portal. The portal is asked through `dbus-send`, as winit
//! does for its title bars, because a client for D-Bus would add dozens of crates to every program.

use std::{
    env,
    path::Path,
    process::{Command, Stdio},
    sync::mpsc,
    thread,
    time::Duration,
};

/// The longest time that the window waits for the bus to answer.
const REPLY_TIMEOUT: Duration = Duration::from_millis(250);

/// Returns whether dark mode is on, if that can be found out. A `GTK_THEME` such as `Adwaita:dark`
/// overrides the desktop's choice, as it does for GTK.
pub(super) fn is_on() -> Option<bool> {
    match env::var("GTK_THEME") {
        Ok(theme) if !theme.is_empty() => Some(theme.to_lowercase().contains("dark")),
        _ => is_dark_in(&ask_portal()?),
    }
}

fn ask_portal() -> Option<String> {
    // If there is no session bus, `dbus-send` would start one.
    let has_socket = env::var_os("XDG_RUNTIME_DIR")
        .is_some_and(|folder| Path::new(&folder).join("bus").exists());
    if !has_socket && env::var_os("DBUS_SESSION_BUS_ADDRESS").is_none() {
        return None;
    }
    let mut command = Command::new("dbus-send");
    command.stdin(Stdio::null()).args([
        "--session",
        "--print-reply=literal",
        "--reply-timeout=250",
        "--dest=org.freedesktop.portal.Desktop",
        "/org/freedesktop/portal/desktop",
        "org.freedesktop.portal.Settings.Read",
        "string:org.freedesktop.appearance",
        "string:color-scheme",
    ]);
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || _ = sender.send(command.output())).ok()?;
    String::from_utf8(receiver.recv_timeout(REPLY_TIMEOUT).ok()?.ok()?.stdout).ok()
}

/// Reads the colour scheme in the portal's reply, which is 1 for dark, 2 for light, and 0 for no
/// preference.
fn is_dark_in(reply: &str) -> Option<bool> {
    let (_, scheme) = reply.rsplit_once("uint32")?;
    Some(scheme.trim() == "1")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_scheme_is_dark() {
        let replies = [
            "   variant       variant          uint32 1\n",
            "variant uint32 2",
            "variant uint32 0",
            "",
        ];
        assert_eq!(replies.map(is_dark_in), [Some(true), Some(false), Some(false), None]);
    }
}
