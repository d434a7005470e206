//! The real binary in a window on a private Xvfb, worked with xdotool.

use std::{
    fs,
    io::{BufRead, BufReader},
    process::Child,
    thread,
    time::{Duration, Instant},
};

use capsule_widgets::{Area, Point};

use crate::program::{BINARY, Folder, Ran};

/// Ends its process when dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // Not `kill`, so that Xvfb removes its socket.
        if self.0.try_wait().unwrap().is_none() {
            _ = std::process::Command::new("sh")
                .arg("-c")
                .arg(format!("kill {}", self.0.id()))
                .status();
        }
        _ = self.0.wait();
    }
}

pub(crate) struct Desktop<'a> {
    folder: &'a Folder,
    app: Running,
    _server: Running,
    display: String,
    scale: f64,
}

/// Polls until `attempt` gives something. The deadline only keeps a failure from hanging.
#[track_caller]
pub(crate) fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(60);
    loop {
        if let Some(result) = attempt() {
            return result;
        }
        assert!(Instant::now() < deadline, "never happened: {what}");
        thread::sleep(Duration::from_millis(40));
    }
}

impl<'a> Desktop<'a> {
    pub(crate) fn start(folder: &'a Folder, arguments: &str, scale: f64) -> Self {
        let options = format!(
            "-displayfd 1 -nolisten tcp -noreset -fbdir . -screen 0 {}x{}x24",
            1200.0 * scale,
            800.0 * scale
        );
        let mut server =
            Running(folder.command("Xvfb", &options).spawn().expect("this needs Xvfb"));
        let number =
            BufReader::new(server.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        let display = format!(":{number}");
        let mut command = folder.command(BINARY, arguments);
        let app = Running(
            command
                .env("DISPLAY", &display)
                .env("WINIT_X11_SCALE_FACTOR", scale.to_string())
                .spawn()
                .unwrap(),
        );

        let desktop = Self { folder, app, _server: server, display, scale };
        let window = eventually("a window", || {
            Some(desktop.xdotool("search --onlyvisible --name nestbox")).filter(|id| !id.is_empty())
        });
        desktop.xdotool(&format!("windowfocus --sync {window}"));
        desktop
    }

    pub(crate) fn xdotool(&self, arguments: &str) -> String {
        Ran::from(self.folder.command("xdotool", arguments).env("DISPLAY", &self.display), b"").out
    }

    /// With no window manager, the window is at the screen's corner.
    pub(crate) fn point_at(&self, point: Point, then: &str) {
        self.xdotool(&format!(
            "mousemove {:.0} {:.0} {then}",
            point.x * self.scale,
            point.y * self.scale
        ));
    }

    /// The extent of all the pixels of one colour on screen, in logical pixels.
    pub(crate) fn extent_of(&self, rgb: u32) -> Option<Area> {
        // Xvfb keeps the screen as an XWD file.
        let image = fs::read(self.folder.path("Xvfb_screen0")).unwrap();
        let header = |index: usize| u32::from_be_bytes(image.as_chunks().0[index]) as usize;
        let rows = image[header(0) + 12 * header(19)..].chunks(header(12));
        let (mut xs, mut ys) = (Vec::new(), Vec::new());
        for (y, row) in rows.enumerate() {
            let matches = |pixel: &[u8; 4]| u32::from_le_bytes(*pixel) & 0xffffff == rgb;
            let row = row.as_chunks().0;
            xs.extend(
                row.iter()
                    .position(matches)
                    .into_iter()
                    .chain(row.iter().rposition(matches))
                    .inspect(|_| ys.push(y)),
            );
        }
        let [left, top, right, bottom] =
            [xs.iter().min()?, ys.first()?, xs.iter().max()?, ys.last()?]
                .map(|&n| n as f64 / self.scale);
        Some(Area { left, top, right, bottom })
    }

    /// Clock ticks of CPU used so far.
    pub(crate) fn cpu_ticks(&self) -> u64 {
        let stat = fs::read_to_string(format!("/proc/{}/stat", self.app.0.id())).unwrap();
        stat.split_whitespace().skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum()
    }

    pub(crate) fn exit_status(mut self) -> Option<i32> {
        eventually("the window closes", || self.app.0.try_wait().unwrap()).code()
    }
}
