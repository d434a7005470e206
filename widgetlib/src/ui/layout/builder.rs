//! The last pass of layout, which builds one element into a widget and its listeners.

use super::{
    pass::{CustomPainting, LayoutPass},
    setup::ElementSetup,
    widget::ElementWidget,
};
use crate::{
    geometry::{Area, Direction, Point, Rect},
    render::FrameRecorder,
    screen::{AccessDetail, Cursor},
    tree::{Child, Id, Painter, Sense},
    ui::{
        listener::{Listener, ListenerEvent, Reply},
        memory::Memory,
    },
};

/// An element that is being built. Its `Rect`s are relative to its own corner, and its `Area`s are
/// in the window's coordinates.
pub(in crate::ui) struct ElementBuilder<M> {
    pub(in crate::ui) setup: ElementSetup,
    /// The element's bounds, relative to its parent.
    pub(in crate::ui) bounds: Rect,
    /// The room that is left for the content, inside the padding and beside the caption.
    pub(in crate::ui) room: Rect,
    /// The part that the user operates, and that has the focus ring.
    pub(in crate::ui) control: Rect,
    pub(in crate::ui) corner: Point,
    /// The area to which the enclosing elements clip this one.
    pub(in crate::ui) clip: Area,
    pub(in crate::ui) painter: Painter,
    pub(in crate::ui) children: Vec<Child>,
    pub(in crate::ui) listeners: Vec<Listener<M>>,
    /// The reply to a press of the element. A part takes this out if it handles presses itself.
    pub(in crate::ui) press: Option<Reply<M>>,
    /// The index in the frame of the first description of a widget inside the element.
    pub(in crate::ui) first_descendant: usize,
    /// The value to put in the element's description.
    pub(in crate::ui) value: String,
    pub(in crate::ui) problem: Option<String>,
}

/// The corner from which an element's children are placed, and the area that clips them.
#[derive(Clone, Copy)]
pub(in crate::ui) struct ChildOrigin {
    pub(in crate::ui) corner: Point,
    pub(in crate::ui) clip: Area,
}

/// A finished element. It has no widget if it takes no room.
pub(in crate::ui) struct BuiltElement<M> {
    pub(in crate::ui) widget: Option<Child>,
    pub(in crate::ui) listeners: Vec<Listener<M>>,
}

impl<M> ElementBuilder<M> {
    pub(in crate::ui) fn new(setup: ElementSetup, bounds: Rect, parent: ChildOrigin) -> Self {
        let [across, down] = setup.padding();
        Self {
            setup,
            bounds,
            room: Rect::new(across, down, bounds.width - 2 * across, bounds.height - 2 * down),
            control: bounds.at(0, 0),
            corner: parent.corner + Area::from(bounds).corner(),
            clip: parent.clip,
            painter: Painter::blank(),
            children: Vec::new(),
            listeners: Vec::new(),
            press: None,
            first_descendant: 0,
            value: String::new(),
            problem: None,
        }
    }

    pub(in crate::ui) fn id(&self) -> Id {
        self.setup.id.clone()
    }

    pub(in crate::ui) fn origin(&self) -> ChildOrigin {
        ChildOrigin { corner: self.corner, clip: self.clip }
    }

    pub(in crate::ui) fn clipped_origin(&self, window: Rect) -> ChildOrigin {
        let area = self.in_window(window);
        ChildOrigin { corner: area.corner(), clip: self.clip.intersection(area) }
    }

    pub(in crate::ui) fn in_window(&self, rect: Rect) -> Area {
        Area::from(rect).shifted(self.corner)
    }

    pub(in crate::ui) fn add(&mut self, mut child: BuiltElement<M>) {
        self.children.extend(child.widget);
        if self.listeners.is_empty() {
            self.listeners = child.listeners;
        } else {
            self.listeners.append(&mut child.listeners);
        }
    }

