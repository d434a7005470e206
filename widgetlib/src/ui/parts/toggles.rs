//! A checkbox, and a radio button, which differs only in its mark.

use super::{label::TextPart, problem::WithProblem};
use crate::{
    geometry::{Area, Point, Rect},
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass},
        listener::Reply,
    },
};

/// A checkbox, which sends `on_toggle` with the opposite state on a click or on Space.
pub fn checkbox<M: Clone + 'static>(
    text: impl Into<String>,
    is_ticked: bool,
    on_toggle: impl Fn(bool) -> M,
) -> Element<M> {
    toggle(Role::Checkbox, text.into(), Reply::SetValue(on_toggle(!is_ticked))).selected(is_ticked)
}

pub(crate) fn toggle<M: Clone + 'static>(role: Role, text: String, reply: Reply<M>) -> Element<M> {
    let name = text.clone();
    let element = Element::new(|setup, pass| {
        let text = if setup.options.hides_name { String::new() } else { text };
        let indent = setup.context.pixels(if text.is_empty() { 1.25 } else { 1.7 });
        WithProblem::new(Toggle { text: TextPart::prepare(text, setup, pass), indent }, setup, pass)
    });
    element
        .named(role, name)
        .pressed_for(reply)
        .padding(0.25, 0.25)
        .with(|options| options.fits_content = true)
}

struct Toggle {
    text: TextPart,
    indent: i32,
}

impl<M> ElementPart<M> for Toggle {
    fn widths(&self) -> Extent {
        ElementPart::<M>::widths(&self.text).plus(self.indent)
    }

    fn heights(&mut self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        ElementPart::<M>::heights(&mut self.text, width - self.indent, setup, pass)
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        paint_mark(builder, pass);
        let room = builder.room;
        builder.room =
            Rect { left: room.left + self.indent, width: room.width - self.indent, ..room };
        Box::new(self.text).build(builder, pass);
    }
}

fn paint_mark<M>(builder: &mut ElementBuilder<M>, pass: &LayoutPass<'_>) {
    let ElementSetup { id, options, context } = &builder.setup;
    let theme = pass.theme;
    let side = 2 * context.pixels(0.62);
    let top = builder.room.top + (context.lines(1) - side) / 2;
    let mark = Area::from(Rect::new(builder.room.left, top, side, side));
    let is_round = options.role == Some(Role::RadioButton);
    let radius = mark.width() * if is_round { 0.5 } else { 0.2 };
    let edge = match options.is_selected || pass.interaction.hovered.contains(id) {
        _ if !context.is_enabled => context.ink,
        true => theme.accent,
        false => theme.outline(),
    };

    let painter = &mut builder.painter;
    painter.rounded(mark, radius, if options.is_selected { edge } else { theme.paper });
    painter.border(mark, radius, 1.0, edge);
    if options.is_selected && is_round {
        painter.rounded(mark.inset((mark.width() * 0.3).round()), radius, edge.ink());
    } else if options.is_selected {
        let tick = [(0.26, 0.52), (0.43, 0.69), (0.75, 0.33)];
        let tick = tick.map(|(x, y)| mark.corner() + Point::new(x, y) * mark.width());
        painter.strokes(&tick, mark.width() / 8.0, edge.ink());
    }
}
