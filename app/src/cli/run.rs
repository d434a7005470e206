//! `run`.

use capsule_widgets::{Gui, GuiError};

use super::load;
use crate::{
    cli::args::RunArgs,
    error::{Error, Result},
    experiment::estimate,
    formats::files::{Destination, is_standard_stream},
    window::{Files, Workbench},
};

/// It connects only once the input is known to be good, and before any file is written.
pub(super) fn run(
    args: &RunArgs,
    connect: impl FnOnce() -> std::result::Result<Gui, GuiError>,
) -> Result<()> {
    let [scene_path, script_path, record, save] =
        [&args.scene, &args.script, &args.record, &args.save].map(Option::as_deref);
    let (scene, script) = load(scene_path, script_path)?;
    estimate::check_workload(&scene, 0, args.mode.into())?;
    let save = save.or(scene_path.filter(|path| !is_standard_stream(path) && path.is_file()));
    let files = Files {
        is_source: save == scene_path,
        scene: save.map(|path| Destination::new(path, &[script_path])).transpose()?,
        recording: record
            .map(|path| Destination::new(path, &[scene_path, script_path, save]))
            .transpose()?,
    };
    let mut gui = connect().map_err(Error::failure)?;
    let mut workbench = Workbench::new(&scene, args.mode.into(), script, files)?;
    let shown = gui.display(&mut workbench).map_err(Error::failure);
    shown.and(workbench.finish())
}
