mod editing;

use std::{
    any::Any,
    fmt::Display,
    num::{IntErrorKind, ParseFloatError, ParseIntError},
    str::FromStr,
};

use super::caption::captioned;
use crate::{
    geometry::{Area, Direction, Rect},
    tree::{Id, Key, Sense, Shape, WidgetInput},
    ui::{
        description::Role,
        layout::{Element, Extent, Options, Part, Pass, Setup, Sketch, outline_control},
        listener::{Reply, Stimulus},
        memory::{Memory, Problem, sentence},
    },
    widgets::Inks,
};
use editing::{Editing, Outcome};

/// One line of text, or any value that parses from one. Each edit sends `on_change`.
///
/// Text that does not parse, or whose message is refused, stays in the field as a *draft* with the
/// reason under it, until it is mended. Escape drops it, and so does a button or a choice that might
/// lead to another record. A rule about one field of the model is shown at the field with that name
/// or [id](Element::id).
///
/// The user's own spelling, such as `1.50` or a last space, stays while they type.
pub fn field<T: FromStr<Err: Display + 'static>, M: Clone + 'static>(
    name: impl Into<String>,
    value: impl Display,
    on_change: impl Fn(T) -> M + 'static,
) -> Element<M> {
    let value = value.to_string();
    let read = move |text: &str| {
        let parsed = text.parse().or_else(|_| text.trim().parse());
        parsed.map(&on_change).map_err(|error| in_plain_words(&error))
    };
    captioned(Role::Field, name, move |setup, pass| {
        let (id, memory) = (&setup.id, &mut *pass.memory);
        if !setup.context.is_enabled {
            // Nobody could mend its draft.
            memory.clear_problem(id);
        }
        let (is_typing, has_draft) = (memory.editing.as_ref() == Some(id), memory.has_draft(id));
        let record_changes = memory.record_changes;
        let editing = memory.state::<Editing>(id);
        editing.belong_to(record_changes);
        if editing.follow(value, is_typing, has_draft) {
            memory.clear_problem(id);
        }
        Field { widths: setup.context.growing(3.0, 12.0), read: Box::new(read) }
    })
}

/// The standard library's are written for programmers.
fn in_plain_words<E: Display + 'static>(error: &E) -> String {
    let any: &dyn Any = error;
    match any.downcast_ref().map(ParseIntError::kind) {
        Some(IntErrorKind::PosOverflow) => "that is too large".into(),
        Some(IntErrorKind::NegOverflow | IntErrorKind::Zero) => "that is too small".into(),
        Some(_) => "this needs a whole number".into(),
        None if any.is::<ParseFloatError>() => "this needs a number".into(),
        None => error.to_string(),
    }
}

type Read<M> = dyn Fn(&str) -> Result<M, String>;

struct Field<M> {
    widths: Extent,
    read: Box<Read<M>>,
}

impl<M: Clone + 'static> Part<M> for Field<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, setup: &Setup, _: &mut Pass<'_>) -> Extent {
        Extent::exactly(setup.context.control_height())
    }

    fn build(self: Box<Self>, sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
        let (room, theme) = (sketch.room, pass.theme);
        let height = sketch.setup.context.control_height().min(room.height);
        sketch.control = Rect { height, ..room };
        let edge = match sketch.problem {
            Some(_) => theme.danger,
            None if pass.is_focused(&sketch.setup.id) => theme.accent,
            None => theme.outline(),
        };
        outline_control(sketch, theme, edge);
        paint_text(sketch, pass);

        let (id, layer, control) =
            (sketch.id(), sketch.setup.context.layer.clone(), sketch.control);
        let wiring = Wiring { id, layer, control, on_enter: sketch.press.take(), read: self.read };
        sketch.listen(&[Sense::Pointer, Sense::Keys], move |stimulus, memory| {
            wiring.respond(stimulus, memory)
        });
    }
}

