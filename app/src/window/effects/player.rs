//! Goes forwards and back through the user's script or the experiment.

use std::{
    cell::{RefCell, RefMut},
    rc::Rc,
};

use capsule_widgets::{Mode, documents::Cancelled};

use super::{
    edit_log::Author,
    playback::Playback,
    sessions::Sessions,
    tasks::{Served, Task, say, warn},
};
use crate::{
    error::Result,
    experiment::protocol_sessions::Goal,
    figures::counted,
    formats::script::{Action, Script},
    window::model::{message::Message, request::Control, snapshot::Playing},
};

pub(in crate::window) struct Player {
    sessions: Rc<Sessions>,
    script: RefCell<Option<Playback>>,
    /// While there is one, it has the controls.
    experiment: RefCell<Option<Playback>>,
    /// What came of the user's script, once that has been ejected.
    verdict: RefCell<Result<()>>,
}

impl Player {
    /// A script starts to play as soon as the window opens.
    pub(in crate::window) fn new(sessions: Rc<Sessions>, script: Option<Script>) -> Self {
        let script = RefCell::new(script.map(|script| Playback::new(script, false)));
        Self { sessions, script, experiment: RefCell::default(), verdict: RefCell::new(Ok(())) }
    }

    /// The playback that has the controls.
    fn current(&self) -> Option<RefMut<'_, Playback>> {
        let mut both = [&self.experiment, &self.script].into_iter();
        both.find_map(|slot| RefMut::filter_map(slot.borrow_mut(), Option::as_mut).ok())
    }

    pub(in crate::window) fn summary(&self) -> Option<Playing> {
        self.current().map(|playback| playback.summary())
    }

    fn set_playing(&self, is_playing: bool) {
        if let Some(mut playback) = self.current() {
            playback.is_playing = is_playing;
        }
    }

    /// Takes back what was played from this position on.
    fn take_back(&self, position: usize) {
        if let Some(mut playback) = self.current() {
            playback.go_back(position);
        }
    }

    /// Drops what it was playing, which was for another scene.
    pub(super) fn eject(&self) {
        self.experiment.take();
        if let Some(script) = self.script.take() {
            *self.verdict.borrow_mut() = script.verdict();
        }
    }

    /// Whether all of the user's script that was played went as it expected.
    pub(in crate::window) fn verdict(&self) -> Result<()> {
        self.eject();
        self.verdict.replace(Ok(()))
    }

    pub(super) async fn serve(&self, control: Control, task: &Task) -> Served {
        let served = self.apply(control, task).await;
        if served.is_err() {
            self.set_playing(false);
        }
        task.send(Message::Played(self.summary()));
        served
    }

    async fn apply(&self, control: Control, task: &Task) -> Served {
        let playing = self.summary();
        match (control, playing) {
            (Control::Experiment, _) => self.run_experiment(task).await,
            (Control::Reset, _) => {
                self.experiment.take();
                self.take_back(0);
                self.set_playing(false);
                Ok(())
            }
            (_, None) => Ok(()),
            (Control::PlayOrPause, Some(Playing { is_over: true, is_experiment: true, .. })) => {
                self.run_experiment(task).await
            }
            (Control::PlayOrPause, Some(Playing { is_over: true, .. })) => {
                self.go_back(|playback| playback.began, true, task).await
            }
            (Control::PlayOrPause, Some(playing)) => {
                self.set_playing(!playing.is_playing);
                Ok(())
            }
            // The user may have paused while the tick was waiting for its turn.
            (Control::Tick, Some(Playing { is_playing: false, .. })) => Ok(()),
            (Control::Tick, _) => self.play_next(task).await,
            (Control::Step, _) => {
                self.set_playing(false);
                self.play_next(task).await
            }
            (Control::StepBack, _) => self.go_back(Playback::before_last, false, task).await,
            (Control::Rewind, _) => self.go_back(|playback| playback.began, false, task).await,
        }
    }

    /// The paper's totals need its layout and its mode. Any other scene is taken as it stands.
    async fn run_experiment(&self, task: &Task) -> Served {
        let began = self.experiment.borrow().as_ref().and_then(|experiment| experiment.began);
        if began.is_some_and(|position| self.sessions.log.borrow().edits_after(position) == 0) {
            return self.go_back(|experiment| experiment.began, true, task).await;
        }
        self.experiment.replace(Some(Playback::new(Script::default(), true)));
        self.begin(task).await
    }

    /// Notes where a rewind leads to, which for the paper's experiment is before its reset.
    async fn begin(&self, task: &Task) -> Served {
        let sessions = &self.sessions;
        let now = sessions.reached();
        {
            let Some(mut playback) = self.current().filter(|playback| playback.began.is_none())
            else {
                return Ok(());
            };
            let is_papers_experiment = playback.is_experiment && sessions.is_papers();
            if is_papers_experiment {
                playback.load(Script::paper(sessions.counted().scene())?);
                playback.earlier_mode = Some(now.mode);
            } else if playback.is_experiment {
                playback.load(Script::pressing(sessions.shown().to_scene().boxes()));
            }
            playback.began = Some(now.position);
            if !is_papers_experiment {
                return Ok(());
            }
        }
        if sessions.counted().baseline().actions > 0 {
            sessions.act(&Action::Reset, None, Author::Script, task).await?;
            say("The experiment starts from the paper's layout. Rewind brings yours back.", task);
        }
        sessions
            .go_to(Goal { mode: Mode::Paper, ..sessions.reached() }, "Counting again", task)
            .await
    }

    async fn play_next(&self, task: &Task) -> Served {
        self.begin(task).await?;
        if !self.meets_expectations(task) {
            return Ok(());
        }
        let position = self.sessions.log.borrow().position();
        let next = self.current().and_then(|mut playback| playback.next_action(position));
        let Some((line, action)) = next else { return Ok(()) };
        match self.sessions.act(&action, None, Author::Script, task).await {
            Ok(()) => _ = self.meets_expectations(task),
            Err(error) if error.is::<Cancelled>() => {
                self.take_back(position);
                return Err(error);
            }
            Err(cause) => {
                if let Some(mut playback) = self.current() {
                    warn(&playback.fail(line, cause.to_string()), task);
                }
            }
        }
        Ok(())
    }

    /// Tests the expectations that come next, and says which is the first that is unmet.
    fn meets_expectations(&self, task: &Task) -> bool {
        let shown = self.sessions.shown();
        let unmet = self.current().and_then(|mut playback| playback.test_expectations(&shown));
        unmet.inspect(|problem| warn(problem, task)).is_none()
    }

    /// Goes to the position that `goal` gives. It asks only if the user has made edits since.
    async fn go_back(
        &self,
        goal: impl FnOnce(&Playback) -> Option<usize>,
        then_play: bool,
        task: &Task,
    ) -> Served {
        self.set_playing(false);
        let Some(position) = self.current().and_then(|playback| goal(&playback)) else {
            return Ok(());
        };
        let edits = self.sessions.log.borrow().edits_after(position);
        if edits > 0 {
            let edits = counted(edits as u64, "edit", "edits");
            let text = format!("Going back would drop {edits} that you have made since then.");
            task.ask("Drop your edits?", &text, &["Go back", "Cancel"]).await?;
        }
        let now = self.sessions.reached();
        let rewound = self.current().filter(|playback| playback.began == Some(position));
        let mode = rewound.and_then(|playback| playback.earlier_mode).unwrap_or(now.mode);
        self.sessions.go_to(Goal { position, mode, ..now }, "Going back", task).await?;

        self.take_back(position);
        task.send(Message::Jumped);
        say("The layout and the counts are as they were then.", task);
        if then_play {
            self.set_playing(true);
            return self.begin(task).await;
        }
        // An experiment that is back at its start gives the controls back to the user's script.
        let has_script = self.script.borrow().is_some();
        self.experiment.borrow_mut().take_if(|experiment| has_script && experiment.began.is_none());
        self.set_playing(false);
        Ok(())
    }
}
