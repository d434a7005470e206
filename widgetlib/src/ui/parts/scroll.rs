//! Scroll areas, and the scrolling that lists, tables and text areas share with them.

use std::convert::Infallible;

use crate::{
    geometry::{Area, Point, Rect},
    tree::{Handled, Sense, WidgetInput},
    ui::{
        description::Role,
        layout::{
            Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutNode, LayoutPass,
        },
        listener::{ListenerEvent, Reply},
    },
    widgets::Scrolling,
};

/// Scrolls `content` if that does not fit, and takes any spare height. The page and each dialog
/// scroll already, so use `scroll` for a pane that should scroll by itself.
pub fn scroll<M: Clone + 'static>(content: Element<M>) -> Element<M> {
    let element = Element::new(|setup, pass| {
        let content = content.prepare(&setup.context, pass);
        let wanted = content.widths();
        Scroll {
            widths: Extent { minimum: wanted.minimum.min(setup.context.pixels(6.0)), ..wanted },
            content,
        }
    });
    element.named(Role::Scroll, "")
}

/// Makes a list, a table or a [`scroll`] begin at its end, and stay there as it grows, as a log
/// does. The element stops following when the user scrolls back, until they come to the end again.
pub fn following_end<M: Clone + 'static>(element: Element<M>) -> Element<M> {
    element.with(|options| options.follows_end = true)
}

/// Whether an element is to be scrolled to its end, given how the last view left it.
pub(super) fn is_following(setup: &ElementSetup, earlier: Scrolling) -> bool {
    setup.options.follows_end && earlier.down.offset >= earlier.down.content - earlier.down.view
}

struct Scroll<M> {
    content: LayoutNode<M>,
    widths: Extent,
}

impl<M: Clone + 'static> ElementPart<M> for Scroll<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        let wanted = self.content.heights(width.max(self.content.widths().minimum), pass);
        Extent::between(wanted.minimum.min(setup.context.lines(4)), wanted.natural).growing()
    }

    fn build(mut self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let mut scrolling = *pass.memory.state::<Scrolling>(&builder.id());
        if is_following(&builder.setup, scrolling) {
            scrolling.down.offset = i32::MAX;
        }
        let Ok(()) = scrolling.fit::<Infallible>(builder.room, |width| {
            let width = width.max(self.content.widths().minimum);
            Ok(Rect::new(0, 0, width, self.content.heights(width, pass).minimum))
        });
        let Scrolling { across, down, .. } = scrolling;
        let bounds =
            Rect::new(-across.offset, -down.offset, across.content, down.content.max(down.view));
        let window = builder.room.sized(across.view, down.view);
        builder.add_clipped(window, |origin| self.content.build(bounds, origin, pass));
        add_listeners(builder, pass, scrolling);
    }
}

/// Remembers how far the builder's room is scrolled, paints its bars, and listens for the inputs
/// that scroll it.
pub(super) fn add_listeners<M>(
    builder: &mut ElementBuilder<M>,
    pass: &mut LayoutPass<'_>,
    scrolling: Scrolling,
) {
    let id = builder.id();
    let corner = Area::from(builder.room).corner();
    *pass.memory.state(&id) = scrolling;
    if !scrolling.overflows() {
        return;
    }
    for (direction, track, bar) in scrolling.bars(builder.room.height) {
        let thumb = Area::from(track.thumb(direction)).shifted(corner + Area::from(bar).corner());
        builder.painter.rounded(thumb, 3.0, pass.theme.outline());
    }
    // A disabled element still scrolls, so that it can be read.
    builder.painter.sense(Sense::Pointer);
    builder.painter.sense(Sense::Scroll);
    builder.listen_as(id.clone(), move |event, memory| {
        let input = match event {
            ListenerEvent::Widget(WidgetInput::PointerDown(at)) => {
                WidgetInput::PointerDown(at - corner)
            }
            ListenerEvent::Widget(WidgetInput::PointerDragged(at)) => {
                WidgetInput::PointerDragged(at - corner)
            }
            ListenerEvent::Widget(WidgetInput::Reveal(area)) => {
                WidgetInput::Reveal(area.shifted(Point::default() - corner))
            }
            ListenerEvent::Widget(input @ WidgetInput::Wheel(notches)) if notches.is_finite() => {
                input
            }
            ListenerEvent::Widget(
                input @ (WidgetInput::Key { .. } | WidgetInput::WheelAcross(_)),
            ) => input,
            _ => return Reply::Ignored,
        };
        match memory.state::<Scrolling>(&id).handle_input(input) {
            Handled::Yes => Reply::Handled,
            Handled::No => Reply::Ignored,
        }
    });
}
