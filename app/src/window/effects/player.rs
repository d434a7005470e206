//! The player, which steps forwards and back through the user's script or the experiment.

use std::{
    cell::{RefCell, RefMut},
    rc::Rc,
};

use capsule_widgets::{Mode, documents::Cancelled};

use super::{
    edit_log::Author,
    playback::{Playback, StartConditions},
    sessions::Sessions,
    tasks::{COUNTING, HandlerResult, Task, show_info, show_warning},
};
use crate::{
    error::Result,
    experiment::protocol_sessions::Goal,
    figures::counted,
    formats::{
        scene::Scene,
        script::{Action, Script},
    },
    names::mode_name,
    window::model::{catalogue, message::Message, request::PlayerCommand, snapshot::PlaybackState},
};

pub(in crate::window) struct Player {
    pub(super) sessions: Rc<Sessions>,
    script: RefCell<Option<Playback>>,
    /// The layout that the script starts from, if that is not the scene as it was opened.
    script_scene: RefCell<Option<Rc<Scene>>>,
    /// The experiment, if one is loaded. The controls then work it, and not the user's script.
    experiment: RefCell<Option<Playback>>,
    /// The result of the user's script, once that has been unloaded.
    verdict: RefCell<Result<()>>,
}

impl Player {
    /// Makes a player. If there is a `script`, it starts to play as soon as the window opens.
    pub(in crate::window) fn new(sessions: Rc<Sessions>, script: Option<Script>) -> Self {
        let script = RefCell::new(script.map(|script| Playback::new(script, false)));
        Self {
            sessions,
            script,
            script_scene: RefCell::default(),
            experiment: RefCell::default(),
            verdict: RefCell::new(Ok(())),
        }
    }

