//! Converts between the lessons and the editor's boxes. The board is a box that holds the rooms,
//! and each room is a box that holds its lessons.

use capsule_protocol::Encapsulated;
use capsule_widgets::{
    Child, DisplayList, Edit, Painter, Rect, Refusal, SafeMovable, View, Widget, checked_children,
    ui::*,
};

use crate::day::{CLOSING_HOUR, Day, Lesson, OPENING_HOUR, ROOMS};

/// The height of one hour on the board.
pub(crate) const HOUR_HEIGHT: i32 = 50;
/// The distance from the left edge of one room to that of the next.
pub(crate) const ROOM_SPACING: i32 = 150;
const ROOM_WIDTH: i32 = 144;
/// The space for the hours at the left of the board. The rooms' names get half as much above it.
const MARGIN: i32 = 50;
const TEACHER_COLORS: [Color; 3] =
    [Color::hex(0x9cc3f5), Color::hex(0xa9dcae), Color::hex(0xf6cd8b)];

/// A box whose children are checked to stay inside it and apart. A panel draws no text, and a
/// room's panel draws a line for each hour.
#[derive(Clone, Encapsulated)]
struct Panel {
    body: SafeMovable,
    line_color: Color,
    is_room: bool,
}

impl Widget for Panel {
    checked_children!(body);

    fn paint(&self, painter: &mut Painter) {
        let Rect { width, height, .. } = self.bounds();
        painter.fill(Rect::new(0, 0, width, height), self.line_color);
        let band = if self.is_room { HOUR_HEIGHT } else { height };
        for top in (0..height).step_by(band as usize) {
            painter.fill(Rect::new(1, top + 1, width - 2, band - 2), self.body.color());
        }
    }
}

/// Builds the editor's boxes for a day.
pub(crate) fn boxes(day: &Day, theme: Theme) -> Child {
    board_box(day, theme)
        .expect("a view has only valid days, whose lessons are inside their rooms and apart")
}

fn board_box(day: &Day, theme: Theme) -> Result<Child, Refusal> {
    let width = MARGIN + ROOMS.len() as i32 * ROOM_SPACING;
    let height = MARGIN * 3 / 4 + (CLOSING_HOUR - OPENING_HOUR) * HOUR_HEIGHT;
    let mut rooms = Vec::new();
    for room in 0..ROOMS.len() {
        rooms.push(room_box(day, room, theme)?);
    }
    let body = checked_box("the board", Rect::new(0, 0, width, height), theme.page, rooms)?;
    Ok(Panel { body, line_color: theme.page, is_room: false }.into())
}

fn room_box(day: &Day, room: usize, theme: Theme) -> Result<Child, Refusal> {
    let left = MARGIN + room as i32 * ROOM_SPACING;
    let bounds =
        Rect::new(left, MARGIN / 2, ROOM_WIDTH, (CLOSING_HOUR - OPENING_HOUR) * HOUR_HEIGHT);
    let mut lessons = Vec::new();
    for lesson in day.lessons.iter().filter(|lesson| lesson.room == room) {
        lessons.push(lesson_box(lesson, theme)?);
    }
    let body = checked_box(ROOMS[room], bounds, theme.paper, lessons)?;
    Ok(Panel { body, line_color: theme.border, is_room: true }.into())
}

fn lesson_box(lesson: &Lesson, theme: Theme) -> Result<Child, Refusal> {
    let top = (lesson.from - OPENING_HOUR) * HOUR_HEIGHT;
    let bounds = Rect::new(0, top, ROOM_WIDTH, (lesson.to - lesson.from) * HOUR_HEIGHT);
    let color = TEACHER_COLORS[usize::from(lesson.teacher.0)];
    let body = checked_box(&lesson.subject, bounds, color, Vec::new())?;
    Ok(Panel { body, line_color: theme.quiet, is_room: false }.into())
}

fn checked_box(
    name: &str,
    bounds: Rect,
    color: Color,
    children: Vec<Child>,
) -> Result<SafeMovable, Refusal> {
    SafeMovable::builder(name, bounds).color(color).children_may_touch().children(children).build()
}

/// Applies a change from the editor to the day. This function checks nothing, because the day's
/// rules refuse any change that would make lessons clash.
pub(crate) fn apply(change: &Change, day: &mut Day) {
    let subject = change.route.last().map_or("", |id| id.name());
    let Some(index) = day.lessons.iter().position(|lesson| lesson.subject == subject) else {
        return;
    };
    let lesson = &mut day.lessons[index];
    match change.edit {
        Edit::Move { top, .. } => {
            let hours = lesson.to - lesson.from;
            lesson.from = OPENING_HOUR + top / HOUR_HEIGHT;
            lesson.to = lesson.from + hours;
            if let Some(parent) = change.new_parent.as_ref().and_then(|route| route.last())
                && let Some(room) = ROOMS.iter().position(|name| *name == parent.name())
            {
                lesson.room = room;
            }
        }
        Edit::Resize { height, .. } => lesson.to = lesson.from + height / HOUR_HEIGHT,
        Edit::Delete => _ = day.lessons.remove(index),
        _ => {}
    }
}

/// Returns an overlay that labels the hours, the rooms and the lessons. The text keeps the theme's
/// size at any zoom.
pub(crate) fn labels(day: Day) -> impl Fn(&mut Pen<'_>, &DisplayList, View) {
    move |pen, display, view| {
        let theme = pen.theme();
        let on_screen = |rect: Rect| view.to_screen(rect.into());
        for hour in OPENING_HOUR..=CLOSING_HOUR {
            let beside = on_screen(Rect::new(
                0,
                (hour - OPENING_HOUR) * HOUR_HEIGHT,
                MARGIN - 6,
                HOUR_HEIGHT,
            ));
            let beside = Area { left: beside.right - 4.0 * pen.em(), ..beside };
            pen.text(beside, &format!("{hour}:00"), Place::End, theme.quiet);
        }
        for room in display.root().children() {
            let bounds = room.bounds();
            pen.text(
                on_screen(Rect { top: 0, height: bounds.top, ..bounds }),
                room.id().name(),
                Place::Center,
                theme.ink,
            );
            for drawn in room.children() {
                let Some(lesson) =
                    day.lessons.iter().find(|lesson| lesson.subject == drawn.id().name())
                else {
                    continue;
                };
                let area =
                    on_screen(drawn.bounds().at(bounds.left, bounds.top + drawn.bounds().top));
                let text = format!("{}\n{}", lesson.subject, lesson.teacher);
                pen.text(area.inset(2.0), &text, Place::Center, Color::BLACK);
            }
        }
    }
}
