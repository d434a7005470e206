//! A script that is being played, and how far it has got.

use capsule_widgets::Mode;

use crate::{
    error::Result,
    experiment::session::Session,
    formats::script::{Action, Command, Script, Step},
    window::model::snapshot::Playing,
};

pub(super) struct Playback {
    script: Script,
    pub(super) is_experiment: bool,
    /// The sessions' position when it began, and before each action that it has played.
    pub(super) began: Option<usize>,
    played: Vec<usize>,
    /// The mode when it began, if it changed that.
    pub(super) earlier_mode: Option<Mode>,
    step: usize,
    /// How many of that step's repeats are done.
    repeats: u32,
    total: u64,
    pub(super) is_playing: bool,
    unmet: Vec<(u32, String)>,
    /// The first line that could not be done, and why.
    failure: Option<(u32, String)>,
}

impl Playback {
    pub(super) fn new(script: Script, is_experiment: bool) -> Self {
        Self {
            total: script.action_count(),
            script,
            is_experiment,
            began: None,
            played: Vec::new(),
            earlier_mode: None,
            step: 0,
            repeats: 0,
            is_playing: true,
            unmet: Vec::new(),
            failure: None,
        }
    }

    /// It plays another script, if it has played nothing.
    pub(super) fn load(&mut self, script: Script) {
        *self = Self { is_playing: self.is_playing, ..Self::new(script, self.is_experiment) };
    }

    pub(super) fn summary(&self) -> Playing {
        let is_over = self.step == self.script.steps.len();
        Playing {
            is_experiment: self.is_experiment,
            done: self.played.len() as u64,
            total: self.total,
            has_begun: self.began.is_some(),
            is_playing: self.is_playing && !is_over,
            is_over,
        }
    }

    /// Where a step back leads.
    pub(super) fn before_last(&self) -> Option<usize> {
        self.played.last().copied().or(self.began)
    }

    /// What has gone wrong still counts towards the verdict.
    pub(super) fn go_back(&mut self, position: usize) {
        self.began.take_if(|began| *began >= position);
        self.played.retain(|&before| before < position);
        (self.step, self.repeats) = (0, self.played.len() as u32);
        while self.repeats > 0 {
            match self.script.steps[self.step].command {
                Command::Do(_, times) if self.repeats < times => break,
                Command::Do(_, times) => self.repeats -= times,
                _ => {}
            }
            self.step += 1;
        }
    }

    /// Takes the next action, unless an expectation or the end comes first.
    pub(super) fn next_action(&mut self, position: usize) -> Option<(u32, Action)> {
        let Step { line, command: Command::Do(action, times) } =
            self.script.steps.get(self.step)?
        else {
            return None;
        };
        self.played.push(position);
        self.repeats = (self.repeats + 1) % times;
        self.step += usize::from(self.repeats == 0);
        Some((*line, action.clone()))
    }

    /// Pauses at a line that could not be done, and returns what to say.
    pub(super) fn fail(&mut self, line: u32, cause: String) -> String {
        let message = format!("Line {line} cannot be done: {cause}.");
        self.failure.get_or_insert((line, cause));
        self.is_playing = false;
        message
    }

    /// Tests the expectations that come next. One that is unmet pauses the script, and is returned.
    pub(super) fn test_expectations(&mut self, session: &Session) -> Option<String> {
        let mut first = None;
        while let Some(step) = self.script.steps.get(self.step)
            && !matches!(step.command, Command::Do(..))
        {
            self.step += 1;
            let Command::Expect(expectation) = &step.command else { continue };
            if let Err(found) = session.meets(expectation) {
                first.get_or_insert_with(|| {
                    format!("Unmet expectation on line {}: {found}.", step.line)
                });
                if self.unmet.iter().all(|(line, _)| *line != step.line) {
                    self.unmet.push((step.line, found.to_string()));
                }
                self.is_playing = false;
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
