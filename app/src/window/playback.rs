//! A script's place while it plays in the window.

use crate::{
    error::Result,
    experiment::session::Session,
    formats::script::{Action, Command, Script, Step},
};

pub(super) struct Playback {
    script: Script,
    step: usize,
    /// How many of that step's repeats are done.
    repeats: u32,
    done: u64,
    total: u64,
    playing: bool,
    unmet: Vec<(u32, String)>,
    /// The first line that could not be done, and why.
    failure: Option<(u32, String)>,
}

impl Playback {
    pub(super) fn new(script: Script) -> Self {
        Self {
            total: script.action_count(),
            script,
            step: 0,
            repeats: 0,
            done: 0,
            playing: true,
            unmet: Vec::new(),
            failure: None,
        }
    }

    /// Goes back to the start, paused. What has gone wrong still counts towards the verdict.
    pub(super) fn rewind(&mut self) {
        self.step = 0;
        self.repeats = 0;
        self.done = 0;
        self.playing = false;
    }

    pub(super) fn is_over(&self) -> bool {
        self.step == self.script.steps.len()
    }

    pub(super) fn is_playing(&self) -> bool {
        self.playing && !self.is_over()
    }

    pub(super) fn set_playing(&mut self, playing: bool) {
        self.playing = playing;
    }

    /// Actions done, and actions in all.
    pub(super) fn progress(&self) -> (u64, u64) {
        (self.done, self.total)
    }

    /// Takes the next action, unless an expectation or the end comes first.
    pub(super) fn next_action(&mut self) -> Option<(u32, Action)> {
        let Step { line, command: Command::Do(action, times) } =
            self.script.steps.get(self.step)?
        else {
            return None;
        };
        (self.done, self.repeats) = (self.done + 1, (self.repeats + 1) % times);
        self.step += usize::from(self.repeats == 0);
        Some((*line, action.clone()))
    }

    /// Pauses at a line that could not be done, and returns what to say.
    pub(super) fn fail(&mut self, line: u32, cause: String) -> String {
        let message = format!("Line {line} cannot be done: {cause}.");
        self.failure.get_or_insert((line, cause));
        self.playing = false;
        message
    }

    /// Tests the expectations that come next. One that is unmet pauses the script, and is returned.
    pub(super) fn test_expectations(&mut self, session: &Session) -> Option<String> {
        let mut first = None;
        while let Some(step) = self.script.steps.get(self.step)
            && let Command::Expect(expectation) = &step.command
        {
            self.step += 1;
            if let Err(found) = session.meets(expectation) {
                first.get_or_insert_with(|| {
                    format!("Unmet expectation on line {}: {found}.", step.line)
                });
                if self.unmet.iter().all(|(line, _)| *line != step.line) {
                    self.unmet.push((step.line, found.to_string()));
                }
                self.playing = false;
            }
        }
        first
    }

    pub(super) fn verdict(self) -> Result<()> {
        match self.failure {
            Some((line, cause)) => Err(self.script.error(line, cause)),
            None => self.script.verdict(&self.unmet),
        }
    }
}
