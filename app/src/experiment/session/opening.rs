//! A session's construction and first draw.

use std::rc::Rc;

use capsule_widgets::{Mode, stepwise};

use super::{
    Layout, Options, Session, Setup, UndoHistory,
    registry::{BoxRegistry, Revisions},
};
use crate::{
    cost::{Size, TRACING},
    error::{Error, Result},
    experiment::counting::{CheckLog, CheckRecorder, Method, with_box_number},
    formats::scene::Scene,
    slicing::{Pacer, run_to_completion},
};

impl Session {
    /// Constructs the boxes and draws them.
    pub fn open(scene: &Rc<Scene>, setup: Setup, undo_steps: usize) -> Result<Self> {
        Self::open_with(scene, setup, Options { undo_steps, ..Options::default() })
    }

    pub fn open_with(scene: &Rc<Scene>, setup: Setup, options: Options) -> Result<Self> {
        run_to_completion(async |pacer| {
            Self::open_in_slices(scene, setup, options, None, pacer).await
        })
    }

    /// Returns the steps that `open_in_slices` spends.
    pub(crate) fn opening_steps(size: Size, mode: Mode) -> u64 {
        TRACING * (size.building(mode) + size.drawing())
    }

    /// Opens a session, and can pause between boxes. If `template` is given, it must be a session
    /// of the same scene that checks no read. The new session shares its buttons and their
    /// drawings, which are most of a session's memory, and which no protocol checks.
    pub(crate) async fn open_in_slices(
        scene: &Rc<Scene>,
        setup: Setup,
        options: Options,
        template: Option<&Self>,
        pacer: &Pacer,
    ) -> Result<Self> {
        // If the template's protocol checked reads, reading its widgets would set off checks.
        debug_assert!(
            template.is_none_or(|template| !template.setup.protocol.rules().checks_reads())
        );
        let recorder = recorder_for(setup, &options);
        let construct = setup.protocol.constructor(&recorder);

        let mut finish = |number, builder| with_box_number(number, || construct(builder));
        let pause = pause_before_box(pacer, |size| size.building(setup.mode));
        let template_root = template.map(|template| &template.start.0.root);
        let building = scene.build_in_slices(setup.mode, template_root, &mut finish, &pause);
        let (root, constructing) = recorder.record_slices(building).await;
        let root = root.map_err(|refusal| Error::input(format!("invalid layout: {refusal}")))?;

        let pause = pause_before_box(pacer, Size::drawing);
        let drawing = stepwise::draw(&root, template.map(|template| &template.start.1), &pause);
        let (display, drawing) = recorder.record_slices(drawing).await;

        let mut registry = BoxRegistry::new(Rc::clone(scene), options.forgets);
        if let Some(template) = template {
            registry.share_index(&template.registry);
        }
        let layout = Layout { root, revisions: Revisions::default(), version: 0 };
        Ok(Self {
            setup,
            draws: options.draws,
            construct,
            registry,
            first_size: scene.size(),
            has_scaled: false,
            start: (layout.clone(), display.clone()),
            layout,
            display,
            history: UndoHistory::new(options.undo_steps),
            recorder,
            check_log: CheckLog::open(constructing, drawing, options.explains),
            last_refusal: None,
            position: 0,
        })
    }
}

/// Returns a function to await before each box, with the number of that box's children. `steps`
/// gives the cost of the work on the box.
pub(super) fn pause_before_box(pacer: &Pacer, steps: impl Fn(Size) -> u64) -> impl AsyncFn(usize) {
    async move |children| pacer.spend(TRACING * steps(Size::of([children as u64]))).await
}

fn recorder_for(setup: Setup, options: &Options) -> CheckRecorder {
    let rules = setup.protocol.rules();
    CheckRecorder {
        // What a cached check sets off depends on which children are dirty, so no trace can stand
        // for a later check. Measuring is quick anyway, as each change is checked only once.
        method: if rules.cached { Method::Measured } else { setup.method },
        rules,
        traces: options.explains || setup.method == Method::Predicted,
        progress: options.progress.clone(),
    }
}
