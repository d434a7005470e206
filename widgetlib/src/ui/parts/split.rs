//! Two panes, and a divider that the user moves.

use super::leaf::leaf;
use crate::{
    geometry::{Area, Direction, Point, Rect},
    screen::{AccessDetail, Cursor},
    tree::{Id, Key, Sense, WidgetInput},
    ui::{
        description::Role,
        layout::{
            Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutNode, LayoutPass,
        },
        listener::{ListenerEvent, Reply},
        memory::Memory,
    },
};

/// The divider's thickness, in ems.
const THICKNESS: f64 = 0.8;
/// How far a key moves the divider, in ems.
const STEP: f64 = 1.5;
/// How far a screen reader moves the divider at a time, in percent.
const READER_STEP: f64 = 5.0;

/// Two panes side by side, with a divider that is called `name`. At first `left` has this `share`
/// of the width, from 0 to 1.
///
/// The user drags the divider, or moves it with the arrows, Home and End, and a double click puts
/// it back. No pane is made smaller than it needs, so put a large one in a [`scroll`](super::scroll).
pub fn split_row<M: Clone + 'static>(
    name: impl Into<String>,
    share: f64,
    left: Element<M>,
    right: Element<M>,
) -> Element<M> {
    split(SplitAxis::Across, name.into(), share, [left, right])
}

/// A [`split_row`] with one pane above the other.
pub fn split_column<M: Clone + 'static>(
    name: impl Into<String>,
    share: f64,
    top: Element<M>,
    bottom: Element<M>,
) -> Element<M> {
    split(SplitAxis::Down, name.into(), share, [top, bottom])
}

fn split<M: Clone + 'static>(
    axis: SplitAxis,
    name: String,
    first_share: f64,
    panes: [Element<M>; 2],
) -> Element<M> {
    Element::new(move |setup, pass| {
        let panes = panes.map(|pane| pane.prepare(&setup.context, pass));
        // The position is kept under the divider's name, so that no other layout inherits it.
        let state = pass.memory.ids.id_for(&setup.context.scope, Some(Role::Scroll), &name);
        let share = pass.memory.state::<DividerPosition>(&state).share.unwrap_or(first_share);
        let thickness = setup.context.pixels(THICKNESS);
        Split { axis, name, state, share, thickness, panes }
    })
}

/// The axis along which the divider moves.
#[derive(Clone, Copy)]
enum SplitAxis {
    Across,
    Down,
}

impl SplitAxis {
    fn of(self, point: Point) -> f64 {
        match self {
            Self::Across => point.x,
            Self::Down => point.y,
        }
    }

    /// Returns the part of `room` that has this start and this length along the axis.
    fn slice(self, room: Rect, start: i32, length: i32) -> Rect {
        match self {
            Self::Across => Rect { left: room.left + start, width: length, ..room },
            Self::Down => Rect { top: room.top + start, height: length, ..room },
        }
    }
}

#[derive(Default)]
struct DividerPosition {
    /// The first pane's share of the length, once the user has moved the divider.
    share: Option<f64>,
    /// Where on the divider the pointer was pressed.
    grip: f64,
}

struct Split<M> {
    axis: SplitAxis,
    name: String,
    state: Id,
    share: f64,
    thickness: i32,
    panes: [LayoutNode<M>; 2],
}

impl<M: Clone + 'static> Split<M> {
    /// Divides a length between the panes, and gives each at least its minimum.
    fn divide(&self, length: i32, minimum: [i32; 2]) -> [i32; 2] {
        let shared = (length - self.thickness).max(minimum[0] + minimum[1]);
        let wanted = (self.share * f64::from(shared)).round() as i32;
        let first = wanted.clamp(minimum[0], shared - minimum[1]);
        [first, shared - first]
    }

    fn min_widths(&self) -> [i32; 2] {
        self.panes.each_ref().map(|pane| pane.widths().minimum)
    }
}

impl<M: Clone + 'static> ElementPart<M> for Split<M> {
    fn widths(&self) -> Extent {
        let [first, second] = self.panes.each_ref().map(LayoutNode::widths);
        match self.axis {
            SplitAxis::Across => first.plus(self.thickness).followed_by(second).growing(),
            SplitAxis::Down => first.beside(second).growing(),
        }
    }

    fn heights(&mut self, width: i32, _: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        let widths = match self.axis {
            SplitAxis::Across => self.divide(width, self.min_widths()),
            SplitAxis::Down => [width; 2],
        };
        let [first, second] = [0, 1].map(|pane| self.panes[pane].heights(widths[pane], pass));
        match self.axis {
            SplitAxis::Across => first.beside(second).growing(),
            SplitAxis::Down => first.plus(self.thickness).followed_by(second).growing(),
        }
    }

    fn build(mut self: Box<Self>, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let room = builder.room;
        let lengths = match self.axis {
            SplitAxis::Across => self.divide(room.width, self.min_widths()),
            SplitAxis::Down => {
                let minimum =
                    self.panes.each_mut().map(|pane| pane.heights(room.width, pass).minimum);
                self.divide(room.height, minimum)
            }
        };
        let Self { axis, name, state, thickness, panes: [first, second], .. } = *self;
        let divider = Divider { axis, state, lengths }.element(name);
        let nodes = [first, divider.prepare(&builder.setup.context, pass), second];
        let mut start = 0;
        for (node, length) in nodes.into_iter().zip([lengths[0], thickness, lengths[1]]) {
            builder.add(node.build(axis.slice(room, start, length), builder.origin(), pass));
            start += length;
        }
    }

    fn can_be_clipped(&self) -> bool {
        false
    }
}

