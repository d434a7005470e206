//! An element that has been prepared, and can be measured and built.

use super::{
    builder::{BuiltElement, ChildOrigin, ElementBuilder},
    extent::Extent,
    pass::LayoutPass,
    press,
    setup::ElementSetup,
    surface,
};
use crate::{
    geometry::Rect,
    tree::{Sense, depth::ensure_stack},
    ui::{
        description::{Description, Role},
        listener::Reply,
    },
};

/// The layout and the painting of one kind of element, inside its padding.
pub(in crate::ui) trait ElementPart<M> {
    fn widths(&self) -> Extent;

    fn heights(&mut self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent;

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>);

    /// Whether the part can do with less than its minimum size, by clipping or an ellipsis.
    fn can_be_clipped(&self) -> bool {
        true
    }
}

/// A step that adds something, such as a menu, to an element of any kind once its content is built.
pub(super) type Attachment<M> = Box<dyn FnOnce(&mut ElementBuilder<M>, &mut LayoutPass<'_>)>;

pub(in crate::ui) struct LayoutNode<M> {
    /// The setup is boxed because a node is moved several times on its way to being built.
    pub(in crate::ui) setup: Box<ElementSetup>,
    pub(super) part: Box<dyn ElementPart<M>>,
    pub(super) press: Option<Reply<M>>,
    pub(super) attachments: Vec<Attachment<M>>,
    /// The last width that the node was measured at, and its heights at that width.
    pub(super) measured: Option<(i32, Extent)>,
}

impl<M: Clone + 'static> LayoutNode<M> {
    pub(in crate::ui) fn widths(&self) -> Extent {
        let [padding, _] = self.setup.padding();
        self.with_explicit_size(self.part.widths().plus(2 * padding), self.setup.options.width)
    }

    pub(in crate::ui) fn heights(&mut self, width: i32, pass: &mut LayoutPass<'_>) -> Extent {
        if let Some((_, heights)) = self.measured.filter(|&(at, _)| at == width) {
            return heights;
        }
        let [across, down] = self.setup.padding();
        let inside = ensure_stack(|| self.part.heights(width - 2 * across, &self.setup, pass));
        let heights = self.with_explicit_size(inside.plus(2 * down), self.setup.options.height);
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
        parent: &mut ElementBuilder<M>,
        pass: &mut LayoutPass<'_>,
    ) {
        if self.part.can_be_clipped() {
            return parent.add(self.build(slot, parent.origin(), pass));
        }
        let width = slot.width.max(self.widths().minimum);
        let height = slot.height.max(self.heights(width, pass).minimum);
        parent.add_clipped(slot, |origin| self.build(Rect::new(0, 0, width, height), origin, pass));
    }

    /// Whether the node takes no room, and so needs no gap beside it.
    pub(in crate::ui) fn takes_no_room(&self) -> bool {
        self.widths() == Extent::default()
            && self.setup.options.height.is_none()
            && !self.setup.options.grows
    }

    fn with_explicit_size(&self, needed: Extent, ems: Option<f64>) -> Extent {
        let Some(ems) = ems else { return needed };
        let minimum = if self.part.can_be_clipped() { 0 } else { needed.minimum };
        Extent::exactly(self.setup.context.pixels(ems).max(minimum))
    }

    pub(in crate::ui) fn build(
        self,
        bounds: Rect,
        parent: ChildOrigin,
        pass: &mut LayoutPass<'_>,
    ) -> BuiltElement<M> {
        let mut builder = ElementBuilder::new(*self.setup, bounds, parent);
        builder.press = self.press;
        let index = pass.frame.descriptions.len();
        builder.first_descendant = index;
        surface::paint_background(&mut builder, pass);
        ensure_stack(|| self.part.build(&mut builder, pass));
        if let Some(press) = builder.press.clone() {
            press::add_listeners(&mut builder, press, pass);
        }
        for attach in self.attachments {
            attach(&mut builder, pass);
        }
        if let Some(text) = builder.setup.options.tooltip.take() {
            pass.frame.hover_sensitive.insert(builder.id());
            pass.frame.tooltips.push((builder.id(), text));
        }
        surface::paint_focus_ring(&mut builder, pass);
        if let Some(role) = builder.setup.options.role {
            let description = describe(role, &mut builder, pass, index);
            pass.frame.descriptions.insert(index, description);
        }
        builder.finish(pass)
    }
}

/// Describes an element. The descriptions of the widgets inside it must already be in the frame,
/// from the index `index` on.
fn describe<M>(
    role: Role,
    builder: &mut ElementBuilder<M>,
    pass: &LayoutPass<'_>,
    index: usize,
) -> Description {
    let id = builder.id();
    let area = builder.in_window(builder.control);
    let ElementSetup { options, context, .. } = &mut builder.setup;
    let mut name = std::mem::take(&mut options.name);
    if name.is_empty() && matches!(role, Role::Button | Role::ListItem) {
        let inside = pass.frame.descriptions[index..].iter().filter(|widget| widget.role.is_text());
        name = inside.map(|widget| widget.name.as_str()).collect::<Vec<_>>().join(" ");
    }
    Description {
        role,
        name,
        value: std::mem::take(&mut builder.value),
        problem: builder.problem.take(),
        is_enabled: context.is_enabled,
        is_selected: options.is_selected,
        is_focused: pass.is_focused(&id),
        area,
        descendant_count: pass.frame.descriptions.len() - index,
        given_id: options.id.take(),
        layer: context.layer.clone(),
        takes_keys: builder.painter.senses.has(Sense::Keys),
        claims_focus: options.is_primary || role == Role::MenuItem && options.is_selected,
        id,
    }
}
