//! Does an action a slice at a time, with the same outcome and counts as `apply` gives.

use capsule_widgets::{Child, Drawn, Id, Mode, Refusal, stepwise};

use super::{
    ActionError, ActionOutcome, Layout, Session, opening::pause_before_box, registry::boxes_within,
};
use crate::{
    cost::{Footprint, Size, TRACING},
    formats::script::Action,
    slicing::Pacer,
};

/// Scaling a box checks it as it grows, as its children change, and as it takes its size.
const CHECKS_TO_SCALE: u64 = 3;

impl Session {
    /// Returns the boxes that an action would change in the current layout.
    pub(crate) fn footprint(&self, action: &Action) -> Footprint {
        let route = match action {
            Action::Undo => return self.history.next_undo(),
            Action::Redo => return self.history.next_redo(),
            Action::Reset if self.has_scaled => {
                return Footprint { scaled: self.first_size, ..Footprint::default() };
            }
            _ => action.target().and_then(|id| self.last_known_route(id)).unwrap_or_default(),
        };
        let mut footprint = Footprint::default();
        let mut level: Option<&Drawn> = Some(self.display.root());
        for next in route.iter().skip(1).map(Some).chain([None]) {
            let Some(drawn) = level else { break };
            footprint.route = footprint.route.with(1, drawn.children().len() as u64);
            if next.is_none() && matches!(action, Action::Scale { .. }) {
                footprint.scaled = size_within(drawn);
            }
            level = next.and_then(|id| drawn.children().find(|child| child.id() == id));
        }
        footprint
    }

    /// Returns the size of the current layout.
    pub(crate) fn size(&self) -> Size {
        size_within(self.display.root())
    }

    /// Estimates the steps that `apply_in_slices` spends, in a scene of this `size`.
    pub(crate) fn action_steps(footprint: Footprint, size: Size, mode: Mode) -> u64 {
        let Footprint { route, scaled } = footprint;
        let changing = route.changing(mode) + CHECKS_TO_SCALE * scaled.changing(mode);
        // In `paper` mode, a press is offered to half of the boxes on average, and all are drawn.
        let rest = match mode {
            Mode::Paper => size.changing(mode) / 2 + size.drawing(),
            _ => route.drawing() + scaled.drawing(),
        };
        TRACING * (changing + rest)
    }

    /// Does the same as `apply` with one draw, and can pause between boxes. If the future is not
    /// awaited to its end, the session must be dropped.
    pub(crate) async fn apply_in_slices(
        &mut self,
        action: &Action,
        footprint: Footprint,
        pacer: &Pacer,
    ) -> Result<ActionOutcome, ActionError> {
        let route: Vec<Id> = self.route_for(action)?;
        self.position += 1;
        self.has_scaled |= footprint.scaled.boxes > 0;
        if *action == Action::Reset {
            self.reset(footprint);
            return Ok(ActionOutcome::default());
        }
        let recorder = self.recorder.clone();
        let acting = self.act_in_slices(action, &route, footprint, pacer);
        let (result, dispatching) = recorder.record_slices(acting).await;

        let root = &self.layout.root;
        let pause = pause_before_box(pacer, Size::drawing);
        let drawing = async {
            match self.setup.mode {
                Mode::Paper => stepwise::draw(root, Some(&self.display), &pause).await,
                _ => stepwise::redraw(root, &self.display, &pause).await,
            }
        };
        let (display, drawing) = recorder.record_slices(drawing).await;
        self.display = display;

        pacer.spend(dispatching.adding_steps() + drawing.adding_steps()).await;
        Ok(self.finish_action(result, dispatching, drawing))
    }

