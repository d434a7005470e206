//! The window's screen: the scene on the left, and a panel of counts and controls on the right.

mod commands;
mod controls;
mod document;
mod drag;
mod form;
mod frame;
mod marks;
mod mouse;
mod overlay;
mod panel;
mod placement;
mod playback;
mod status;
mod theme;

use std::{rc::Rc, time::Duration};

use capsule_widgets::{
    Area, Canvas, Cursor, DisplayList, Id, Input, Mode, Point, Pointer, Response, Screen, View,
};

pub use document::Files;

use crate::{
    error::Result,
    experiment::{estimate, protocols::ProtocolChoice, session::Session},
    formats::{scene::Scene, script::Script},
};
use controls::Control;
use document::Document;
use form::Form;
use frame::Frame;
use marks::Marks;
use mouse::Gesture;
use overlay::Overlay;

use playback::Playback;
use status::Status;

/// Room around the scene when it is fitted to the window.
const MARGIN: f64 = 14.0;

pub struct Workbench {
    document: Document,
    playback: Option<Playback>,
    frame: Frame,
    /// `None` while the scene is fitted to the window.
    chosen_view: Option<View>,
    selected: Option<Id>,
    marks: Marks,
    status: Status,
    panel: Form,
    overlay: Option<Overlay>,
    pointer: Pointer,
    position: Option<Point>,
    gesture: Option<Gesture>,
}

impl Workbench {
    /// There must be at least one protocol.
    pub fn new(
        scene: &Rc<Scene>,
        protocols: &[ProtocolChoice],
        mode: Mode,
        script: Option<Script>,
        files: Files,
    ) -> Result<Self> {
        let mut workbench = Self {
            document: Document::open(scene, protocols, mode, files)?,
            playback: script.map(Playback::new),
            frame: Frame::default(),
            chosen_view: None,
            selected: None,
            marks: Marks::default(),
            status: match mode == Mode::Paper && estimate::is_wide(scene) {
                true => {
                    Status::info("This scene is slow in paper mode. Start it with --mode fast.")
                }
                false => Status::welcome(),
            },
            panel: Form::default(),
            overlay: None,
            pointer: Pointer::default(),
            position: None,
            gesture: None,
        };
        workbench.rebuild_panel();
        Ok(workbench)
    }

    /// The scene under each protocol.
    pub fn sessions(&self) -> &[Session] {
        self.document.sessions()
    }

    /// What the status bar says.
    pub fn status(&self) -> &str {
        self.status.text()
    }

    /// What the panel says.
    pub fn panel_text(&self) -> Vec<String> {
        self.panel.text()
    }

    /// Reports what went wrong while the window was open, for the exit status.
    pub fn finish(self) -> Result<()> {
        self.document.finish_recording()?;
        self.playback.map_or(Ok(()), Playback::verdict)
    }

    fn session(&self) -> &Session {
        self.document.shown()
    }

    /// The scene as it is on screen, which during a drag is a preview.
    fn display(&self) -> &DisplayList {
        self.gesture.as_ref().and_then(Gesture::preview).unwrap_or(self.session().display())
    }

    fn view(&self) -> View {
        self.chosen_view.unwrap_or_else(|| self.fitted_view())
    }

    fn fitted_view(&self) -> View {
        View::fit(self.session().display().root().bounds().into(), self.frame.scene.inset(MARGIN))
    }

    fn rebuild_panel(&mut self) {
        let place = |id: &Id| Some(self.display().find(&self.session().route(id)?)?.0.bounds());
        let selected = self.selected.as_ref().and_then(|id| Some((id, place(id)?)));
        let is_roomy = self.frame.whole.height() >= frame::ROOMY_HEIGHT;
        self.panel.show(panel::build(&self.document, selected, self.playback.as_ref(), is_roomy));
        self.frame = Frame::new(self.frame.whole, self.panel.size());
        self.panel.place(self.frame.panel);
        self.overlay.iter_mut().for_each(|overlay| overlay.form.center(self.frame.whole));
    }

    fn respond(&mut self, input: Input) -> Response {
        let control = match input {
            Input::Resized(whole) => {
                self.frame.whole = whole;
                return Response::Repaint;
            }
            Input::Key(key, modifiers) => match &self.overlay {
                Some(overlay) => overlay.control_for(key),
                None => controls::for_key(key, modifiers),
            },
            Input::Tick if self.tick_interval().is_some() => Some(Control::PlayNext),
            Input::CloseRequested => Some(Control::Quit),
            _ => return self.mouse(input),
        };
        control.map_or(Response::Unchanged, |control| self.obey(control))
    }
}

impl Screen for Workbench {
    fn input(&mut self, input: Input) -> Response {
        let response = self.respond(input);
        if response == Response::Repaint {
            self.rebuild_panel();
            self.follow_pointer();
        }
        response
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        let display = self.display();
        canvas.fill(self.frame.scene, theme::DESK);
        canvas.paint(display, self.view(), &self.pointer);
        let selected = self.selected.as_ref().and_then(|id| self.session().route(id));
        self.marks.paint(canvas, display, self.view(), selected.as_deref());
        self.status.paint(canvas, self.frame.status);
        canvas.fill(self.frame.panel, theme::PANEL);
        self.panel.paint(canvas);
        self.overlay.iter().for_each(|overlay| overlay.paint(canvas));
    }

    fn title(&self) -> String {
        self.document.title()
    }

    fn preferred_size(&self) -> (u32, u32) {
        (1100, 780)
    }

    fn minimum_size(&self) -> (u32, u32) {
        (480, 360)
    }

    fn cursor(&self) -> Cursor {
        self.pointer_shape()
    }

    fn tick_interval(&self) -> Option<Duration> {
        let is_free = self.overlay.is_none() && self.gesture.is_none();
        self.playback
            .as_ref()
            .filter(|playback| is_free && playback.is_playing())
            .map(|_| playback::PACE)
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        let in_scene = || Some(self.view().to_screen(self.session().display().area_of(id)?));
        let on_overlay = self.overlay.as_ref().and_then(|overlay| overlay.form.locate(id));
        on_overlay.or_else(in_scene).or_else(|| self.panel.locate(id))
    }
}

impl std::fmt::Debug for Workbench {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Workbench").field("status", &self.status()).finish_non_exhaustive()
    }
}
