//! Going forwards and back through a script or the experiment.

use capsule_widgets::Mode;

use super::{
    document::Author,
    playback::Playback,
    services::{Job, Services},
};
use crate::{
    error::{Error, Result},
    experiment::protocol_sessions::Goal,
    formats::script::{Action, Script},
    window::model::{message::Message, question::Question},
};

impl Services {
    pub(super) fn head_for(&mut self, goal: Goal, job: Job) -> Result<()> {
        self.document.sessions.head_for(goal)?;
        self.job = Some(job);
        Ok(())
    }

    /// A reset also puts the experiment away, and takes a script to its start.
    pub(super) fn act_for_user(&mut self, action: &Action) -> Result<()> {
        let shown = self.document.shown();
        match action {
            Action::Undo if !shown.can_undo() => self.say("There is nothing to undo."),
            Action::Redo if !shown.can_redo() => self.say("There is nothing to redo."),
            _ => self.act(action, Author::User, None).map_err(Error::failure)?,
        }
        if *action == Action::Reset {
            self.player.reset();
        }
        Ok(())
    }

    /// The paper's totals need its layout and its mode. Any other scene is taken as it stands.
    pub(super) fn run_experiment(&mut self) -> Result<()> {
        let began = self.player.experiment.as_ref().and_then(|it| it.began);
        if let Some(position) = began.filter(|&it| self.document.edits_after(it) == 0) {
            return self.go_back(position, true);
        }
        self.player.experiment = Some(Playback::new(Script::default(), true));
        self.begin()
    }

    /// Plays all that is left of the paper's experiment at once.
    pub(super) fn finish_experiment(&mut self) -> Result<()> {
        self.player.experiment.get_or_insert_with(|| Playback::new(Script::default(), true));
        self.begin()?;
        while self.player.current().is_some_and(|it| !it.summary().is_over) {
            self.play_next()?;
        }
        Ok(())
    }

    /// Notes where a rewind leads to, which for the paper's experiment is before its reset.
    fn begin(&mut self) -> Result<()> {
        let (is_papers, now) = (self.is_papers(), self.sessions().reached().clone());
        let Some(playback) = self.player.current_mut().filter(|it| it.began.is_none()) else {
            return Ok(());
        };
        if playback.is_experiment {
            playback.load(match is_papers {
                true => Script::paper(self.document.sessions.scene())?,
                false => Script::pressing(self.document.shown().to_scene().boxes()),
            });
        }
        playback.began = Some(now.position);
        if !(playback.is_experiment && is_papers) {
            return Ok(());
        }
        playback.earlier_mode = Some(now.mode);
        if self.sessions().baseline().actions > 0 {
            self.act(&Action::Reset, Author::Script, None).map_err(Error::failure)?;
            self.say("The experiment starts from the paper's layout. Rewind brings yours back.");
        }
        self.head_for(
            Goal { mode: Mode::Paper, ..self.sessions().reached().clone() },
            Job::Recount(None),
        )
    }

    pub(super) fn play_or_pause(&mut self) -> Result<()> {
        match self.player.current().map(Playback::summary) {
            Some(it) if it.is_over && it.is_experiment => return self.run_experiment(),
            Some(it) if it.is_over => return self.rewind(true),
            Some(it) => self.player.set_playing(!it.is_playing),
            None => {}
        }
        Ok(())
    }

    pub(super) fn play_next(&mut self) -> Result<()> {
        self.begin()?;
        let mut problem = self.test_expectations();
        let position = self.document.position();
        if problem.is_none()
            && let Some((line, action)) =
                self.player.current_mut().and_then(|it| it.next_action(position))
        {
            problem = match self.act(&action, Author::Script, None) {
                Ok(()) => self.test_expectations(),
                Err(cause) => self.player.current_mut().map(|it| it.fail(line, cause)),
            };
        }
        problem.into_iter().for_each(|problem| self.warn(&problem));
        Ok(())
    }

    fn test_expectations(&mut self) -> Option<String> {
        self.player.current_mut()?.test_expectations(self.document.shown())
    }

    pub(super) fn step_back(&mut self) -> Result<()> {
        self.ask_to_go_back(self.player.current().and_then(Playback::before_last), false)
    }

    pub(super) fn rewind(&mut self, then_play: bool) -> Result<()> {
        self.ask_to_go_back(self.player.current().and_then(|it| it.began), then_play)
    }

    /// It asks only if the user has made edits since.
    fn ask_to_go_back(&mut self, position: Option<usize>, then_play: bool) -> Result<()> {
        self.player.set_playing(false);
        match position.map(|position| (position, self.document.edits_after(position))) {
            Some((position, 0)) => self.go_back(position, then_play)?,
            Some((position, edits)) => self.ask(Question::GoBack { position, edits, then_play }),
            None => {}
        }
        Ok(())
    }

    pub(super) fn go_back(&mut self, position: usize, then_play: bool) -> Result<()> {
        let rewound = self.player.current().filter(|it| it.began == Some(position));
        let now = self.sessions().reached().clone();
        let goal = Goal {
            position,
            mode: rewound.and_then(|it| it.earlier_mode).unwrap_or(now.mode),
            ..now
        };
        self.head_for(goal, Job::GoBack { then_play })
    }

    pub(super) fn arrive_back(&mut self, then_play: bool) -> Result<()> {
        self.document.follow_lineup();
        self.player.go_back(self.document.position());
        self.player.set_playing(then_play);
        self.replies.push(Message::Jumped);
        self.say("The layout and the counts are as they were then.");
        self.write_down();
        if then_play {
            return self.begin();
        }
        self.player.return_to_script();
        Ok(())
    }
}