/// The text is a widget of its own, so that it is clipped to the field.
fn paint_text<M>(sketch: &mut Sketch<M>, pass: &mut Pass<'_>) {
    let (id, control, context) = (sketch.id(), sketch.control, sketch.setup.context.clone());
    let (is_focused, theme) = (pass.is_focused(&id), pass.theme);
    let input = &mut pass.memory.state::<Editing>(&id).input;
    input.set_size(control.at(0, 0), context.em, context.face);
    sketch.value = input.text().into();

    let inks = Inks { text: context.ink, placeholder: theme.quiet, selection: theme.selection };
    let setup = Setup { id: id.arrow(Direction::Down), options: Options::default(), context };
    let mut inner = Sketch::<M>::new(setup, control, sketch.origin());
    input.paint_text(&mut inner.painter, inks);
    if let Some(&Shape::Caret(caret)) = inner.painter.shapes.last() {
        sketch
            .painter
            .caret(caret.moved(Direction::Right, control.left).moved(Direction::Down, control.top));
        if is_focused {
            inner.painter.fill(caret, inks.text);
        }
    }
    if sketch.room.width > 0 && sketch.room.height > 0 {
        sketch.add(inner.finish(pass));
    }
}

struct Wiring<M> {
    id: Id,
    layer: Id,
    control: Rect,
    on_enter: Option<Reply<M>>,
    read: Box<Read<M>>,
}

impl<M: Clone> Wiring<M> {
    fn respond(&self, stimulus: Stimulus<'_>, memory: &mut Memory) -> Reply<M> {
        let (corner, has_draft) = (Area::from(self.control).corner(), memory.has_draft(&self.id));
        let input = match stimulus {
            Stimulus::Retry => return self.submit(memory),
            Stimulus::Resume => {
                memory.state::<Editing>(&self.id).resume();
                return Reply::Taken;
            }
            _ if stimulus.plain_key() == Some(Key::Enter) => {
                if has_draft || stimulus.is_repeat() {
                    return Reply::Taken;
                }
                memory.state::<Editing>(&self.id).end_entry();
                return self.on_enter.clone().unwrap_or(Reply::Ignored);
            }
            _ if stimulus.plain_key() == Some(Key::Escape) && has_draft => {
                return self.drop_draft(memory);
            }
            Stimulus::Widget(WidgetInput::FocusGained) => {
                memory.state::<Editing>(&self.id).end_entry();
                WidgetInput::FocusGained
            }
            Stimulus::Widget(WidgetInput::FocusLost) => {
                memory.editing.take_if(|id| *id == self.id);
                WidgetInput::FocusLost
            }
            Stimulus::Widget(WidgetInput::PointerDown(at)) => WidgetInput::PointerDown(at - corner),
            Stimulus::Widget(WidgetInput::PointerDragged(at)) => {
                WidgetInput::PointerDragged(at - corner)
            }
            Stimulus::Widget(input) => input,
            _ => return Reply::Ignored,
        };
        let mut editing = std::mem::take(memory.state::<Editing>(&self.id));
        let outcome = editing.take(input, memory);
        *memory.state(&self.id) = editing;
        match outcome {
            Outcome::Ignored => Reply::Ignored,
            Outcome::Taken => Reply::Taken,
            Outcome::Edited => {
                memory.state::<Editing>(&self.id).begin_entry();
                self.submit(memory)
            }
        }
    }

    /// The model may have taken the start of the draft, so it is sent the value from before that.
    fn drop_draft(&self, memory: &mut Memory) -> Reply<M> {
        memory.clear_problem(&self.id);
        let before = memory.state::<Editing>(&self.id).end_entry();
        match before.and_then(|text| (self.read)(&text).ok()) {
            Some(message) => Reply::Set(message),
            None => {
                memory.editing = None;
                Reply::Taken
            }
        }
    }

    fn submit(&self, memory: &mut Memory) -> Reply<M> {
        match (self.read)(memory.state::<Editing>(&self.id).submit()) {
            Ok(message) => Reply::Set(message),
            Err(reason) => {
                let problem =
                    Problem { text: sentence(&reason), layer: self.layer.clone(), is_draft: true };
                memory.problems.insert(self.id.clone(), problem);
                Reply::Taken
            }
        }
    }
}
