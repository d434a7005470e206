//! A control's caption, which stands beside the control, or above it where the width is too small.

use super::problem::WithProblem;
use crate::{
    geometry::{Direction, Rect},
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass},
    },
};

pub(super) fn captioned<M: Clone + 'static, P: ElementPart<M> + 'static>(
    role: Role,
    name: impl Into<String>,
    prepare: impl FnOnce(&ElementSetup, &mut LayoutPass<'_>) -> P + 'static,
) -> Element<M> {
    let element = Element::new(|setup, pass| {
        let own =
            setup.options.has_caption.then(|| pass.text_width(&setup.options.name, &setup.context));
        let indent = own.map_or(0, |own| own.max(setup.context.caption_width) + setup.gap());
        let control = WithProblem::new(prepare(setup, pass), setup, pass);
        Captioned { control, indent, comfortable_width: setup.context.pixels(COMFORTABLE_WIDTH) }
    });
    element.named(role, name).with(|options| options.has_caption = !options.name.is_empty())
}

/// A control that would have fewer ems than this beside its caption, and wants more, goes under it.
const COMFORTABLE_WIDTH: f64 = 7.0;

struct Captioned<P> {
    control: P,
    indent: i32,
    comfortable_width: i32,
}

impl<P> Captioned<P> {
    /// Divides a width into the caption's bounds and the control's. The control's height is left at
    /// 0.
    fn divide<M>(&self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> (Rect, Rect)
    where
        P: ElementPart<M>,
    {
        let wanted = self.control.widths();
        if self.indent == 0
            || width - self.indent >= wanted.natural.min(self.comfortable_width).max(wanted.minimum)
        {
            let caption =
                Rect::new(0, 0, self.indent - setup.gap(), setup.context.control_height());
            return (caption, Rect::new(self.indent, 0, width - self.indent, 0));
        }
        let height = pass.text_height(&setup.options.name, &setup.context, width);
        (Rect::new(0, 0, width, height), Rect::new(0, height + setup.gap() / 3, width, 0))
    }
}

impl<M, P: ElementPart<M>> ElementPart<M> for Captioned<P> {
    fn widths(&self) -> Extent {
        let control = self.control.widths();
        Extent { minimum: control.minimum, ..control.plus(self.indent) }
    }

    fn heights(&mut self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        let (_, control) = self.divide(width, setup, pass);
        self.control.heights(control.width, setup, pass).plus(control.top)
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let room = builder.room;
        let in_room =
            |rect: Rect| rect.moved(Direction::Right, room.left).moved(Direction::Down, room.top);
        let (caption, control) = self.divide(room.width, &builder.setup, pass);
        if self.indent > 0 {
            let ElementSetup { options, context, .. } = &builder.setup;
            builder.painter.text(in_room(caption), &options.name, context.text_style());
        }
        builder.room = in_room(Rect { height: room.height - control.top, ..control });
        builder.control = builder.room;
        Box::new(self.control).build(builder, pass);
    }

    fn can_be_clipped(&self) -> bool {
        self.control.can_be_clipped()
    }
}
