//! A field or a text area on screen. Its [`Binding`] says where the text comes from and goes to.

use super::{
    editing::{EditOutcome, TextEditState},
    multiline::row_height,
};
use crate::{
    geometry::{Area, Direction, Rect},
    tree::{Id, Key, Painter, Sense, Shape, WidgetInput},
    ui::{
        description::Role,
        layout::{
            Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass, outline_control,
        },
        listener::{ListenerEvent, Reply},
        memory::Memory,
        parts::{caption::captioned, scroll},
    },
    widgets::{BAR_THICKNESS, FIELD_PADDING, FieldColors, Scrolling},
};

/// The pixels along a text area's edges that its rows keep clear of.
const EDGE: i32 = 2;

/// The ids of a field and of the layer that it is in.
pub(super) struct FieldIds {
    pub(super) id: Id,
    pub(super) layer: Id,
}

/// Connects a field's text to where it is kept: in the model, or in a form.
pub(super) trait Binding<M> {
    /// Brings the field's text up to date, for a new view.
    fn sync(&mut self, setup: &ElementSetup, memory: &mut Memory);

    /// Sees each event before the field does, and may reply in place of the field.
    fn intercept(
        &self,
        event: ListenerEvent<'_>,
        field: &FieldIds,
        memory: &mut Memory,
    ) -> Option<Reply<M>>;

    /// Answers a change that the user made to the text.
    fn edited(&self, field: &FieldIds, memory: &mut Memory) -> Reply<M>;

    /// Answers the loss of the focus.
    fn focus_lost(&self, field: &FieldIds, memory: &mut Memory) -> Reply<M>;
}

pub(super) fn text_control<M: Clone + 'static>(
    name: impl Into<String>,
    is_multiline: bool,
    mut binding: impl Binding<M> + 'static,
) -> Element<M> {
    captioned(Role::Field, name, move |setup, pass| {
        let editing = pass.memory.state::<TextEditState>(&setup.id);
        if editing.multiline.is_some() != is_multiline {
            *editing = TextEditState::holding("", is_multiline);
        }
        binding.sync(setup, pass.memory);

        let context = &setup.context;
        let height = |rows: i32| context.control_height() + (rows - 1) * row_height(context.em);
        let (widths, heights) = match is_multiline {
            true => (context.growing(6.0, 20.0), Extent::between(height(2), height(4))),
            false => (context.growing(3.0, 12.0), Extent::exactly(height(1))),
        };
        TextControl { widths, heights, is_multiline, binding: Box::new(binding) }
    })
}

struct TextControl<M> {
    widths: Extent,
    heights: Extent,
    is_multiline: bool,
    binding: Box<dyn Binding<M>>,
}

impl<M: Clone + 'static> ElementPart<M> for TextControl<M> {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, _: i32, _: &ElementSetup, _: &mut LayoutPass<'_>) -> Extent {
        self.heights
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let room = builder.room;
        let height =
            if self.is_multiline { room.height } else { self.heights.natural.min(room.height) };
        builder.control = Rect { height, ..room };
        let edge = match builder.problem {
            Some(_) => pass.theme.danger,
            None if pass.is_focused(&builder.setup.id) => pass.theme.accent,
            None => pass.theme.outline(),
        };
        outline_control(builder, pass.theme, edge);
        let scrolling = paint_text(builder, pass);

        let has_bar = scrolling.is_some_and(|scrolling| scrolling.overflows());
        let listener = FieldListener {
            field: FieldIds { id: builder.id(), layer: builder.setup.context.layer.clone() },
            control: builder.control,
            bar_left: has_bar.then_some(f64::from(room.left + room.width - BAR_THICKNESS)),
            on_enter: builder.press.take(),
            is_multiline: self.is_multiline,
            binding: self.binding,
        };
        builder.listen(&[Sense::Pointer, Sense::Keys], move |event, memory| {
            listener.respond(event, memory)
        });
        if let Some(scrolling) = scrolling {
            builder.room = text_room(builder).moved(Direction::Down, room.top);
            builder.room.left = room.left;
            scroll::add_listeners(builder, pass, scrolling);
        }
    }
}

/// Returns where a text area's rows are seen, relative to the control's corner. There is always
/// room for a scroll bar, so that the text does not wrap anew when one appears.
fn text_room<M>(builder: &ElementBuilder<M>) -> Rect {
    let context = &builder.setup.context;
    let margin = (context.control_height() - row_height(context.em)) / 2;
    let width = builder.control.width - FIELD_PADDING - BAR_THICKNESS;
    Rect::new(FIELD_PADDING, margin, width.max(1), (builder.control.height - 2 * margin).max(1))
}

