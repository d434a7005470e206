//! A session's construction and first draw, all at once or some boxes at a time.

use std::rc::Rc;

use capsule_widgets::{Child, DisplayList, Refusal};

use super::{
    History, Layout, Options, Session, Setup,
    registry::{BoxRegistry, Revisions},
};
use crate::{
    error::{Error, Result},
    experiment::counting::{Ledger, Method, Recorder, Recording, constructing},
    formats::scene::{Scene, building::Building},
};

pub(crate) struct Opening {
    scene: Rc<Scene>,
    setup: Setup,
    options: Options,
    recorder: Recorder,
    building: Building,
    twins_drawing: Option<DisplayList>,
    recordings: Vec<Recording>,
    /// How many boxes so far.
    pub(crate) built: usize,
}

impl Session {
    /// Constructs the boxes and draws them.
    pub fn open(scene: &Rc<Scene>, setup: Setup, undo_steps: usize) -> Result<Self> {
        Self::open_with(scene, setup, Options { undo_steps, ..Options::default() })
    }

    pub fn open_with(scene: &Rc<Scene>, setup: Setup, options: Options) -> Result<Self> {
        let opened = Opening::new(None, scene, setup, options).advance(usize::MAX)?;
        Ok(opened.expect("no scene has more boxes than that"))
    }
}

impl Opening {
    /// It shares the buttons and their drawings with `twin`, a session of the same scene that
    /// checks no read. They are most of a session's memory, and no protocol checks them.
    pub(crate) fn new(
        twin: Option<&Session>,
        scene: &Rc<Scene>,
        setup: Setup,
        options: Options,
    ) -> Self {
        // Under another protocol, reading the twin would set off checks.
        debug_assert!(twin.is_none_or(|twin| !twin.setup.protocol.rules().checks_reads()));
        let rules = setup.protocol.rules();
        let recorder = Recorder {
            // What a cached check sets off depends on which children are dirty, so no trace can
            // stand for a later check. Each change is checked only once, so none has to.
            method: if rules.cached { Method::Measured } else { setup.method },
            rules,
            traces: options.explains || setup.method == Method::Predicted,
            progress: options.progress.clone(),
        };
        Self {
            scene: Rc::clone(scene),
            setup,
            options,
            recorder,
            building: Building::new(scene, twin.map(|twin| twin.start.0.root.clone()), setup.mode),
            twins_drawing: twin.map(|twin| twin.start.1.clone()),
            recordings: Vec::new(),
            built: 0,
        }
    }

    /// Constructs at most this many boxes. After the last, it draws them and gives the session.
    pub(crate) fn advance(&mut self, boxes: usize) -> Result<Option<Session>> {
        let construct = self.setup.protocol.constructor(&self.recorder);
        let (root, recording) = self.recorder.record(|| {
            for _ in 0..boxes {
                self.built += 1;
                let mut finish = |number, builder| constructing(number, || construct(builder));
                if let Some(root) = self.building.step(&self.scene, &mut finish)? {
                    return Ok(Some(root));
                }
            }
            Ok::<_, Refusal>(None)
        });
        self.recordings.push(recording);
        let root = root.map_err(|refusal| Error::input(format!("invalid layout: {refusal}")))?;
        Ok(root.map(|root| self.draw(root)))
    }

    fn draw(&mut self, root: Child) -> Session {
        let (display, drawing) = self.recorder.record(|| match self.twins_drawing.take() {
            Some(mut display) => {
                display.reread(&root);
                display
            }
            None => DisplayList::draw(&root),
        });
        let layout = Layout { root, revisions: Revisions::default(), version: 0 };
        Session {
            setup: self.setup,
            draws: self.options.draws,
            construct: self.setup.protocol.constructor(&self.recorder),
            registry: BoxRegistry::new(Rc::clone(&self.scene), self.options.forgets),
            start: (layout.clone(), display.clone()),
            layout,
            display,
            history: History::new(self.options.undo_steps),
            recorder: self.recorder.clone(),
            ledger: Ledger::open(self.recordings.drain(..), drawing, self.options.explains),
            last_refusal: None,
            position: 0,
        }
    }
}