struct Divider {
    axis: SplitAxis,
    state: Id,
    /// The lengths of the two panes, as they are shown.
    lengths: [i32; 2],
}

impl Divider {
    fn element<M: Clone + 'static>(self, name: String) -> Element<M> {
        let build = move |builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>| {
            self.paint(builder, pass);
            let value = 100.0 * self.share_after(0.0);
            builder.value = format!("{value:.0}%");
            let detail = AccessDetail::Number {
                value: value.round(),
                min: 0.0,
                max: 100.0,
                step: READER_STEP,
            };
            builder.add_detail(detail, pass);
            let cursor = match self.axis {
                SplitAxis::Across => Cursor::ResizeAcross,
                SplitAxis::Down => Cursor::ResizeDown,
            };
            builder.show_cursor(cursor, pass.window.into(), pass);
            let step = f64::from(builder.setup.context.pixels(STEP));
            builder.listen(&[Sense::Pointer, Sense::Keys], move |event, memory| {
                self.respond(event, step, memory)
            });
        };
        let element = Element::new(|_, _| leaf(Extent::default(), Extent::default(), build));
        element.named(Role::Splitter, name)
    }

    fn paint<M>(&self, builder: &mut ElementBuilder<M>, pass: &mut LayoutPass<'_>) {
        let id = builder.id();
        let is_highlighted =
            pass.interaction.hovered.contains(&id) || pass.memory.has_pointer_capture(&id);
        pass.frame.hover_sensitive.insert(id);
        let whole = Area::from(builder.control);
        let center = whole.center();
        let bar = |along: f64, across: f64| {
            let half = match self.axis {
                SplitAxis::Across => Point::new(across, along) * 0.5,
                SplitAxis::Down => Point::new(along, across) * 0.5,
            };
            Area::new(center.x - half.x, center.y - half.y, 2.0 * half.x, 2.0 * half.y)
        };
        let theme = pass.theme;
        let [line, grip] =
            if is_highlighted { [theme.accent; 2] } else { [theme.border, theme.outline()] };
        builder.painter.rounded(bar(whole.width().max(whole.height()), 1.0), 0.0, line);
        builder.painter.rounded(bar(2.0 * builder.setup.context.em, 5.0), 2.5, grip);
    }

    /// Returns the share that the first pane would have if the divider were moved by this many
    /// pixels.
    fn share_after(&self, distance: f64) -> f64 {
        let [first, second] = self.lengths.map(f64::from);
        ((first + distance) / (first + second).max(1.0)).clamp(0.0, 1.0)
    }

    fn respond<M>(&self, event: ListenerEvent<'_>, step: f64, memory: &mut Memory) -> Reply<M> {
        let is_double_click = memory.clicks == 2;
        let position = memory.state::<DividerPosition>(&self.state);
        if let ListenerEvent::Access(_, action) = event
            && let Some(percent) = action.number(100.0 * self.share_after(0.0), READER_STEP)
        {
            position.share = Some((percent / 100.0).clamp(0.0, 1.0));
            return Reply::Handled;
        }
        let distance = match (event, event.plain_key(), self.axis) {
            (ListenerEvent::Widget(WidgetInput::PointerDown(at)), ..) => {
                position.grip = self.axis.of(at);
                position.share.take_if(|_| is_double_click);
                return Reply::Handled;
            }
            (ListenerEvent::Widget(WidgetInput::PointerDragged(at)), ..) if !is_double_click => {
                self.axis.of(at) - position.grip
            }
            (_, Some(Key::Arrow(Direction::Left)), SplitAxis::Across)
            | (_, Some(Key::Arrow(Direction::Up)), SplitAxis::Down) => -step,
            (_, Some(Key::Arrow(Direction::Right)), SplitAxis::Across)
            | (_, Some(Key::Arrow(Direction::Down)), SplitAxis::Down) => step,
            (_, Some(Key::Home), _) => f64::NEG_INFINITY,
            (_, Some(Key::End), _) => f64::INFINITY,
            _ => return Reply::Ignored,
        };
        position.share = Some(self.share_after(distance));
        Reply::Handled
    }
}