    async fn act_in_slices(
        &mut self,
        action: &Action,
        route: &[Id],
        footprint: Footprint,
        pacer: &Pacer,
    ) -> Result<(), Refusal> {
        let mode = self.setup.mode;
        let display = &self.display;
        let pause = pause_before_box(pacer, |size| size.changing(mode));
        let root: Result<Child, Refusal> = match *action {
            Action::Scale { percent, .. } => stepwise::zoom(display, route, percent, &pause).await,
            Action::Resize { width, height, .. } => {
                stepwise::resize(display, route, (width, height), &pause).await
            }
            Action::Press(..) if mode == Mode::Paper => {
                stepwise::press_in_paper_mode(display, route, &pause).await
            }
            Action::Undo | Action::Redo => return self.act(action, route, footprint),
            _ => {
                pacer.spend(TRACING * footprint.route.changing(mode)).await;
                return self.act(action, route, footprint);
            }
        };
        let root = root.map_err(|refusal| self.with_subject_first(action, refusal))?;
        self.accept(Layout { root, ..self.layout.clone() }, footprint);
        Ok(())
    }
}

fn size_within(outer: &Drawn) -> Size {
    Size::of(boxes_within(outer).map(|drawn| drawn.children().len() as u64))
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use capsule_protocol::Checks;

    use super::*;
    use crate::{
        experiment::{
            counting::Span,
            generate::Shape,
            protocols::{BuiltIn, ProtocolChoice},
            session::{Options, Setup},
        },
        formats::{files::Source, protocol::Rules, script::Script},
        slicing::Sliced,
    };

    /// In this script, each kind of action that is sliced is accepted, and is also refused at each
    /// of its stages.
    const SCRIPT: &str = "press B6 up\npress B6 up 3\nscale Root 125\npress B2 left\nscale B4 80\n\
        scale Root 20\nscale B1 300\nundo\nundo\nredo\nresize B1 40 40\nresize Root 5000 5000\n\
        resize B5 20 20\nscale Root 10000\nscale Root 10000\nscale Root 10000\nmove B3 0 0\n\
        reset\nundo\ndelete B2\npress B5 down";

    fn protocols() -> Vec<ProtocolChoice> {
        let mut protocols = Vec::from(BuiltIn::ALL.map(ProtocolChoice::from));
        for mutator in [Checks::Never, Checks::Before, Checks::After, Checks::Around] {
            for flags in 0..16 {
                let is_set = |bit: u8| flags >> bit & 1 == 1;
                let timing = |bit: u8| if is_set(bit) { Checks::Before } else { Checks::Never };
                protocols.push(ProtocolChoice::unnamed(Rules {
                    mutator,
                    computed: timing(0),
                    getter: timing(1),
                    nested: is_set(2),
                    cached: is_set(3),
                    ..Rules::PLAIN
                }));
            }
        }
        protocols
    }

    #[test]
    fn pausing_at_every_box_changes_no_outcome_and_no_count() {
        let scene = Rc::new(Shape { depth: 3, fan_out: 2 }.scene().unwrap());
        let source = Source::from_bytes("script", SCRIPT.as_bytes()).unwrap();
        let script = Script::parse(source, &scene).unwrap();
        for protocol in protocols() {
            for mode in [Mode::Fast, Mode::Paper] {
                let setup = Setup { protocol, method: protocol.quick_method(), mode };
                let options = Options { undo_steps: 9, explains: true, ..Options::default() };
                let open = || Session::open_with(&scene, setup, options.clone()).unwrap();
                let mut whole = open();
                let mut sliced = open();
                for (action, times) in script.actions() {
                    for _ in 0..times {
                        assert_agree(&mut whole, &mut sliced, action);
                    }
                }
            }
        }
    }

    fn assert_agree(whole: &mut Session, sliced: &mut Session, action: &Action) {
        let expected = whole.apply(action).unwrap();
        let footprint = sliced.footprint(action);
        let mut job = Sliced::with_slice(0, async |pacer| {
            sliced.apply_in_slices(action, footprint, pacer).await
        });
        let found = std::iter::repeat_with(|| job.advance()).flatten().next().unwrap().unwrap();
        drop(job);

        let case = format!("`{action}` under {:?}", whole.setup);
        assert_eq!(found.refusal, expected.refusal, "{case}");
        assert_eq!(found.checked.len(), expected.checked.len(), "{case}");
        assert_eq!(sliced.counts(), whole.counts(), "{case}");
        let span = Span::LastAction;
        assert_eq!(sliced.checks_by_box(span), whole.checks_by_box(span), "{case}");
        assert_eq!(sliced.to_scene(), whole.to_scene(), "{case}");
    }
}
