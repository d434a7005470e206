use std::path::Path;

use crate::{
    geometry::{Area, Point},
    render::Canvas,
    screen::{Input, Key, Modifiers, PointerButton, Response, Screen},
    tree::{Id, Seal, TextInput},
};

/// Drives a [`Screen`] in a test as a user would, with no window.
#[derive(Debug)]
pub struct Harness<S> {
    pub(crate) screen: S,
    canvas: Canvas,
}

impl<S: Screen> Harness<S> {
    /// Opens `screen` at its preferred size.
    pub fn new(screen: S) -> Self {
        let (width, height) = screen.preferred_size();
        let mut harness = Self { screen, canvas: Canvas::new(1, 1, 1.0) };
        harness.resize(width, height, 1.0);
        harness
    }

    /// Resizes the screen to this many device pixels, with `scale` of them to a logical pixel.
    pub fn resize(&mut self, width: u32, height: u32, scale: f64) {
        self.canvas.resize(width, height, scale);
        self.send(Input::Resized(self.canvas.area()));
    }

    /// Returns the screen under test.
    pub fn screen(&self) -> &S {
        &self.screen
    }

    /// Sends any input.
    pub fn send(&mut self, input: Input) -> Response {
        self.screen.input(input)
    }

    /// Returns where a widget is on screen.
    ///
    /// # Panics
    ///
    /// Panics if the screen cannot [locate](Screen::locate) the widget.
    #[track_caller]
    pub fn area_of(&self, id: impl Into<Id>) -> Area {
        let id = id.into();
        let Some(area) = self.screen.locate(&id) else { panic!("no widget {id} is on screen") };
        area
    }

    /// Scrolls to a widget, and clicks the middle of its visible part.
    ///
    /// # Panics
    ///
    /// Panics as [`area_of`](Self::area_of) does, or if no part of the widget can be brought into
    /// view.
    #[track_caller]
    pub fn click(&mut self, id: impl Into<Id>) -> Response {
        let center = self.aim_at(id.into());
        self.drag(center, center)
    }

    #[track_caller]
    pub(crate) fn aim_at(&mut self, id: Id) -> Point {
        let Some(widget) = self.screen.sealed_aim_at(&id, Seal) else {
            panic!("no widget {id} is on screen")
        };
        let seen = widget.intersection(self.canvas.area());
        let is_seen = seen.width() > 0.0 && seen.height() > 0.0;
        assert!(is_seen, "{id} is outside the window, so no user can click it");
        seen.center()
    }

    /// Presses the primary button at `from`, and lets it go at `to`.
    pub fn drag(&mut self, from: Point, to: Point) -> Response {
        self.send(Input::PointerMoved(from));
        self.send(Input::PointerDown(PointerButton::Primary));
        self.send(Input::PointerMoved(to));
        self.send(Input::PointerUp(PointerButton::Primary))
    }

    /// Presses a key.
    pub fn key(&mut self, key: Key, modifiers: Modifiers) -> Response {
        self.send(Input::Key(key, modifiers))
    }

    /// Repeats a key, as when it is held down.
    pub fn repeat_key(&mut self, key: Key, modifiers: Modifiers) -> Response {
        self.screen.key_repeated(key, modifiers)
    }

    /// Presses the key for each character.
    pub fn type_text(&mut self, text: &str) {
        for letter in text.chars() {
            self.key(Key::Char(letter), Modifiers::NONE);
        }
    }

    /// Sends text as an input method does.
    pub fn compose(&mut self, text: TextInput<'_>) -> Response {
        self.screen.input_method_text(text)
    }

    /// Drops a file on the window.
    pub fn drop_file(&mut self, path: &Path) -> Response {
        self.screen.file_dropped(path)
    }

    /// Paints a frame, and returns the canvas.
    pub fn screenshot(&mut self) -> &Canvas {
        self.screen.paint(&mut self.canvas);
        &self.canvas
    }
}
