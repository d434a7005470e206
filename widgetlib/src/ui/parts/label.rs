//! Text that the user cannot edit.

use crate::{
    screen::AccessDetail,
    text::link_monospaced,
    ui::{
        description::Role,
        layout::{
            Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass, Place, Surface,
        },
    },
};

/// A word that is wider than this many ems is broken if it must be.
const MAX_WORD_WIDTH: f64 = 12.0;

/// Text, which wraps where it must.
pub fn label<M: Clone + 'static>(text: impl Into<String>) -> Element<M> {
    let text = text.into();
    let name = text.clone();
    Element::new(|setup, pass| TextPart::prepare(text, setup, pass)).named(Role::Label, name)
}

/// A larger, bold [`label`].
pub fn heading<M: Clone + 'static>(text: impl Into<String>) -> Element<M> {
    label(text).bold().text_scale(1.25).with(|options| options.role = Some(Role::Heading))
}

/// A [`label`] that a screen reader speaks whenever its text changes, as for a result or a status.
/// Keep it in the view while it has nothing to say, as a browser announces only changes.
pub fn live_label<M: Clone + 'static>(text: impl Into<String>) -> Element<M> {
    label(text)
        .with(|options| options.role = Some(Role::Alert))
        .attach(|builder, pass| builder.add_detail(AccessDetail::Status, pass))
}

/// Sets all the text in `element` in a font whose letters are equally wide, as for code or figures.
pub fn monospaced<M: Clone + 'static>(element: Element<M>) -> Element<M> {
    link_monospaced();
    element.with(|options| options.is_monospaced = true)
}

pub(super) struct TextPart {
    text: String,
    widths: Extent,
}

impl TextPart {
    pub(super) fn prepare(text: String, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Self {
        if setup.options.width.is_some() {
            // An explicit width overrides the text's own, so the text need not be measured.
            return Self { text, widths: Extent::default() };
        }
        let natural = pass.text_width(&text, &setup.context);
        let unbroken = match setup.options.surface {
            Surface::Button | Surface::MenuTitle | Surface::Tab => natural,
            Surface::Cell | Surface::Item => 0,
            _ if !text.contains(char::is_whitespace) => natural,
            _ => {
                // Shaping is slow, and a much shorter word is seldom the widest.
                let longest = text.split_whitespace().map(str::len).max().unwrap_or(0);
                let words = text.split_whitespace().filter(|word| 3 * word.len() > 2 * longest);
                words.map(|word| pass.text_width(word, &setup.context)).max().unwrap_or(0)
            }
        };
        let minimum = unbroken.min(setup.context.pixels(MAX_WORD_WIDTH));
        Self { text, widths: Extent::between(minimum, natural) }
    }
}

impl<M> ElementPart<M> for TextPart {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, width: i32, setup: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        Extent::exactly(match setup.options.surface {
            // The rows of a list or a table stay one line high.
            Surface::Cell | Surface::Item => setup.context.lines(1),
            _ => pass.text_height(&self.text, &setup.context, width),
        })
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, _: &mut LayoutPass<'_>) {
        let align = builder.setup.options.place.unwrap_or(Place::Start).text_align();
        builder.painter.owned_text(
            builder.room,
            self.text,
            builder.setup.context.text_style().aligned(align),
        );
    }
}
