//! A tree of the toolkit's widgets whose buttons send controls: the panel, or a dialog.

use capsule_widgets::{
    Area, Button, Canvas, Child, Color, DisplayList, Id, Label, Point, Pointer, Rect, Refusal,
    SendAction, Stack, TextStyle, View,
};

use super::{
    controls::Control,
    theme::{CARD, CHOSEN},
    tile::Tile,
};

pub(super) const PADDING: f64 = 18.0;
const BUTTON_HEIGHT: i32 = 30;

pub(super) type Built = Result<Child, Refusal>;

pub(super) struct Form {
    root: Child,
    display: DisplayList,
    view: View,
    pub(super) pointer: Pointer,
}

impl Default for Form {
    fn default() -> Self {
        let root = label("empty", (1, 1), "", TextStyle::default());
        Self {
            display: DisplayList::draw(&root),
            root,
            view: View::default(),
            pointer: Pointer::default(),
        }
    }
}

impl Form {
    /// A layout that the toolkit refuses is shown as its reason.
    pub(super) fn show(&mut self, root: Result<Child, Refusal>) {
        let style = TextStyle::new(13.0, super::theme::TEXT);
        self.root =
            root.unwrap_or_else(|refusal| label("refusal", (260, 120), refusal.to_string(), style));
        self.display = DisplayList::draw(&self.root);
    }

    /// Its full size, padding included.
    pub(super) fn size(&self) -> Point {
        Point::new(self.padded().width(), self.padded().height())
    }

    /// Where it is on screen, padding included.
    pub(super) fn area(&self) -> Area {
        self.view.to_screen(self.padded())
    }

    fn padded(&self) -> Area {
        Area::from(self.display.root().bounds()).inset(-PADDING)
    }

    /// Puts it at the top of `room`, as wide as that.
    pub(super) fn place(&mut self, room: Area) {
        let zoom = room.width() / self.size().x;
        self.view = View::new(room.corner() + Point::new(PADDING, PADDING) * zoom, zoom);
    }

    /// Puts it in the middle of `room`, shrunk if need be.
    pub(super) fn center(&mut self, room: Area) {
        let fitted = View::fit(self.padded(), room.inset(8.0));
        self.view = fitted.zoomed(fitted.zoom().recip().min(1.0), room.center());
    }

    /// Follows the pointer, and says whether it is now on something else.
    pub(super) fn hover(&mut self, position: Option<Point>) -> bool {
        self.pointer.hover(
            position.map(|point| self.display.hit(self.view.to_scene(point))).unwrap_or_default(),
        )
    }

    /// Ends a click, and returns what it asked for.
    pub(super) fn release(&mut self) -> Option<Control> {
        let message = self.root.press(&self.pointer.up()?).ok()?.pop()?;
        message.downcast().ok()
    }

    pub(super) fn paint(&self, canvas: &mut Canvas) {
        canvas.paint(&self.display, self.view, &self.pointer);
        if let Some(area) = self.hovered_tile() {
            canvas.tint(self.view.to_screen(area), Color::WHITE, 14);
        }
    }

    /// The area of the tile under the pointer, if it can be clicked.
    fn hovered_tile(&self) -> Option<Area> {
        let route: &[Id] = self.pointer.hovered();
        let mut widget: &Child = &self.root;
        for id in route.get(1..)? {
            widget = widget.children().iter().find(|child| child.id() == id)?;
        }
        widget.downcast_ref::<Tile>().filter(|tile| tile.is_clickable())?;
        self.display.find(route).map(|(_, area)| area)
    }

    pub(super) fn locate(&self, id: &Id) -> Option<Area> {
        Some(self.view.to_screen(self.display.area_of(id)?))
    }

    /// Every label's text, in reading order.
    pub(super) fn text(&self) -> Vec<String> {
        fn gather(widget: &Child) -> Vec<String> {
            if let Some(tile) = widget.downcast_ref::<Tile>() {
                return tile.texts().map(str::to_owned).collect();
            }
            let own = widget.downcast_ref::<Label>().map(|label| label.text().to_owned());
            own.into_iter().chain(widget.children().iter().flat_map(gather)).collect()
        }
        gather(&self.root)
    }
}

pub(super) fn label(
    id: &str,
    (width, height): (i32, i32),
    text: impl Into<String>,
    style: TextStyle,
) -> Child {
    Label::new(id, Rect::new(0, 0, width, height), text).styled(style).into()
}

pub(super) fn column(id: &str, gap: i32, children: impl IntoIterator<Item = Child>) -> Built {
    Stack::column(id, gap, children).map(Child::new)
}

pub(super) fn row(id: &str, gap: i32, children: impl IntoIterator<Item = Child>) -> Built {
    Stack::row(id, gap, children).map(Child::new)
}

/// One of a few buttons, of which one is chosen.
pub(super) fn choice(text: &str, width: i32, control: Control, is_chosen: bool) -> Child {
    button(text, width, control, if is_chosen { CHOSEN } else { CARD }).into()
}

/// A button whose text is its id.
pub(super) fn button(text: &str, width: i32, control: Control, color: Color) -> Button {
    Button::new(text, Rect::new(0, 0, width, BUTTON_HEIGHT), SendAction(control)).colored(color)
}
