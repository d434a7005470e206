mod track;

use capsule_protocol::Encapsulated;

use crate::{
    geometry::{Direction, MAX_COORDINATE, Point, Rect},
    tree::{
        Child, Event, EventContext, Handled, Id, Key, Painter, Refusal, Sense, Transformer, Widget,
        WidgetInput,
    },
    widgets::{Flow, place},
};
use track::{ScrollBar, THICKNESS, Track};

/// How far an arrow key or a notch of the wheel scrolls.
const STEP: f64 = 48.0;

/// A view of one widget that may be larger, scrolled by the wheel, its bars and the keys.
///
/// The content is its first child. A [`Flow`] is laid out to the view's width; any other widget
/// keeps its size. Nothing outside the view is painted or hit.
#[derive(Clone, Debug, Encapsulated)]
pub struct ScrollArea {
    id: Id,
    bounds: Rect,
    /// The content, then a bar for each axis that overflows.
    children: Vec<Child>,
    across: Track,
    down: Track,
    held: Option<Hold>,
}

/// Which thumb the pointer has, and how far along it.
#[derive(Clone, Copy, Debug, Encapsulated)]
enum Hold {
    Across(f64),
    Down(f64),
}

impl ScrollArea {
    /// A view of the top left of `content`.
    pub fn new(
        id: impl Into<Id>,
        bounds: Rect,
        content: impl Into<Child>,
    ) -> Result<Self, Refusal> {
        let (across, down) = (Track::default(), Track::default());
        let mut area = Self { id: id.into(), bounds, children: vec![], across, down, held: None };
        area.fit(content.into(), bounds)?;
        Ok(area)
    }

    /// Measures the content in these bounds, and keeps as much of the offset as there is room for.
    fn fit(&mut self, mut content: Child, bounds: Rect) -> Result<(), Refusal> {
        if ![bounds.width, bounds.height].iter().all(|side| (1..=MAX_COORDINATE).contains(side)) {
            return Err(Refusal::OutOfRange(self.id.clone()));
        }
        let beside_bar = |side: i32| (side - THICKNESS).max(1);
        let (mut width, mut height) = (bounds.width, bounds.height);
        reflow(&mut content, width)?;
        if content.width() > width {
            height = beside_bar(bounds.height);
        }
        if content.height() > height {
            width = beside_bar(bounds.width);
            reflow(&mut content, width)?;
        }
        if content.width() > width {
            height = beside_bar(bounds.height);
        }
        let mut fitted = Self { bounds, ..self.clone() };
        fitted.across = Track { view: width, content: content.width(), ..self.across };
        fitted.down = Track { view: height, content: content.height(), ..self.down };
        fitted.across.scroll_by(0.0);
        fitted.down.scroll_by(0.0);
        fitted.show(content)?;
        *self = fitted;
        Ok(())
    }

    /// Puts the content and the bars where the tracks say.
    fn show(&mut self, mut content: Child) -> Result<(), Refusal> {
        let scrolled = content.bounds().at(-self.across.offset, -self.down.offset);
        place(&mut content, scrolled)?;
        let bars = [
            (
                Direction::Right,
                self.across,
                Rect::new(0, self.down.view, self.across.view, THICKNESS),
            ),
            (
                Direction::Down,
                self.down,
                Rect::new(self.across.view, 0, THICKNESS, self.bounds.height),
            ),
        ];
        self.children = vec![content];
        for (way, track, bounds) in bars {
            if track.overflow() > 0 {
                let (id, is_upright) = (self.id.arrow(way), way == Direction::Down);
                self.children.push(ScrollBar { id, bounds, track, is_upright }.into());
            }
        }
        Ok(())
    }

    fn adopt(&mut self, content: Child, bounds: Rect) -> Result<(), Refusal> {
        if bounds == self.bounds && content.bounds() == self.children[0].bounds() {
            self.children[0] = content;
            return Ok(());
        }
        self.fit(content, bounds)
    }

