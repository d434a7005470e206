//! Runs the real binary on a private Xvfb, or under Weston nested in one, and drives it with
//! xdotool.

use std::{
    fs,
    io::{BufRead, BufReader},
    process::{Child, Command},
    thread,
    time::{Duration, Instant},
};

use capsule_widgets::{Area, Point};

use crate::program::{BINARY, Folder, ProcessOutput};

/// A child process that is ended when this value is dropped.
struct ChildGuard(Child);

impl Drop for ChildGuard {
    fn drop(&mut self) {
        // `Child::kill` sends SIGKILL, which would not let Xvfb remove its socket.
        if self.0.try_wait().unwrap().is_none() {
            _ = Command::new("sh").arg("-c").arg(format!("kill {}", self.0.id())).status();
        }
        _ = self.0.wait();
    }
}

pub(crate) struct Desktop<'a> {
    folder: &'a Folder,
    app: ChildGuard,
    /// The servers, in the order in which they must end.
    _servers: Vec<ChildGuard>,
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
        let screen = format!("{}x{}x24", 1400.0 * scale, 900.0 * scale);
        let desktop = Self::launch(folder, arguments, &screen, scale);
        desktop.xdotool(&format!("windowfocus --sync {}", desktop.window()));
        desktop
    }

    /// Starts the program on a `screen` such as `800x600x24`, and does not wait for its window.
    pub(crate) fn launch(folder: &'a Folder, arguments: &str, screen: &str, scale: f64) -> Self {
        let (server, display) = x_server(folder, screen);
        let mut command = folder.command(BINARY, arguments);
        command.env("DISPLAY", &display).env("WINIT_X11_SCALE_FACTOR", scale.to_string());
        Self { folder, app: spawn_logged(command, folder), _servers: vec![server], display, scale }
    }

    /// Starts the program under the Openbox window manager, and waits until it has the focus.
    pub(crate) fn under_openbox(folder: &'a Folder, arguments: &str, screen: &str) -> Self {
        let (server, display) = x_server(folder, screen);
        let mut command = folder.command("openbox", "--sm-disable --startup");
        command.arg(format!("touch {}", folder.path("managed").display())).env("DISPLAY", &display);
        let openbox = ChildGuard(command.spawn().expect("this needs Openbox"));
        eventually("Openbox", || folder.path("managed").exists().then_some(()));

        let mut command = folder.command(BINARY, arguments);
        command.env("DISPLAY", &display).env("WINIT_X11_SCALE_FACTOR", "1");
        let app = spawn_logged(command, folder);
        let desktop = Self { folder, app, _servers: vec![openbox, server], display, scale: 1.0 };
        desktop.xdotool(&format!("windowactivate --sync {}", desktop.window()));
        desktop
    }

    /// Has another program offer this file's text on the clipboard, until the result is dropped.
    pub(crate) fn offer_on_clipboard(&self, file: &str) -> impl Drop + use<> {
        let mut command =
            self.folder.command("xclip", &format!("-quiet -selection clipboard {file}"));
        let xclip =
            ChildGuard(command.env("DISPLAY", &self.display).spawn().expect("this needs xclip"));
        eventually("the clipboard", || (self.clipboard() == self.folder.read(file)).then_some(()));
        xclip
    }

    pub(crate) fn clipboard(&self) -> String {
        self.client("xclip", "-out -selection clipboard").out
    }

    /// Starts the program under Weston, whose one output fills the X screen.
    pub(crate) fn under_wayland(folder: &'a Folder, arguments: &str, size: (u32, u32)) -> Self {
        let (width, height) = size;
        let (server, display) = x_server(folder, &format!("{width}x{height}x24"));
        let options = format!(
            "--backend=x11-backend.so --use-pixman --width={width} --height={height} \
             --socket=wayland --idle-time=0 --no-config --log=weston.log"
        );
        let mut command = folder.command("weston", &options);
        command.env("DISPLAY", &display).env("XDG_RUNTIME_DIR", folder.path(""));
        let weston = ChildGuard(command.spawn().expect("this needs Weston"));
        // Until the shell has drawn its panel, a window would be placed as if there were none.
        eventually("Weston's desktop", || {
            let has_drawn = screen_rows(folder).iter().flatten().any(|&pixel| pixel != 0);
            (has_drawn && folder.path("wayland").exists()).then_some(())
        });

        let mut command = folder.command(BINARY, arguments);
        command.env("WAYLAND_DISPLAY", folder.path("wayland")).env("WAYLAND_DEBUG", "client");
        let app = spawn_logged(command, folder);
        let desktop = Self { folder, app, _servers: vec![weston, server], display, scale: 1.0 };
        let output = desktop.window_of_class("weston");
        desktop.xdotool(&format!("windowfocus --sync {output}"));
        desktop
    }

    /// Returns the X id of the program's window.
    pub(crate) fn window(&self) -> String {
        self.window_of_class("nestbox")
    }

    fn window_of_class(&self, class: &str) -> String {
        eventually("a window", || {
            let id = self.xdotool(&format!("search --onlyvisible --class {class}"));
            Some(id.trim().to_owned()).filter(|id| !id.is_empty())
        })
    }

    /// Runs an X client on this display.
    pub(crate) fn client(&self, program: &str, arguments: &str) -> ProcessOutput {
        ProcessOutput::capture(
            self.folder.command(program, arguments).env("DISPLAY", &self.display),
            b"",
        )
    }

    pub(crate) fn xdotool(&self, arguments: &str) -> String {
        self.client("xdotool", arguments).out
    }

    pub(crate) fn rows(&self) -> Vec<Vec<u32>> {
        screen_rows(self.folder)
    }

    /// Moves the pointer to a point in the window, and `then` runs more xdotool commands. With no
    /// window manager, the window is at the screen's corner.
    pub(crate) fn point_at(&self, point: Point, then: &str) {
        self.xdotool(&format!(
            "mousemove {:.0} {:.0} {then}",
            point.x * self.scale,
            point.y * self.scale
        ));
    }

    /// Returns the extent of all the pixels of one colour on screen, in logical pixels.
    pub(crate) fn extent_of(&self, rgb: u32) -> Option<Area> {
        let mut xs = Vec::new();
        let mut ys = Vec::new();
        for (y, row) in self.rows().iter().enumerate() {
            let matches = |pixel: &u32| *pixel == rgb;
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

    /// Returns the clock ticks of CPU that the program has used so far.
    pub(crate) fn cpu_ticks(&self) -> u64 {
        let stat = fs::read_to_string(format!("/proc/{}/stat", self.app.0.id())).unwrap();
        stat.split_whitespace().skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum()
    }

    pub(crate) fn signal(&self, name: &str) {
        let kill: String = format!("kill -s {name} {}", self.app.0.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    pub(crate) fn exit_status(mut self) -> Option<i32> {
        eventually("the window closes", || self.app.0.try_wait().unwrap()).code()
    }
}

/// Starts an X server, and returns it with its `DISPLAY`.
fn x_server(folder: &Folder, screen: &str) -> (ChildGuard, String) {
    let options = format!("-displayfd 1 -nolisten tcp -noreset -fbdir . -screen 0 {screen}");
    let mut server = ChildGuard(folder.command("Xvfb", &options).spawn().expect("this needs Xvfb"));
    let number = BufReader::new(server.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
    (server, format!(":{number}"))
}

/// Starts a program whose standard error goes to the file `stderr`.
fn spawn_logged(mut command: Command, folder: &Folder) -> ChildGuard {
    ChildGuard(command.stderr(fs::File::create(folder.path("stderr")).unwrap()).spawn().unwrap())
}

/// Returns the screen's pixels in its own format, which at depth 24 is `0xRRGGBB`.
fn screen_rows(folder: &Folder) -> Vec<Vec<u32>> {
    // Xvfb keeps the screen as an XWD file.
    let image = fs::read(folder.path("Xvfb_screen0")).unwrap();
    let header = |index: usize| u32::from_be_bytes(image.as_chunks().0[index]) as usize;
    let depth = header(3);
    let bits = header(11);
    let mask: u32 = (1 << depth) - 1;
    let row = |bytes: &[u8]| -> Vec<u32> {
        match bits {
            16 => {
                bytes.as_chunks().0.iter().map(|pixel| u16::from_le_bytes(*pixel).into()).collect()
            }
            _ => {
                bytes.as_chunks().0.iter().map(|pixel| u32::from_le_bytes(*pixel) & mask).collect()
            }
        }
    };
    image[header(0) + 12 * header(19)..].chunks(header(12)).map(row).collect()
}
