//! Shows how far a run has got: as a bar on a terminal, and elsewhere as a line now and then.

use std::{
    io::{self, Write},
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender},
    thread,
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::figures::grouped;

/// The shortest time before a line of progress. It is longer than the paper's own comparison takes,
/// so that only a long run is logged.
const MIN_LOG_INTERVAL: Duration = Duration::from_secs(7);

/// How a run shows how far it has got.
#[derive(Debug)]
pub enum Progress {
    Hidden,
    Actions(ProgressBar),
    /// A bar that counts checks, for a measured run in which one action can take long.
    Checks(ProgressBar),
}

/// Reports progress across all the runs of a command, each of which may be short. It stops when it
/// is dropped.
#[derive(Debug)]
pub(crate) struct ProgressMonitor {
    /// Where to send each new bar, if standard error cannot show one.
    log: Option<Sender<ProgressBar>>,
}

impl ProgressMonitor {
    pub(crate) fn start() -> Self {
        let log = ProgressDrawTarget::stderr().is_hidden().then(|| {
            let (log, bars) = mpsc::channel();
            // If no thread can be started, the run goes on without reporting its progress.
            _ = thread::Builder::new().spawn(move || log_progress(&bars));
            log
        });
        Self { log }
    }

    /// Starts a progress bar, which clears itself when it is dropped.
    pub(crate) fn bar(&self, label: String, total: u64, unit: &'static str) -> ProgressBar {
        let template = "{spinner} {msg} [{bar:16}] {human_pos}/{human_len} {prefix}, {eta} left";
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::new(total)
            .with_style(style.progress_chars("=> "))
            .with_message(label)
            .with_prefix(unit)
            .with_finish(ProgressFinish::AndClear);
        match &self.log {
            Some(log) => _ = log.send(bar.clone()),
            // One press can take minutes, so the spinner has its own thread.
            None => bar.enable_steady_tick(Duration::from_millis(120)),
        }
        bar
    }
}

/// Prints the latest bar's state now and then. The intervals grow with the run, so that an hour's
/// log stays short.
fn log_progress(bars: &Receiver<ProgressBar>) {
    let started = Instant::now();
    let mut due = MIN_LOG_INTERVAL;
    let mut latest = None;
    loop {
        match bars.recv_timeout(due.saturating_sub(started.elapsed())) {
            Ok(bar) => latest = Some(bar),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
        let elapsed = started.elapsed();
        if elapsed >= due {
            let state = latest.as_ref().map_or("preparing".into(), describe);
            _ = writeln!(io::stderr(), "progress: {} s: {state}", elapsed.as_secs());
            due = elapsed + MIN_LOG_INTERVAL.max(elapsed / 8);
        }
    }
}

fn describe(bar: &ProgressBar) -> String {
    let [done, total] = [bar.position(), bar.length().unwrap_or(0)].map(grouped);
    format!("{}, {done} of {total} {}", bar.message(), bar.prefix())
}
