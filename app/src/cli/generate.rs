//! The `generate` command.

use std::{fmt::Write, path::Path};

use super::load;
use crate::{
    cli::args::Generate,
    error::{Error, Result, note},
    experiment::generate::{Shape, WITHOUT_BUTTONS, random_presses},
    formats::files::{self, Destination},
    limits,
};

pub(super) fn generate(what: Generate) -> Result<()> {
    match what {
        Generate::Scene { depth, fan_out, output } => {
            let shape = Shape { depth, fan_out };
            let text: String = shape.scene()?.to_string();
            if shape.lacks_buttons() {
                note(WITHOUT_BUTTONS);
            }
            write_output(&text, output.as_deref(), None)
        }
        Generate::Script { scene: path, presses, seed, output } => {
            let (scene, _) = load(path.as_deref(), None)?;
            if !scene.boxes().iter().any(|spec| spec.buttons) {
                return Err(Error::input("this scene has no buttons to press"));
            }
            let mut text = String::new();
            for action in random_presses(&scene, seed).take(presses as usize) {
                writeln!(text, "{action}").map_err(Error::failure)?;
                if text.len() as u64 > limits::FILE_BYTES {
                    return Err(Error::input(format!(
                        "that many presses is over the limit of {} MiB a file",
                        limits::FILE_MIB
                    )));
                }
            }
            write_output(&text, output.as_deref(), path.as_deref())
        }
    }
}

fn write_output(text: &str, output: Option<&Path>, input: Option<&Path>) -> Result<()> {
    match output {
        Some(path) => Destination::writable(path, &[input])?.write(text.as_bytes()),
        None => files::print(|out| out.write_all(text.as_bytes())),
    }
}