    /// What scrolls nothing is not taken, so that an area around this one can have it.
    fn take(&mut self, input: WidgetInput<'_>) -> Handled {
        let before = (self.across.offset, self.down.offset);
        match input {
            WidgetInput::PointerDown(at) => return self.take_hold(at),
            WidgetInput::PointerDragged(at) => self.drag(at),
            WidgetInput::Wheel(notches) if self.down.overflow() > 0 => {
                self.down.scroll_by(-notches * STEP);
            }
            WidgetInput::Wheel(notches) => self.across.scroll_by(-notches * STEP),
            WidgetInput::Key { key, .. } => self.take_key(key),
            WidgetInput::Reveal(area) => {
                self.across.reveal(area.left, area.right);
                self.down.reveal(area.top, area.bottom);
            }
            _ => {}
        }
        if before == (self.across.offset, self.down.offset) { Handled::No } else { Handled::Yes }
    }

    fn take_key(&mut self, key: Key) {
        let page = f64::from(self.down.view) * 0.9;
        match key {
            Key::Arrow(Direction::Left) => self.across.scroll_by(-STEP),
            Key::Arrow(Direction::Right) => self.across.scroll_by(STEP),
            Key::Arrow(Direction::Up) => self.down.scroll_by(-STEP),
            Key::Arrow(Direction::Down) => self.down.scroll_by(STEP),
            Key::PageUp => self.down.scroll_by(-page),
            Key::PageDown => self.down.scroll_by(page),
            Key::Home => self.down.scroll_to(0.0),
            Key::End => self.down.scroll_to(f64::INFINITY),
            _ => {}
        }
    }

    fn take_hold(&mut self, at: Point) -> Handled {
        if at.x >= self.across.view.into() {
            self.held = Some(Hold::Down(self.down.grip(at.y)));
        } else if at.y >= self.down.view.into() {
            self.held = Some(Hold::Across(self.across.grip(at.x)));
        } else {
            return Handled::No;
        }
        self.drag(at);
        Handled::Yes
    }

    fn drag(&mut self, to: Point) {
        match self.held {
            Some(Hold::Across(grip)) => self.across.move_thumb_to(to.x - grip),
            Some(Hold::Down(grip)) => self.down.move_thumb_to(to.y - grip),
            None => {}
        }
    }
}

fn reflow(content: &mut Child, width: i32) -> Result<(), Refusal> {
    match content.downcast_ref::<Flow>() {
        Some(_) => place(content, content.bounds().sized(width, 1)),
        None => Ok(()),
    }
}

impl Widget for ScrollArea {
    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        if bounds.at(0, 0) == self.bounds.at(0, 0) {
            self.bounds = bounds;
            return Ok(());
        }
        self.fit(self.children[0].clone(), bounds)
    }

    fn children(&self) -> &[Child] {
        &self.children
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        let (mut content, mut bounds) = (self.children[0].clone(), self.bounds);
        if let Some(input) = event.input(&self.id) {
            let handled = self.take(input);
            if handled == Handled::Yes {
                self.show(content)?;
            }
            return Ok(handled);
        }
        let handled = content.dispatch(event.inside(&self.id), &mut context.lend(&mut bounds))?;
        if handled == Handled::Yes {
            self.adopt(content, bounds)?;
        }
        Ok(handled)
    }

    /// Lends the content alone.
    fn transform(&mut self, transformer: &mut Transformer<'_>) -> Result<(), Refusal> {
        let mut children = vec![self.children[0].clone()];
        transformer(&mut children)?;
        match <[Child; 1]>::try_from(children) {
            Ok([content]) => self.adopt(content, self.bounds),
            Err(_) => Err(Refusal::Rule(format!("{} must hold exactly one widget", self.id))),
        }
    }

    fn paint(&self, painter: &mut Painter) {
        if self.across.overflow() > 0 || self.down.overflow() > 0 {
            painter.sense(Sense::Pointer);
            painter.sense(Sense::Scroll);
        }
    }
}
