//! What can be played, the user's script or the paper's experiment, and the controls for it.

use std::time::Duration;

use capsule_widgets::{Align, Child, Color, Rect};

use super::{
    controls::Control,
    form::{Built, button, column, row},
    lineup::Lineup,
    playback::Playback,
    theme::{ACCENT, CONTROL, SMALL, STRONG},
    tile::Tile,
    why::WIDTH,
};
use crate::{
    error::Result,
    figures::grouped,
    formats::{
        scene::{BoxSpec, Scene},
        script::Script,
    },
};

const PACE: Duration = Duration::from_millis(400);
const SPEEDS: [u32; 5] = [1, 2, 4, 16, 64];
const GAP: i32 = 8;
const QUARTER: i32 = (WIDTH - 3 * GAP) / 4;

pub(super) struct Player {
    script: Option<Playback>,
    /// While there is one, it has the controls.
    experiment: Option<Playback>,
    /// A place in `SPEEDS`.
    speed: usize,
    paper: Scene,
    /// Of a script that has been ejected.
    earlier_verdict: Result<()>,
}

impl Player {
    pub(super) fn new(script: Option<Script>) -> Result<Self> {
        let script: Option<Playback> = script.map(Playback::new);
        Ok(Self {
            script,
            experiment: None,
            speed: 0,
            paper: Scene::paper()?,
            earlier_verdict: Ok(()),
        })
    }

    pub(super) fn current(&self) -> Option<&Playback> {
        self.experiment.as_ref().or(self.script.as_ref())
    }

    pub(super) fn current_mut(&mut self) -> Option<&mut Playback> {
        self.experiment.as_mut().or(self.script.as_mut())
    }

    /// Whether the scene was opened with the paper's layout, in whatever colours.
    pub(super) fn is_papers(&self, lineup: &Lineup) -> bool {
        let layout = |it: &BoxSpec| (it.id.clone(), it.parent, it.bounds, it.buttons);
        lineup.scene().boxes().iter().map(layout).eq(self.paper.boxes().iter().map(layout))
    }

    /// Starts to press each button of the layout as it stands.
    pub(super) fn start_experiment(&mut self, lineup: &Lineup) -> Result<()> {
        let script: Script = match self.is_papers(lineup) {
            true => Script::paper(&self.paper)?,
            false => Script::pressing(lineup.sessions()[0].to_scene().boxes()),
        };
        self.experiment = Some(Playback::new(script));
        Ok(())
    }

    pub(super) fn has_experiment(&self) -> bool {
        self.experiment.is_some()
    }

    /// Gives the controls back to the script, paused at its start.
    pub(super) fn reset(&mut self) {
        self.experiment = None;
        if let Some(script) = &mut self.script {
            script.rewind();
        }
    }

    pub(super) fn set_playing(&mut self, playing: bool) {
        if let Some(playback) = self.current_mut() {
            playback.set_playing(playing);
        }
    }

    /// After the fastest comes the slowest.
    pub(super) fn speed_up(&mut self) {
        self.speed = (self.speed + 1) % SPEEDS.len();
    }

    /// The time between actions, if it is playing.
    pub(super) fn pace(&self) -> Option<Duration> {
        self.current().filter(|it| it.is_playing()).map(|_| PACE / SPEEDS[self.speed])
    }

    /// Only the user's script sets the exit status.
    pub(super) fn verdict(self) -> Result<()> {
        self.script.map_or(self.earlier_verdict, Playback::verdict)
    }

    /// Drops what it was playing, which was for another scene.
    pub(super) fn eject(&mut self) {
        self.experiment = None;
        if let Some(script) = self.script.take() {
            self.earlier_verdict = script.verdict();
        }
    }

    pub(super) fn build(&self, lineup: &Lineup) -> Built {
        let (invitation, title): (&str, &str) = match self.is_papers(lineup) {
            true => ("Run the paper's experiment", "The paper's experiment"),
            false => ("Press every button once", "Every button once"),
        };
        let start = |color: Color| -> Child {
            button("Experiment", WIDTH, Control::Experiment, color).text(invitation).into()
        };
        let parts: Vec<Child> = match (&self.experiment, &self.script) {
            (Some(experiment), _) => vec![progress(title, experiment), self.controls(experiment)?],
            (None, Some(script)) => {
                vec![start(CONTROL), progress("Script", script), self.controls(script)?]
            }
            (None, None) => vec![start(ACCENT)],
        };
        column("player", 6, parts)
    }

    fn controls(&self, playback: &Playback) -> Built {
        let play: &str = match (playback.is_over(), playback.is_playing()) {
            (true, _) => "Replay",
            (false, true) => "Pause",
            (false, false) => "Play",
        };
        let speed: String = format!("Speed {}×", SPEEDS[self.speed]);
        let buttons = [
            button("Rewind", QUARTER, Control::Rewind, CONTROL),
            button("Play", QUARTER, Control::PlayOrPause, ACCENT).text(play),
            button("Step", QUARTER, Control::Step, CONTROL).enabled(!playback.is_over()),
            button("Speed", QUARTER, Control::SpeedUp, CONTROL).text(&speed),
        ];
        row("controls", GAP, buttons.map(Child::new))
    }
}

fn progress(title: &str, playback: &Playback) -> Child {
    let (done, total): (u64, u64) = playback.progress();
    let (line, track): (Rect, Rect) = (Rect::new(0, 0, WIDTH, 19), Rect::new(0, 22, WIDTH, 3));
    let length: i32 = (done * WIDTH as u64 / total.max(1)) as i32;
    Tile::new("progress", WIDTH, 25)
        .fill(track, CONTROL)
        .fill(track.sized(length, 3), ACCENT)
        .text(line, title, STRONG)
        .text(line, format!("{} of {}", grouped(done), grouped(total)), SMALL.aligned(Align::Right))
        .into()
}
