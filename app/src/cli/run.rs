//! The `run` command.

use std::path::Path;

use capsule_widgets::{Gui, GuiError, documents::Storage};

use super::{inputs, load, protocols::resolve};
use crate::{
    cli::args::RunArgs,
    error::{Error, Result},
    experiment::{protocols::ProtocolChoice, workload::Workload},
    formats::{
        files::{Destination, is_standard_stream},
        script::Script,
    },
    window::{self, Files},
};

/// Opens the window. `connect` is called only once the input is known to be good, and before any
/// file is written.
pub(super) fn run(
    args: &RunArgs,
    connect: impl FnOnce() -> std::result::Result<Gui, GuiError>,
) -> Result<()> {
    let [scene_path, script_path, record, save] =
        [&args.scene, &args.script, &args.record, &args.save].map(Option::as_deref);
    let in_use: Vec<Option<&Path>> = inputs(&[scene_path, script_path], &args.protocols)?;
    let protocols: Vec<ProtocolChoice> = match args.protocols.as_slice() {
        [] => ProtocolChoice::PAPER.into(),
        named => resolve(named)?,
    };
    let (scene, script) = load(scene_path, script_path)?;
    script.iter().for_each(|script| script.note_other_mode(args.mode.into()));
    // The window plays a script at the user's pace, so only the scene adds to the workload.
    Workload::of(&scene, &Script::default(), args.mode.into())?.check(args.mode.into(), 1)?;
    let save = save.or(scene_path.filter(|path| !is_standard_stream(path) && path.is_file()));
    let never_saved_over: Vec<Option<&Path>> = inputs(&[script_path], &args.protocols)?;
    let saved_to = save.map(|path| Destination::new(path, &never_saved_over)).transpose()?;
    let recording = record
        .map(|path| Destination::new(path, &[in_use.as_slice(), &[save]].concat()))
        .transpose()?;
    Destination::check_not_both_standard_output(saved_to.as_ref(), recording.as_ref())?;
    let files =
        Files { scene: save.map(Into::into), recording, storage: Storage::system("nestbox") };
    let mut gui = connect().map_err(Error::failure)?;
    let (mut running, handle) = window::open(&scene, &protocols, args.mode.into(), script, files)?;
    let shown = gui.display(&mut running).map_err(Error::failure);
    shown.and(handle.finish())
}
