//! A script: what is done to a scene, and what is expected of it.

mod heading;
mod read;
mod words;
mod write;

use capsule_widgets::{Direction, Id, Mode, Rect};
use num_bigint::BigUint;

pub(crate) use heading::recording_heading;

use crate::{
    error::{Error, Result, note},
    figures::grouped,
    formats::{
        digest::Digest,
        files::Source,
        scene::{BoxSpec, NamedColor, Scene},
    },
    names::mode_name,
};

#[derive(Debug, Default)]
pub struct Script {
    pub steps: Vec<ScriptStep>,
    source: Option<Source>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ScriptStep {
    pub line: u32,
    pub command: Command,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// An action, and how many times it is done.
    Do(Action, u32),
    Expect(Expectation),
    ExpectChecks(Box<ExpectedChecks>),
    /// Text for whoever is watching. The window pauses to show it.
    Say(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Press(Id, Direction),
    Move {
        id: Id,
        left: i32,
        top: i32,
    },
    Resize {
        id: Id,
        width: i32,
        height: i32,
    },
    Scale {
        id: Id,
        percent: u32,
    },
    Add(Box<NewBox>),
    Delete(Id),
    Rename {
        id: Id,
        new_id: Id,
    },
    /// If `color` is `None`, the box takes the default colour for its depth.
    Recolor {
        id: Id,
        color: Option<Box<NamedColor>>,
    },
    Undo,
    Redo,
    Reset,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NewBox {
    pub id: Id,
    pub parent: Id,
    pub bounds: Rect,
    pub color: Option<NamedColor>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expectation {
    At { id: Id, left: i32, top: i32 },
    Size { id: Id, width: i32, height: i32 },
    Refused,
    Accepted,
}

/// How many checks one protocol has made since the start or the last `reset`.
#[derive(Clone, Debug, PartialEq)]
pub struct ExpectedChecks {
    /// The protocol's name, as it was typed.
    pub protocol: String,
    pub checks: BigUint,
}

impl ExpectedChecks {
    /// Says how the protocol's real `count` differs, if it does.
    pub(crate) fn mismatch(&self, count: &BigUint) -> Option<String> {
        let Self { protocol, checks } = self;
        (count != checks).then(|| {
            format!("the count of {protocol} is {}, not {}", grouped(count), grouped(checks))
        })
    }
}

impl Action {
    /// Returns the existing box that the action changes or deletes. For an `Add`, that is the
    /// parent.
    pub(crate) fn target(&self) -> Option<&Id> {
        match self {
            Self::Add(new) => Some(&new.parent),
            Self::Delete(id) => Some(id),
            _ => self.subject(),
        }
    }

    /// Returns the box that the action places or alters. For an `Add`, that is the new box.
    pub(crate) fn subject(&self) -> Option<&Id> {
        match self {
            Self::Press(id, _)
            | Self::Move { id, .. }
            | Self::Resize { id, .. }
            | Self::Scale { id, .. }
            | Self::Rename { id, .. }
            | Self::Recolor { id, .. } => Some(id),
            Self::Add(new) => Some(&new.id),
            Self::Delete(_) | Self::Undo | Self::Redo | Self::Reset => None,
        }
    }
}

impl Script {
    /// Reads a script, whose ids must be in `scene` or be added by an earlier line.
    pub fn parse(source: Source, scene: &Scene) -> Result<Self> {
        if source.has_separators() {
            if words::has_separator_outside_comments(&source) {
                return Self::parse(source.with_separators_as_line_ends(), scene);
            }
            source.note_separator_in_comment();
        }
        Ok(Self { steps: read::read(&source, scene)?, source: Some(source) })
    }

    pub fn paper(scene: &Scene) -> Result<Self> {
        Self::parse(
            Source::from_bytes(
                "the paper's script",
                include_bytes!("../../../scripts/paper.replay"),
            )?,
            scene,
        )
    }

    pub fn of(actions: impl IntoIterator<Item = Action>) -> Self {
        let steps = actions
            .into_iter()
            .zip(1..)
            .map(|(action, line)| ScriptStep { line, command: Command::Do(action, 1) });
        Self { steps: steps.collect(), source: None }
    }

    /// Returns a script that presses each button of these boxes once.
    pub fn pressing<'a>(boxes: impl IntoIterator<Item = &'a BoxSpec>) -> Self {
        let with_buttons = boxes.into_iter().filter(|spec| spec.buttons);
        Self::of(
            with_buttons
                .flat_map(|spec| Direction::ALL.map(|way| Action::Press(spec.id.clone(), way))),
        )
    }

    /// Returns each action, with how many times it is done.
    pub(crate) fn actions(&self) -> impl Iterator<Item = (&Action, u32)> {
        self.steps.iter().filter_map(|step| match &step.command {
            Command::Do(action, times) => Some((action, *times)),
            Command::Expect(_) | Command::ExpectChecks(_) | Command::Say(_) => None,
        })
    }

    /// Returns each `expect checks`, with its line.
    pub(crate) fn expected_checks(&self) -> impl Iterator<Item = (u32, &ExpectedChecks)> {
        self.steps.iter().filter_map(|step| match &step.command {
            Command::ExpectChecks(expected) => Some((step.line, &**expected)),
            _ => None,
        })
    }

    /// Prints the text of each `say` as a note, for a run that has nobody to pause for.
    pub(crate) fn note_say_lines(&self) {
        for ScriptStep { line, command } in &self.steps {
            if let Command::Say(text) = command {
                note(&format!("line {line} says: {text}"));
            }
        }
    }

    pub(crate) fn action_count(&self) -> u64 {
        self.actions().map(|(_, times)| u64::from(times)).sum()
    }

    pub(crate) fn digest(&self) -> Digest {
        Digest::of(self)
    }

    /// Returns the mode that the script's heading names, if the script is a recording.
    pub(crate) fn recorded_mode(&self) -> Option<Mode> {
        heading::recorded_mode(&self.source.as_ref()?.text)
    }

    /// Warns if the script is a recording that was made in another mode.
    pub(crate) fn note_other_mode(&self, mode: Mode) {
        let Some(source) = &self.source else { return };
        if let Some(recorded) = self.recorded_mode().filter(|&recorded| recorded != mode) {
            let [recorded, mode] = [recorded, mode].map(mode_name);
            note(&format!(
                "{} was recorded in `{recorded}` mode, but runs in `{mode}` mode; \
                 `--mode {recorded}` gives the counts that the window showed",
                source.name
            ));
        }
    }

    /// Fails if any `expect` was not met. `unmet` has the line of each, and what was found.
    pub(crate) fn verdict(&self, unmet: &[(u32, String)]) -> Result<()> {
        const LISTED: usize = 10;
        let Some(((line, found), others)) = unmet.split_first() else { return Ok(()) };
        let lines: Vec<String> =
            others.iter().take(LISTED).map(|(line, _)| line.to_string()).collect();
        let more = if others.len() > LISTED { ", …" } else { "" };
        let help = (!others.is_empty())
            .then(|| format!("{} more unmet, on line {}{more}", others.len(), lines.join(", ")));
        Err(self.error(*line, format!("unmet expectation: {found}")).help(help).into_failure())
    }

    pub(crate) fn error(&self, line: u32, message: String) -> Error {
        match &self.source {
            Some(source) => source.error_on_line(line, message),
            None => Error::input(message),
        }
    }
}