    /// Returns the playback that the controls work: the experiment, or else the user's script.
    fn current(&self) -> Option<RefMut<'_, Playback>> {
        let mut both = [&self.experiment, &self.script].into_iter();
        both.find_map(|slot| RefMut::filter_map(slot.borrow_mut(), Option::as_mut).ok())
    }

    pub(in crate::window) fn summary(&self) -> Option<PlaybackState> {
        self.current().map(|playback| playback.summary())
    }

    fn set_playing(&self, is_playing: bool) {
        if let Some(mut playback) = self.current() {
            playback.is_playing = is_playing;
            playback.say_text.take_if(|_| is_playing);
        }
    }

    /// Makes the current playback forget what it played from this position on.
    fn rewind_playback(&self, position: usize) {
        if let Some(mut playback) = self.current() {
            playback.go_back(position);
        }
    }

    /// Plays a script that the user has opened, in place of any other. If `scene` is `None`, the
    /// script starts from the layout that the scene was opened with.
    pub(super) async fn open(
        &self,
        script: Script,
        scene: Option<Rc<Scene>>,
        task: &Task,
    ) -> HandlerResult {
        self.unload();
        let mut playback = Playback::new(script, false);
        let resets = scene.is_none() && playback.script.action_count() > 0;
        playback.start = StartConditions { resets, mode: playback.script.recorded_mode() };
        self.script.replace(Some(playback));
        self.script_scene.replace(scene);
        let begun = self.begin(task).await;
        task.send(Message::PlaybackChanged(self.summary()));
        begun.map(drop)
    }

    /// Returns the text of the user's script and the scene that it starts from, to put in a link.
    pub(super) fn script_and_scene(&self) -> Option<(String, Rc<Scene>)> {
        let text = self.script.borrow().as_ref()?.script.to_string();
        let opened = || Rc::clone(self.sessions.per_protocol().scene());
        Some((text, self.script_scene.borrow().clone().unwrap_or_else(opened)))
    }

    /// Unloads the script and the experiment.
    pub(super) fn unload(&self) {
        self.experiment.take();
        self.script_scene.take();
        // The exit status reports the first script that went wrong.
        if let Some(script) = self.script.take()
            && self.verdict.borrow().is_ok()
        {
            *self.verdict.borrow_mut() = script.verdict();
        }
    }

    /// Unloads the user's script, and returns an error if any line that was played did not go as
    /// the script expected.
    pub(in crate::window) fn verdict(&self) -> Result<()> {
        self.unload();
        self.verdict.replace(Ok(()))
    }

    pub(super) async fn serve(&self, command: PlayerCommand, task: &Task) -> HandlerResult {
        let result = self.apply(command, task).await;
        if result.is_err() {
            self.set_playing(false);
        }
        task.send(Message::PlaybackChanged(self.summary()));
        result
    }

    async fn apply(&self, command: PlayerCommand, task: &Task) -> HandlerResult {
        let state = self.summary();
        match (command, state) {
            (PlayerCommand::Experiment, _) => self.run_experiment(task).await,
            (PlayerCommand::Reset, _) => {
                self.experiment.take();
                self.rewind_playback(0);
                self.set_playing(false);
                Ok(())
            }
            (_, None) => Ok(()),
            (PlayerCommand::KeepMode, _) => {
                if let Some(mut playback) = self.current() {
                    playback.keeps_mode = true;
                    playback.earlier_mode = None;
                }
                Ok(())
            }
            // A script with no action has nothing left to show.
            (PlayerCommand::Close, _)
            | (PlayerCommand::Dismiss, Some(PlaybackState { total: 0, .. })) => {
                self.unload();
                Ok(())
            }
            (PlayerCommand::Dismiss, _) => {
                if let Some(mut playback) = self.current() {
                    playback.say_text = None;
                }
                Ok(())
            }
            (
                PlayerCommand::PlayOrPause,
                Some(PlaybackState { is_over: true, is_experiment: true, .. }),
            ) => self.run_experiment(task).await,
            (PlayerCommand::PlayOrPause, Some(PlaybackState { is_over: true, .. })) => {
                self.go_back(|playback| playback.start_position, true, task).await
            }
            (PlayerCommand::PlayOrPause, Some(state)) => {
                self.set_playing(!state.is_playing);
                Ok(())
            }
            // The user may have paused while the tick was waiting for its turn.
            (PlayerCommand::Tick, Some(PlaybackState { is_playing: false, .. })) => Ok(()),
            (PlayerCommand::Tick, _) => self.play_next(task).await,
            (PlayerCommand::Step, _) => {
                self.set_playing(false);
                self.play_next(task).await
            }
            (PlayerCommand::StepBack, _) => {
                self.go_back(Playback::previous_position, false, task).await
            }
            (PlayerCommand::Rewind, _) => {
                self.go_back(|playback| playback.start_position, false, task).await
            }
        }
    }

    /// Starts the experiment, or starts it again. The paper's scene is first reset and put in
    /// `paper` mode, as the paper's totals need both. Any other scene is taken as it stands.
    async fn run_experiment(&self, task: &Task) -> HandlerResult {
        let start_position =
            self.experiment.borrow().as_ref().and_then(|experiment| experiment.start_position);
        if start_position
            .is_some_and(|position| self.sessions.log.borrow().edits_after(position) == 0)
        {
            return self.go_back(|experiment| experiment.start_position, true, task).await;
        }
        self.experiment.replace(Some(Playback::new(Script::default(), true)));
        self.begin(task).await.map(drop)
    }

    /// Records the position that a rewind will lead to, and then brings the scene to the script's
    /// start conditions. If that changes anything, it tells the user, and returns the text.
    async fn begin(&self, task: &Task) -> HandlerResult<Option<String>> {
        let sessions = &self.sessions;
        let now = sessions.reached();
        let Some(PlaybackState { has_begun: false, is_experiment, .. }) = self.summary() else {
            return Ok(None);
        };
        let experiment =
            if is_experiment { Some(self.experiment_script(task).await?) } else { None };
        let (start, subject) = {
            let Some(mut playback) = self.current() else { return Ok(None) };
            if let Some((script, start)) = experiment {
                playback.load(script, start);
            }
            sessions.keep_undo_steps(playback.undo_reach());
            let mode = playback.start.mode.filter(|&mode| mode != now.mode && !playback.keeps_mode);
            playback.earlier_mode = mode.map(|_| now.mode);
            playback.start_position = Some(now.position);
            let subject = if playback.is_experiment { "experiment" } else { "script" };
            (StartConditions { mode, ..playback.start }, subject)
        };
        let mut sentences = Vec::new();
        if start.resets && sessions.per_protocol().baseline().actions > 0 {
            sessions.act(&Action::Reset, None, Author::Script, task).await?;
            sentences.push(format!(
                "The {subject} starts from the first layout. Rewind brings yours back."
            ));
        }
        if let Some(mode) = start.mode {
            sessions.go_to(Goal { mode, ..sessions.reached() }, COUNTING, task).await?;
            sentences.push(format!("The {subject}'s counts are for {} mode.", mode_name(mode)));
        }
        if sentences.is_empty() {
            return Ok(None);
        }
        let info = sentences.join(" ");
        show_info(&info, task);
        Ok(Some(info))
    }

    async fn experiment_script(&self, task: &Task) -> HandlerResult<(Script, StartConditions)> {
        if self.sessions.is_paper_scene() {
            let start = StartConditions { resets: true, mode: Some(Mode::Paper) };
            return Ok((Script::paper(self.sessions.per_protocol().scene())?, start));
        }
        let scene = self.sessions.scene("Preparing the experiment", task).await?;
        Ok((Script::pressing(scene.boxes()), StartConditions::default()))
    }

    /// Starts counting under each built-in protocol or tool that the script's `expect checks` lines
    /// name.
    async fn count_what_is_tested(&self, task: &Task) -> HandlerResult {
        let mut goal = self.sessions.reached();
        let counted = goal.protocols.len();
        let names = self.current().map(|playback| playback.protocols.clone()).unwrap_or_default();
        for name in names {
            if !goal.protocols.iter().any(|protocol| protocol.is_called(&name)) {
                let mut offered =
                    catalogue::offered_protocols(&[])?.into_iter().map(|offer| offer.protocol);
                goal.protocols.extend(offered.find(|protocol| protocol.is_called(&name)));
            }
        }
        if goal.protocols.len() > counted {
            self.sessions.go_to(goal, COUNTING, task).await?;
        }
        Ok(())
    }

    async fn play_next(&self, task: &Task) -> HandlerResult {
        let info = self.begin(task).await?;
        self.count_what_is_tested(task).await?;
        if !self.run_up_to_action(task) {
            return Ok(());
        }
        let position = self.sessions.log.borrow().position();
        let next = self.current().and_then(|mut playback| playback.next_action(position));
        let Some((line, action)) = next else { return Ok(()) };
        match self.sessions.act(&action, None, Author::Script, task).await {
            Ok(()) => {
                // The action has replaced the status line, so the text about the start is shown
                // again.
                if let Some(info) = info {
                    show_info(&info, task);
                }
                self.run_up_to_action(task);
            }
            Err(error) if error.is::<Cancelled>() => {
                self.rewind_playback(position);
                return Err(error);
            }
            Err(cause) => {
                if let Some(mut playback) = self.current() {
                    show_warning(&playback.fail(line, cause.to_string()), task);
                }
            }
        }
        Ok(())
    }

    /// Runs the lines before the next action, and returns whether play can go on.
    fn run_up_to_action(&self, task: &Task) -> bool {
        let Some(mut playback) = self.current() else { return false };
        playback.say_text = None;
        if let Some(unmet) = playback.run_up_to_action(&self.sessions.per_protocol()) {
            show_warning(&unmet, task);
            return false;
        }
        playback.say_text.is_none()
    }

    /// Goes back to the position that `goal` returns. It asks first if the user has made edits
    /// since then.
    async fn go_back(
        &self,
        goal: impl FnOnce(&Playback) -> Option<usize>,
        then_play: bool,
        task: &Task,
    ) -> HandlerResult {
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
        let rewound = self.current().filter(|playback| playback.start_position == Some(position));
        let mode = rewound.and_then(|playback| playback.earlier_mode).unwrap_or(now.mode);
        self.sessions.go_to(Goal { position, mode, ..now }, "Going back", task).await?;

        self.rewind_playback(position);
        task.send(Message::WentBack);
        show_info("The layout and the counts are as they were then.", task);
        if then_play {
            self.set_playing(self.summary().is_some_and(|state| state.say_text.is_none()));
            return self.begin(task).await.map(drop);
        }
        // An experiment that is back at its start gives the controls back to the user's script.
        let has_script = self.script.borrow().is_some();
        self.experiment
            .borrow_mut()
            .take_if(|experiment| has_script && experiment.start_position.is_none());
        self.set_playing(false);
        Ok(())
    }
}
