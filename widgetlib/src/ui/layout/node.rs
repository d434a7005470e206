//! An element that has been prepared, and can be measured and built.

use super::{
    extent::Extent,
    pass::Pass,
    press,
    setup::Setup,
    sketch::{Built, Origin, Sketch},
    surface,
};
use crate::{
    geometry::Rect,
    tree::{Sense, depth::descend},
    ui::{
        description::{Description, Role},
        listener::Reply,
    },
};

/// The layout and the painting of one kind of element, inside its padding.
pub(in crate::ui) trait Part<M> {
    fn widths(&self) -> Extent;

    fn heights(&mut self, width: i32, setup: &Setup, pass: &mut Pass<'_>) -> Extent;

    fn build(self: Box<Self>, sketch: &mut Sketch<M>, pass: &mut Pass<'_>);

    /// Whether the part can do with less than its minimum size, by clipping or an ellipsis.
    fn can_be_cut(&self) -> bool {
        true
    }
}

/// A step that adds something, such as a menu, to an element of any kind once its content is built.
pub(super) type Attachment<M> = Box<dyn FnOnce(&mut Sketch<M>, &mut Pass<'_>)>;

pub(in crate::ui) struct Node<M> {
    /// The setup is boxed because a node is moved several times on its way to being built.
    pub(in crate::ui) setup: Box<Setup>,
    pub(super) part: Box<dyn Part<M>>,
    pub(super) press: Option<Reply<M>>,
    pub(super) attachments: Vec<Attachment<M>>,
    /// The last width that the node was measured at, and its heights at that width.
    pub(super) measured: Option<(i32, Extent)>,
}

impl<M: Clone + 'static> Node<M> {
    pub(in crate::ui) fn widths(&self) -> Extent {
        let [padding, _] = self.setup.padding();
        self.as_asked(self.part.widths().plus(2 * padding), self.setup.options.width)
    }

    pub(in crate::ui) fn heights(&mut self, width: i32, pass: &mut Pass<'_>) -> Extent {
        if let Some((_, heights)) = self.measured.filter(|&(at, _)| at == width) {
            return heights;
        }
        let [across, down] = self.setup.padding();
        let inside = descend(|| self.part.heights(width - 2 * across, &self.setup, pass));
        let heights = self.as_asked(inside.plus(2 * down), self.setup.options.height);
        self.measured = Some((width, heights));
        heights
    }

    /// Adjusts an extent along the node's row or column, where the node may have been asked to
    /// grow.
    pub(in crate::ui) fn along_axis(&self, extent: Extent) -> Extent {
        Extent { grows: extent.grows || self.setup.options.grows, ..extent }
    }

    /// Builds the node in `slot`, and clips it if it needs more room.
    pub(in crate::ui) fn build_within(
        mut self,
        slot: Rect,
        parent: &mut Sketch<M>,
        pass: &mut Pass<'_>,
    ) {
        if self.part.can_be_cut() {
            return parent.add(self.build(slot, parent.origin(), pass));
        }
        let width = slot.width.max(self.widths().least);
        let height = slot.height.max(self.heights(width, pass).least);
        parent.add_behind(slot, |origin| self.build(Rect::new(0, 0, width, height), origin, pass));
    }

    /// Whether the node takes no room, and so needs no gap beside it.
    pub(in crate::ui) fn is_absent(&self) -> bool {
        self.widths() == Extent::default()
            && self.setup.options.height.is_none()
            && !self.setup.options.grows
    }

    fn as_asked(&self, needed: Extent, ems: Option<f64>) -> Extent {
        let Some(ems) = ems else { return needed };
        let least = if self.part.can_be_cut() { 0 } else { needed.least };
        Extent::exactly(self.setup.context.pixels(ems).max(least))
    }

    pub(in crate::ui) fn build(
        self,
        bounds: Rect,
        parent: Origin,
        pass: &mut Pass<'_>,
    ) -> Built<M> {
        let mut sketch = Sketch::new(*self.setup, bounds, parent);
        sketch.press = self.press;
        let place = pass.frame.descriptions.len();
        sketch.first_inside = place;
        surface::paint_behind(&mut sketch, pass);
        descend(|| self.part.build(&mut sketch, pass));
        if let Some(press) = sketch.press.clone() {
            press::wire(&mut sketch, press, pass);
        }
        for attach in self.attachments {
            attach(&mut sketch, pass);
        }
        if let Some(text) = sketch.setup.options.tooltip.take() {
            pass.frame.reactive.insert(sketch.id());
            pass.frame.tooltips.push((sketch.id(), text));
        }
        surface::paint_ring(&mut sketch, pass);
        if let Some(role) = sketch.setup.options.role {
            let description = describe(role, &mut sketch, pass, place);
            pass.frame.descriptions.insert(place, description);
        }
        sketch.finish(pass)
    }
}

/// Describes an element. The descriptions of the widgets inside it must already be in the frame,
/// from the index `place` on.
fn describe<M>(role: Role, sketch: &mut Sketch<M>, pass: &Pass<'_>, place: usize) -> Description {
    let id = sketch.id();
    let area = sketch.in_window(sketch.control);
    let Setup { options, context, .. } = &mut sketch.setup;
    let mut name = std::mem::take(&mut options.name);
    if name.is_empty() && matches!(role, Role::Button | Role::ListItem) {
        let inside = pass.frame.descriptions[place..].iter().filter(|widget| widget.role.is_text());
        name = inside.map(|widget| widget.name.as_str()).collect::<Vec<_>>().join(" ");
    }
    Description {
        role,
        name,
        value: std::mem::take(&mut sketch.value),
        problem: sketch.problem.take(),
        is_enabled: context.is_enabled,
        is_selected: options.is_selected,
        is_focused: pass.is_focused(&id),
        area,
        inside: pass.frame.descriptions.len() - place,
        given_id: options.id.take(),
        layer: context.layer.clone(),
        takes_keys: sketch.painter.senses.has(Sense::Keys),
        claims_focus: options.is_primary || role == Role::MenuItem && options.is_selected,
        id,
    }
}
