//! Describes what one program does under one protocol, a line at a time.

use capsule_protocol::Encapsulated;

use super::{evidence::Evidence, outcome::Outcome};

#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) struct ProgramStory {
    pub(crate) outcome: Outcome,
    pub(crate) evidence: Evidence,
    pub(crate) lines: Vec<StoryLine>,
}

/// One line of the client's program, and what it led to.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) struct StoryLine {
    pub(crate) code: String,
    /// The notes on what the line led to. There are none once the program has been stopped.
    pub(crate) notes: Vec<(NoteKind, String)>,
    /// The state in which the line leaves the two boxes.
    pub(crate) boxes: BoxesState,
}

/// What a picture of the two boxes has to show. The default is their state just after construction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Encapsulated)]
pub(crate) struct BoxesState {
    pub(crate) is_child_outside: bool,
    pub(crate) is_margin_too_wide: bool,
    pub(crate) is_discarded: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(crate) enum NoteKind {
    /// A check was made, and the invariant held.
    Held,
    /// A check was made, and it failed.
    Failed,
    /// No check was made where one would have failed.
    Unchecked,
    /// The cheat got no further.
    Stopped,
    Plain,
}

impl BoxesState {
    pub(crate) fn is_broken(self) -> bool {
        self.is_child_outside || self.is_margin_too_wide
    }
}

impl StoryLine {
    pub(super) fn joined(self, next: Self, separator: &str) -> Self {
        Self {
            code: [&self.code, separator, next.code.trim_start()].concat(),
            notes: [self.notes, next.notes].concat(),
            boxes: next.boxes,
        }
    }
}

impl ProgramStory {
    /// Returns the outcome as text, with a label if it is only reported by the paper.
    pub(crate) fn verdict(&self) -> String {
        let label = if self.evidence == Evidence::Reported { " (reported)" } else { "" };
        format!("{}{label}", self.outcome)
    }

    /// Returns the index of the last line that runs, or that stops the program.
    pub(crate) fn last_line(&self) -> usize {
        self.lines.iter().rposition(|line| !line.notes.is_empty()).unwrap_or(0)
    }

    pub(crate) fn code(&self) -> Vec<&str> {
        self.lines.iter().map(|line| line.code.as_str()).collect()
    }

    /// Returns the notes on what went wrong and what came of it. The checks that held before
    /// anything went wrong are left out.
    pub(crate) fn key_notes(&self) -> Vec<&str> {
        let notes = self.lines.iter().flat_map(|line| &line.notes);
        notes.skip_while(|(mark, _)| *mark == NoteKind::Held).map(|(_, text)| &**text).collect()
    }
}
