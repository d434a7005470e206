//! A script that is being played, and how far it has got.

use std::collections::BTreeSet;

use capsule_widgets::Mode;

use crate::{
    error::Result,
    experiment::{protocol_sessions::ProtocolSessions, undo_reach},
    formats::script::{Action, Command, ExpectedChecks, Script, ScriptStep},
    window::model::snapshot::PlaybackState,
};

/// The state that the scene must be in for a script to give its intended results.
#[derive(Clone, Copy, Default)]
pub(super) struct StartConditions {
    /// Whether the scene must be reset to the layout that it was opened with.
    pub(super) resets: bool,
    pub(super) mode: Option<Mode>,
}

pub(super) struct Playback {
    pub(super) script: Script,
    /// The names of the protocols in the script's `expect checks` lines.
    pub(super) protocols: BTreeSet<String>,
    pub(super) is_experiment: bool,
    pub(super) start: StartConditions,
    /// Whether the user has chosen a mode since the script was loaded. The script then leaves the
    /// mode alone.
    pub(super) keeps_mode: bool,
    /// The text of the `say` line that the script has paused at.
    pub(super) say_text: Option<String>,
    /// The sessions' position when the script began. `played` has their position before each action
    /// that has been played.
    pub(super) start_position: Option<usize>,
    played: Vec<usize>,
    /// The mode before the script began, if the script changed it.
    pub(super) earlier_mode: Option<Mode>,
    step: usize,
    /// How many repeats of the current step are done.
    repeats: u32,
    total: u64,
    pub(super) is_playing: bool,
    unmet: Vec<(u32, String)>,
    /// The first line that could not be done, and why.
    failure: Option<(u32, String)>,
}

impl Playback {
    pub(super) fn new(script: Script, is_experiment: bool) -> Self {
        let names = script.expected_checks().map(|(_, expected)| expected.protocol.clone());
        let mut playback = Self {
            total: script.action_count(),
            protocols: names.collect(),
            script,
            is_experiment,
            start: StartConditions::default(),
            keeps_mode: false,
            say_text: None,
            start_position: None,
            played: Vec::new(),
            earlier_mode: None,
            step: 0,
            repeats: 0,
            is_playing: true,
            unmet: Vec::new(),
            failure: None,
        };
        playback.pause_at_say();
        playback
    }

    /// Replaces the script with another. Nothing must have been played yet.
    pub(super) fn load(&mut self, script: Script, start: StartConditions) {
        let Self { is_playing, keeps_mode, .. } = *self;
        *self = Self { start, is_playing, keeps_mode, ..Self::new(script, self.is_experiment) };
    }

    pub(super) fn summary(&self) -> PlaybackState {
        let is_over = self.step == self.script.steps.len();
        PlaybackState {
            is_experiment: self.is_experiment,
            done: self.played.len() as u64,
            total: self.total,
            has_begun: self.start_position.is_some(),
            is_playing: self.is_playing && !is_over,
            is_over,
            say_text: self.say_text.clone(),
        }
    }

    /// Returns the most steps of undo that the script can take.
    pub(super) fn undo_reach(&self) -> usize {
        undo_reach::furthest(&self.script)
    }

    /// Returns the position that a step back leads to.
    pub(super) fn previous_position(&self) -> Option<usize> {
        self.played.last().copied().or(self.start_position)
    }

    /// Forgets what was played from this position on. Earlier failures still count towards the
    /// verdict.
    pub(super) fn go_back(&mut self, position: usize) {
        self.start_position.take_if(|start_position| *start_position >= position);
        self.played.retain(|&before| before < position);
        self.step = 0;
        self.repeats = self.played.len() as u32;
        while self.repeats > 0 {
            match self.script.steps[self.step].command {
                Command::Do(_, times) if self.repeats < times => break,
                Command::Do(_, times) => self.repeats -= times,
                _ => {}
            }
            self.step += 1;
        }
        self.say_text = None;
        self.pause_at_say();
    }

    /// Takes the next action, unless an expectation or the end comes first.
    pub(super) fn next_action(&mut self, position: usize) -> Option<(u32, Action)> {
        let ScriptStep { line, command: Command::Do(action, times) } =
            self.script.steps.get(self.step)?
        else {
            return None;
        };
        self.played.push(position);
        self.repeats = (self.repeats + 1) % times;
        self.step += usize::from(self.repeats == 0);
        Some((*line, action.clone()))
    }

    /// Pauses at a line that could not be done, and returns the message for the user.
    pub(super) fn fail(&mut self, line: u32, cause: String) -> String {
        let message = format!("Line {line} cannot be done: {cause}.");
        self.failure.get_or_insert((line, cause));
        self.is_playing = false;
        message
    }

    /// Runs the lines before the next action, but stops at a `say`. An unmet expectation pauses the
    /// script, and the message for the first one is returned.
    pub(super) fn run_up_to_action(&mut self, sessions: &ProtocolSessions) -> Option<String> {
        let mut first = None;
        while let Some(&ScriptStep { line, ref command }) = self.script.steps.get(self.step) {
            let found = match command {
                Command::Do(..) | Command::Say(_) => break,
                Command::Expect(expectation) => {
                    let met = sessions.baseline().session.meets(expectation);
                    met.err().map(|found| found.to_string())
                }
                Command::ExpectChecks(expected) => mismatch(expected, sessions),
            };
            self.step += 1;
            let Some(found) = found else { continue };
            first.get_or_insert_with(|| format!("Unmet expectation on line {line}: {found}."));
            if self.unmet.iter().all(|(earlier, _)| *earlier != line) {
                self.unmet.push((line, found));
            }
            self.is_playing = false;
        }
        self.pause_at_say();
        first
    }

    /// Pauses at the next line and keeps its text, if that line is a `say`.
    fn pause_at_say(&mut self) {
        if let Some(ScriptStep { command: Command::Say(text), .. }) =
            self.script.steps.get(self.step)
        {
            self.say_text = Some(text.clone());
            self.is_playing = false;
            self.step += 1;
        }
    }

    pub(super) fn verdict(self) -> Result<()> {
        match self.failure {
            Some((line, cause)) => Err(self.script.error(line, cause)),
            None => self.script.verdict(&self.unmet),
        }
    }
}

fn mismatch(expected: &ExpectedChecks, sessions: &ProtocolSessions) -> Option<String> {
    let name = &expected.protocol;
    match sessions.members().iter().find(|member| member.protocol().is_called(name)) {
        Some(member) => expected.mismatch(&member.session.counts().by_phase().total()),
        None => Some(format!("no protocol called {name} is counted on the scene")),
    }
}
