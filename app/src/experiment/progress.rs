use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// How a run shows how far it has got.
#[derive(Debug)]
pub enum Progress {
    Hidden,
    Actions(ProgressBar),
    /// For a measured run in which one action can take long.
    Checks(ProgressBar),
}

/// A bar on standard error, if that is a terminal. It clears itself when dropped.
pub(crate) fn bar(label: String, total: u64, unit: &'static str) -> ProgressBar {
    let template = "{spinner} {msg} [{bar:16}] {human_pos}/{human_len} {prefix}, {eta} left";
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let bar = ProgressBar::new(total)
        .with_style(style.progress_chars("=> "))
        .with_message(label)
        .with_prefix(unit);
    if !bar.is_hidden() {
        // One press can take minutes, so the spinner has its own thread.
        bar.enable_steady_tick(Duration::from_millis(120));
    }
    bar.with_finish(ProgressFinish::AndClear)
}
