//! The paper's experiment, run once on a private copy of its scene, for the tour to show.

use std::rc::Rc;

use capsule_protocol::Encapsulated;
use capsule_widgets::{Color, DisplayList, Id, Mode, Refusal};

use super::snapshot::{CountsCard, Explanation};
use crate::{
    error::{Error, Result},
    experiment::{
        counting::Span,
        lab::{step::ChildPlace, trial::EXAMPLE_BOXES},
        protocols::ProtocolChoice,
        session::{Options, Session, Setup},
    },
    formats::{
        scene::Scene,
        script::{Action, Script},
    },
    slicing::run_to_completion,
};

#[derive(Debug, Encapsulated)]
pub(crate) struct Demonstration {
    /// One frame for the start, and then one for each press.
    pub(crate) frames: Vec<DemonstrationFrame>,
    /// An explanation of the whole run under each protocol that the frames count.
    explanations: Vec<Explanation>,
    /// The refusal that the scene gives when B is moved out of A.
    pub(crate) refusal: Option<Refusal>,
    colors: Vec<(Id, Color)>,
}

#[derive(Debug, Encapsulated)]
pub(crate) struct DemonstrationFrame {
    pub(crate) drawing: DisplayList,
    /// The counts of the three protocols that the paper compares.
    pub(crate) cards: Vec<CountsCard>,
}

impl Demonstration {
    pub(crate) fn run() -> Self {
        Self::try_to_run().expect("the paper's script runs on the paper's scene")
    }

    fn try_to_run() -> Result<Self> {
        let scene = Rc::new(Scene::paper()?);
        let open = |protocol: ProtocolChoice| {
            let setup = Setup { protocol, method: protocol.quick_method(), mode: Mode::Paper };
            Session::open_with(&scene, setup, Options { explains: true, ..Options::default() })
        };
        let mut sessions: Vec<Session> =
            ProtocolChoice::PAPER.into_iter().map(open).collect::<Result<_>>()?;
        let mut frames = vec![DemonstrationFrame::of(&sessions)];
        for (press, _) in Script::paper(&scene)?.actions() {
            for session in &mut sessions {
                session.apply(press).map_err(Error::failure)?;
            }
            frames.push(DemonstrationFrame::of(&sessions));
        }

        let total = |session: &Session| session.counts().by_phase().total();
        let largest = sessions.iter().map(total).max().unwrap_or_default();
        let explain = |session| {
            run_to_completion(async |pacer| {
                Explanation::new(session, Span::WholeRun, total(session), largest.clone(), pacer)
                    .await
            })
        };

        let outside = EXAMPLE_BOXES.child_at(ChildPlace::Outside);
        let id = EXAMPLE_BOXES.child.id.clone();
        let escape = Action::Move { id, left: outside.left, top: outside.top };
        let outcome = open(ProtocolChoice::PAPER[0])?.apply(&escape).map_err(Error::failure)?;
        Ok(Self {
            frames,
            explanations: sessions.iter().map(explain).collect(),
            refusal: outcome.refusal,
            colors: colors(&scene),
        })
    }

    /// Returns the explanation for a protocol, which must be one of the paper's three.
    pub(crate) fn explanation(&self, protocol: ProtocolChoice) -> &Explanation {
        let mut explanations = self.explanations.iter();
        let explanation =
            explanations.find(|explanation| explanation.breakdown.protocol == protocol);
        explanation.expect("the demonstration counts the paper's protocols")
    }

    /// Returns a box's colour, or `None` for a button.
    pub(crate) fn color_of(&self, id: &Id) -> Option<Color> {
        self.colors.iter().find(|(owner, _)| owner == id).map(|(_, color)| *color)
    }
}

impl DemonstrationFrame {
    fn of(sessions: &[Session]) -> Self {
        let cards = sessions.iter().map(|session| CountsCard::of(session, None)).collect();
        Self { drawing: sessions[0].display().clone(), cards }
    }
}

fn colors(scene: &Scene) -> Vec<(Id, Color)> {
    let boxes = scene.boxes();
    let depth =
        |parent| std::iter::successors(parent, |&number: &usize| boxes[number].parent).count();
    boxes.iter().map(|spec| (spec.id.clone(), spec.color_at(depth(spec.parent)))).collect()
}