    /// Adds a child that is clipped to `window`. `build` places the child relative to the window's
    /// corner.
    pub(in crate::ui) fn add_clipped(
        &mut self,
        window: Rect,
        build: impl FnOnce(ChildOrigin) -> BuiltElement<M>,
    ) {
        let mut content = build(self.clipped_origin(window));
        // An element that was given less than its minimum size has no room for the whole window.
        let across = self.bounds.width - window.left;
        let down = self.bounds.height - window.top;
        let window = window.sized(window.width.min(across), window.height.min(down));
        let content_widget =
            content.widget.take().filter(|_| window.width > 0 && window.height > 0);
        let viewport = |child: Child| {
            ElementWidget::viewport(child.id().arrow(Direction::Up), window, child).into()
        };
        self.add(BuiltElement { widget: content_widget.map(viewport), ..content });
    }

    /// Adds a listener for these kinds of input, unless the element is disabled.
    pub(in crate::ui) fn listen(
        &mut self,
        senses: &[Sense],
        respond: impl Fn(ListenerEvent<'_>, &mut Memory) -> Reply<M> + 'static,
    ) {
        if self.setup.context.is_enabled {
            senses.iter().for_each(|&sense| self.painter.sense(sense));
            self.listen_as(self.id(), respond);
        }
    }

    /// Adds a listener for the keys that no widget of the layer handles, unless the element is
    /// disabled.
    pub(in crate::ui) fn listen_for_shortcuts(
        &mut self,
        respond: impl Fn(ListenerEvent<'_>) -> Reply<M> + 'static,
    ) {
        if self.setup.context.is_enabled {
            self.listen_as(self.setup.context.layer.clone(), move |event, _| respond(event));
        }
    }

    pub(in crate::ui) fn listen_as(
        &mut self,
        target: Id,
        respond: impl Fn(ListenerEvent<'_>, &mut Memory) -> Reply<M> + 'static,
    ) {
        self.listeners.push(Listener { target, respond: Box::new(respond) });
    }

    /// Sets the cursor for when the pointer is on this element and in `area`, unless the element is
    /// disabled.
    pub(in crate::ui) fn show_cursor(&self, cursor: Cursor, area: Area, pass: &mut LayoutPass<'_>) {
        if self.setup.context.is_enabled {
            pass.frame.cursors.push((self.id(), area, cursor));
        }
    }

    /// Tells screen readers more about this element than its description does.
    pub(in crate::ui) fn add_detail(&self, detail: AccessDetail, pass: &mut LayoutPass<'_>) {
        pass.frame.details.push((self.id(), detail));
    }

    /// Registers `paint` to be called at each frame, clipped to the element's room.
    pub(in crate::ui) fn paint_later(
        &self,
        pass: &mut LayoutPass<'_>,
        paint: impl Fn(&mut FrameRecorder<'_>, &mut Memory) + 'static,
    ) {
        let layer = self.setup.context.layer.clone();
        let room = self.in_window(self.room);
        if room.intersects(self.clip) {
            let clip = room.intersection(self.clip);
            pass.frame.paintings.push(CustomPainting { layer, clip, paint: Box::new(paint) });
        }
    }

    /// Makes the element's widget, which checks the layout of its children, or reuses the last
    /// view's.
    pub(in crate::ui) fn finish(self, pass: &mut LayoutPass<'_>) -> BuiltElement<M> {
        let Self { setup, bounds, painter, children, listeners, .. } = self;
        if bounds.width <= 0 || bounds.height <= 0 {
            return BuiltElement { widget: None, listeners };
        }
        let is_same = |earlier: &&Child| {
            earlier
                .downcast_ref::<ElementWidget>()
                .is_some_and(|widget| widget.is_made_of(&setup.id, bounds, &painter, &children))
        };
        let widget = pass.earlier.get(&setup.id).filter(is_same).cloned().or_else(|| {
            let widget = ElementWidget::new(setup.id.clone(), bounds, painter, children);
            widget
                .map_err(|refusal| pass.frame.layout_error.get_or_insert(refusal))
                .ok()
                .map(Child::new)
        });
        if let Some(widget) = &widget {
            pass.frame.widgets.insert(&setup.id, widget.clone());
        }
        BuiltElement { widget, listeners }
    }
}
