//! A widget of freely placed text and colour, which may be clicked as a whole.

use capsule_protocol::Encapsulated;
use capsule_widgets::{
    Action, Color, Event, EventContext, Handled, Id, Painter, Rect, Refusal, SendAction, TextStyle,
    Widget,
};

use super::controls::Control;

#[derive(Clone, Encapsulated)]
pub(super) struct Tile<M = Control> {
    id: Id,
    bounds: Rect,
    fills: Vec<(Rect, Color)>,
    texts: Vec<(Rect, String, TextStyle)>,
    message: Option<M>,
}

impl Tile {
    pub(super) fn new(id: &str, width: i32, height: i32) -> Self {
        let bounds: Rect = Rect::new(0, 0, width, height);
        Self { id: Id::new(id), bounds, fills: Vec::new(), texts: Vec::new(), message: None }
    }

    pub(super) fn sending<M>(self, message: M) -> Tile<M> {
        let Self { id, bounds, fills, texts, .. } = self;
        Tile { id, bounds, fills, texts, message: Some(message) }
    }

    pub(super) fn background(self, color: Color) -> Self {
        let whole: Rect = self.bounds.at(0, 0);
        self.fill(whole, color)
    }

    pub(super) fn fill(mut self, rect: Rect, color: Color) -> Self {
        self.fills.push((rect, color));
        self
    }

    pub(super) fn text(mut self, rect: Rect, text: impl Into<String>, style: TextStyle) -> Self {
        self.texts.push((rect, text.into(), style));
        self
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.texts.iter().map(|(_, text, _)| text.as_str())
    }

    pub(super) fn is_clickable(&self) -> bool {
        self.message.is_some()
    }
}

impl<M: Copy + Encapsulated + 'static> Widget for Tile<M> {
    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        self.bounds = bounds;
        Ok(())
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        match self.message.filter(|_| event.presses(&self.id)) {
            Some(message) => SendAction(message).process(context).map(|()| Handled::Yes),
            None => Ok(Handled::No),
        }
    }

    fn paint(&self, painter: &mut Painter) {
        for (rect, color) in &self.fills {
            painter.fill(*rect, *color);
        }
        for (rect, text, style) in &self.texts {
            painter.text(*rect, text, *style);
        }
    }
}
