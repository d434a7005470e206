use std::fmt;

use crate::{
    geometry::{Area, Color, Point, View},
    render::Canvas,
    screen::{Input, PointerButton, Response, Screen},
    tree::{Child, DisplayList, Id, Message, Pointer, Refusal, TextStyle},
};

const STATUS_HEIGHT: f64 = 28.0;

type Handler = dyn FnMut(Message, &mut Child) -> Result<(), Refusal>;

/// The ready-made [`Screen`]: shows one widget tree, turns clicks into presses, and says why
/// when one is refused.
pub struct Stage {
    root: Child,
    display: DisplayList,
    pointer: Pointer,
    position: Option<Point>,
    refusal: Option<Refusal>,
    handler: Box<Handler>,
}

impl Stage {
    /// Shows `root`, at one unit to a logical pixel, with its id as the title.
    pub fn new(root: impl Into<Child>) -> Self {
        let root = root.into();
        let (display, handler) = (DisplayList::draw(&root), Box::new(|_, _: &mut Child| Ok(())));
        Self { root, display, pointer: Pointer::default(), position: None, refusal: None, handler }
    }

    /// Receives the messages that actions send. The handler is outside every capsule, so it may
    /// do anything. If it fails, the tree goes back to how it was before the press.
    #[must_use]
    pub fn on_message(
        self,
        handler: impl FnMut(Message, &mut Child) -> Result<(), Refusal> + 'static,
    ) -> Self {
        Self { handler: Box::new(handler), ..self }
    }

    /// The tree as it stands.
    pub fn root(&self) -> &Child {
        &self.root
    }

    /// Why the last click was refused, if it was.
    pub fn refusal(&self) -> Option<&Refusal> {
        self.refusal.as_ref()
    }

    fn press(&mut self, route: &[Id]) -> Result<(), Refusal> {
        let mut root = self.root.clone();
        for message in root.press(route)? {
            (self.handler)(message, &mut root)?;
        }
        root.check_depth()?;
        self.display.redraw(&root);
        self.root = root;
        Ok(())
    }

    fn point_at(&mut self, position: Option<Point>) -> Response {
        self.position = position;
        let route = position.map(|point| self.display.hit(point)).unwrap_or_default();
        if self.pointer.hover(route) { Response::Repaint } else { Response::Unchanged }
    }
}

impl Screen for Stage {
    fn input(&mut self, input: Input) -> Response {
        match input {
            Input::PointerMoved(point) => return self.point_at(Some(point)),
            Input::PointerLeft => return self.point_at(None),
            Input::PointerDown(PointerButton::Primary) => self.pointer.down(),
            Input::PointerUp(PointerButton::Primary) => {
                if let Some(route) = self.pointer.up() {
                    self.refusal = self.press(&route).err();
                    self.point_at(self.position);
                }
            }
            Input::CloseRequested => return Response::Close,
            _ => return Response::Unchanged,
        }
        Response::Repaint
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        let whole = canvas.area();
        canvas.fill(whole, Color::WHITE);
        canvas.paint(&self.display, View::default(), &self.pointer);
        if let Some(refusal) = &self.refusal {
            let status = Area { top: whole.bottom - STATUS_HEIGHT, ..whole };
            canvas.fill(status, Color::hex(0x8a1c1c));
            canvas.text(
                status.inset(6.0),
                &format!("Refused: {refusal}"),
                TextStyle::new(13.0, Color::WHITE),
            );
        }
    }

    fn title(&self) -> String {
        self.display.root().id().to_string()
    }

    fn preferred_size(&self) -> (u32, u32) {
        let root = Area::from(self.display.root().bounds());
        let side = |length: f64| length.clamp(1.0, 4096.0) as u32;
        (side(root.right + root.left), side(root.bottom + root.top + STATUS_HEIGHT))
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        self.display.area_of(id)
    }
}

impl fmt::Debug for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stage").field("root", &self.root).finish_non_exhaustive()
    }
}