/// Paints the text as a widget of its own, so that it is clipped to the field. For a text area,
/// returns how far the text is scrolled.
fn paint_text<M>(builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) -> Option<Scrolling> {
    let id = builder.id();
    let control = builder.control;
    let context = builder.setup.context.clone();
    let colors = FieldColors {
        text: context.ink,
        placeholder: pass.theme.quiet,
        selection: pass.theme.selection,
    };
    let mut scrolling = pass.memory.peek::<Scrolling>(&id).copied().unwrap_or_default();
    let TextEditState { input, multiline, .. } = pass.memory.state(&id);
    builder.value = input.text().into();

    let mut painter = Painter::blank();
    let caret = if let Some(multiline) = multiline {
        multiline.lay_out(input, text_room(builder), context.text_style(), &mut scrolling.down);
        scrolling.across.view = control.width - BAR_THICKNESS;
        let window = Rect::new(EDGE, EDGE, scrolling.across.view - EDGE, control.height - 2 * EDGE);
        multiline.paint(input, window, colors, &mut painter)
    } else {
        input.set_size(control.at(0, 0), context.em, context.face);
        input.paint_text(&mut painter, colors);
        match painter.shapes.last() {
            Some(&Shape::Caret(caret)) => Some(caret),
            _ => None,
        }
    };
    let is_multiline = multiline.is_some();

    // An input method stays on while the caret is scrolled out of view.
    let spot = caret.unwrap_or(Rect::new(FIELD_PADDING, 0, 1, 1));
    builder.painter.caret(spot.at(control.left + spot.left, control.top + spot.top));
    if let Some(caret) = caret.filter(|_| pass.is_focused(&id)) {
        painter.fill(caret, colors.text);
    }
    let setup = ElementSetup { id: id.arrow(Direction::Down), options: Box::default(), context };
    let inner =
        ElementBuilder::<M> { painter, ..ElementBuilder::new(setup, control, builder.origin()) };
    builder.add(inner.finish(pass));
    is_multiline.then_some(scrolling)
}

struct FieldListener<M> {
    field: FieldIds,
    control: Rect,
    /// Where a text area's scroll bar starts, if it has one.
    bar_left: Option<f64>,
    on_enter: Option<Reply<M>>,
    is_multiline: bool,
    binding: Box<dyn Binding<M>>,
}

/// Whether the pointer's last press was on the scroll bar, and so is not selecting.
#[derive(Default)]
struct IsDraggingBar(bool);

impl<M: Clone> FieldListener<M> {
    fn respond(&self, event: ListenerEvent<'_>, memory: &mut Memory) -> Reply<M> {
        if let Some(reply) = self.binding.intercept(event, &self.field, memory) {
            return reply;
        }
        let id = &self.field.id;
        let corner = Area::from(self.control).corner();
        if let ListenerEvent::Widget(WidgetInput::PointerDown(at)) = event {
            memory.state::<IsDraggingBar>(id).0 = self.bar_left.is_some_and(|left| at.x >= left);
        }
        let input = match event {
            ListenerEvent::FocusRestored => {
                memory.state::<TextEditState>(id).resume();
                return Reply::Handled;
            }
            ListenerEvent::Access(_, action) => {
                let outcome = memory.state::<TextEditState>(id).handle_access_action(action);
                return self.reply_to(outcome, memory);
            }
            _ if self.is_enter(event) => {
                if memory.has_draft(id) || event.is_repeat() {
                    return Reply::Handled;
                }
                return self.on_enter.clone().unwrap_or(Reply::Ignored);
            }
            ListenerEvent::Widget(WidgetInput::PointerDown(_) | WidgetInput::PointerDragged(_))
                if memory.state::<IsDraggingBar>(id).0 =>
            {
                return Reply::Ignored;
            }
            ListenerEvent::Widget(WidgetInput::PointerDown(at)) => {
                WidgetInput::PointerDown(at - corner)
            }
            ListenerEvent::Widget(WidgetInput::PointerDragged(at)) => {
                WidgetInput::PointerDragged(at - corner)
            }
            ListenerEvent::Widget(input @ (WidgetInput::Key { .. } | WidgetInput::Text(_))) => {
                input
            }
            ListenerEvent::Widget(input @ (WidgetInput::FocusGained | WidgetInput::FocusLost)) => {
                input
            }
            _ => return Reply::Ignored,
        };
        let mut editing = std::mem::take(memory.state::<TextEditState>(id));
        let outcome = editing.handle(input, memory);
        *memory.state(id) = editing;
        if input == WidgetInput::FocusLost {
            return self.binding.focus_lost(&self.field, memory);
        }
        self.reply_to(outcome, memory)
    }

    fn reply_to(&self, outcome: EditOutcome, memory: &mut Memory) -> Reply<M> {
        match outcome {
            EditOutcome::Ignored => Reply::Ignored,
            EditOutcome::Handled => Reply::Handled,
            EditOutcome::Edited => self.binding.edited(&self.field, memory),
        }
    }

    /// Whether the event presses the field. In a text area Enter begins a line, so a press takes
    /// Control+Enter.
    fn is_enter(&self, event: ListenerEvent<'_>) -> bool {
        matches!(event.key(), Some((Key::Enter, modifiers)) if modifiers.control == self.is_multiline && !modifiers.alt)
    }
}
