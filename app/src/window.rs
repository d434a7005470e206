//! The window's screen: the toolkit's editor on the left, and a panel of counts and controls on
//! the right.

mod controls;
mod document;
mod edits;
mod form;
mod frame;
mod icon;
mod lineup;
mod outlines;
mod overlay;
mod panel;
mod placement;
mod playback;
mod theme;

use std::{rc::Rc, time::Duration};

use capsule_widgets::{
    Area, Canvas, Child, Cursor, Edit, Editor, Id, Input, Key, Mode, Modifiers, Point,
    PointerButton, Rect, Refusal, Response, Screen,
};

pub use document::Files;

use crate::{
    error::Result,
    experiment::{estimate, protocols::ProtocolChoice, session::Session},
    figures::counted,
    formats::{
        scene::Scene,
        script::{Action, Script},
    },
    names::printable,
};
use controls::Control;
use document::{Document, Step};
use form::Form;
use frame::Frame;
use icon::Icon;
use outlines::Outlines;
use overlay::Overlay;
use playback::Playback;

const HINT: &str = "Click an arrow to move its box, or drag a box. Press ? for help.";

pub struct Workbench {
    editor: Editor<Document>,
    playback: Option<Playback>,
    outlines: Outlines,
    frame: Frame,
    panel: Form,
    overlay: Option<Overlay>,
    position: Option<Point>,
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
        let mut editor =
            Editor::with_document(Document::open(scene, protocols, mode, files)?).hint(HINT);
        if mode == Mode::Paper && estimate::is_wide(scene) {
            editor.say("This scene is slow in paper mode. Start it with --mode fast.");
        }
        let mut workbench = Self {
            editor,
            playback: script.map(Playback::new),
            outlines: Outlines::default(),
            frame: Frame::default(),
            panel: Form::default(),
            overlay: None,
            position: None,
        };
        workbench.lay_out();
        Ok(workbench)
    }

    /// The scene under each protocol.
    pub fn sessions(&self) -> &[Session] {
        self.document().lineup().sessions()
    }

    /// What the status bar says.
    pub fn status(&self) -> &str {
        self.editor.status()
    }

    /// What the panel says.
    pub fn panel_text(&self) -> Vec<String> {
        self.panel.text()
    }

    /// Reports what went wrong while the window was open, for the exit status.
    pub fn finish(self) -> Result<()> {
        self.document().finish_recording()?;
        self.playback.map_or(Ok(()), Playback::verdict)
    }

    fn document(&self) -> &Document {
        self.editor.document()
    }

    fn active_form(&mut self) -> &mut Form {
        self.overlay.as_mut().map_or(&mut self.panel, |overlay| &mut overlay.form)
    }

    fn lay_out(&mut self) {
        let selected = self.editor.selection().and_then(|route| self.editor.display().find(route));
        let selected = selected.map(|(drawn, _)| (drawn.id(), drawn.bounds()));
        let is_roomy = self.frame.whole.height() >= frame::ROOMY_HEIGHT;
        self.panel.show(panel::build(self.document(), selected, self.playback.as_ref(), is_roomy));
        self.frame = Frame::new(self.frame.whole, self.panel.size());
        self.panel.place(self.frame.panel);
        self.editor.input(Input::Resized(self.frame.editor));
        if let Some(overlay) = &mut self.overlay {
            overlay.form.center(self.frame.whole);
        }
    }

    /// An overlay takes the pointer from all else, and so does a drag.
    fn share_pointer(&mut self) -> Response {
        let over_editor = self.position.filter(|_| self.overlay.is_none());
        let response =
            self.editor.input(over_editor.map_or(Input::PointerLeft, Input::PointerMoved));
        let over_form = self.position.filter(|_| !self.editor.is_held());
        if self.active_form().hover(over_form) { Response::Repaint } else { response }
    }

    fn respond(&mut self, input: Input) -> Response {
        match input {
            Input::Resized(whole) => self.frame.whole = whole,
            Input::Key(key, modifiers) => return self.key(key, modifiers),
            Input::LatinKey(letter, modifiers) => return self.key(Key::Char(letter), modifiers),
            Input::Tick if self.tick_interval().is_some() => self.play_next(),
            Input::CloseRequested => return self.run_control(Control::Quit),
            Input::PointerMoved(point) => {
                self.position = Some(point);
                return self.share_pointer();
            }
            Input::PointerLeft => {
                self.position = None;
                return self.share_pointer();
            }
            Input::PointerDown(PointerButton::Primary) => {
                self.active_form().pointer.down();
                self.editor.input(input);
            }
            Input::PointerUp(PointerButton::Primary) => match self.active_form().release() {
                Some(control) => return self.run_control(control),
                None => _ = self.with_editor(|editor| editor.input(input)),
            },
            _ => return self.with_editor(|editor| editor.input(input)),
        }
        Response::Repaint
    }

    fn key(&mut self, key: Key, modifiers: Modifiers) -> Response {
        let control = match &self.overlay {
            Some(overlay) => overlay.control_for(key),
            None => controls::for_key(key, modifiers),
        };
        match control {
            Some(control) => self.run_control(control),
            None if self.overlay.is_some() => Response::Unchanged,
            None => {
                if key == Key::Escape {
                    self.outlines = Outlines::default();
                }
                self.with_editor(|editor| editor.input(Input::Key(key, modifiers)))
            }
        }
    }

    fn run_control(&mut self, control: Control) -> Response {
        // A drag was begun on a layout and a view that the control may change.
        self.editor.input(Input::PointerCancelled);
        match control {
            Control::Add => self.add(),
            Control::Delete => self.edit_selected(Edit::Delete),
            Control::Scale { percent } => self.edit_selected(Edit::Scale(percent)),
            Control::Undo => self.with_editor(Editor::undo),
            Control::Redo => self.with_editor(Editor::redo),
            Control::Reset => _ = self.act(&Action::Reset),
            Control::Fit => self.editor.fit(),
            Control::PlayOrPause => {
                if let Some(playback) = &mut self.playback {
                    playback.set_playing(!playback.is_playing());
                }
            }
            Control::Step => {
                if let Some(playback) = &mut self.playback {
                    playback.set_playing(false);
                }
                self.play_next();
            }
            Control::Save => _ = self.save(),
            Control::Help => self.overlay = Some(Overlay::help()),
            Control::Cancel => self.overlay = None,
            Control::Quit => match self.document().unsaved_file() {
                Some(file) => self.overlay = Some(Overlay::unsaved(&file)),
                None => return Response::Close,
            },
            Control::SaveAndQuit if self.save() => return Response::Close,
            Control::SaveAndQuit => self.overlay = None,
            Control::DiscardAndQuit => return Response::Close,
        }
        Response::Repaint
    }

    /// Works the editor. If that takes a step in the document, this records it and shows its checks.
    fn with_editor<R>(&mut self, work: impl FnOnce(&mut Editor<Document>) -> R) -> R {
        let before: Option<u64> = self.document().last_step().map(|step| step.number);
        let result = work(&mut self.editor);
        if let Some(step) = self.document().last_step().filter(|step| Some(step.number) != before) {
            let protocol: ProtocolChoice = self.document().shown().setup().protocol;
            let news = step.refusal.is_none().then(|| news(step, protocol, self.editor.refusal()));
            self.outlines = Outlines::around(self.document().shown(), &step.checked);
            if let Some(news) = news {
                self.editor.say(&news);
            }
            if let Err(error) = self.document().write_recording() {
                self.warn(&format!("Not recorded yet: {}.", error.message()));
            }
        }
        result
    }

    /// Does any action, also one that the editor has no [`Edit`] for. The error is for an action
    /// that makes no sense now.
    fn act(&mut self, action: &Action) -> std::result::Result<(), String> {
        self.with_editor(|editor| {
            let edit = edits::edit_for(editor.document().shown(), action);
            let refusal = editor.change(|document| document.act(action))?;
            match (edit, refusal) {
                (Some((route, edit)), refusal) => editor.show(&route, edit, refusal),
                (None, Some(refusal)) => editor.warn(&format!("Refused: {refusal}.")),
                (None, None) => {}
            }
            Ok(())
        })
    }

    fn edit_selected(&mut self, edit: Edit) {
        if let Some(route) = self.editor.selection().map(<[Id]>::to_vec) {
            self.with_editor(|editor| editor.apply(&route, edit));
        }
    }

    fn add(&mut self) {
        let session = self.document().shown();
        let room: Option<(Vec<Id>, Rect)> =
            placement::find_room(session.display(), self.editor.selection());
        match room.zip(placement::free_id(session)) {
            Some(((mut route, bounds), id)) => {
                route.push(id);
                self.with_editor(|editor| editor.apply(&route, Edit::Add(bounds)));
            }
            None => self.warn("There is no room for another box."),
        }
    }

    fn play_next(&mut self) {
        let Some(mut playback) = self.playback.take() else { return };
        let mut problem = playback.test_expectations(self.document().shown());
        if problem.is_none()
            && let Some((line, action)) = playback.next_action()
        {
            problem = match self.act(&action) {
                Ok(()) => playback.test_expectations(self.document().shown()),
                Err(cause) => Some(playback.fail(line, cause)),
            };
        }
        if let Some(problem) = problem {
            self.warn(&problem);
        }
        self.playback = Some(playback);
    }

    fn save(&mut self) -> bool {
        let saved = self.editor.change(Document::save);
        match &saved {
            Ok(path) => self.editor.say(&printable(&format!("Saved {path}."))),
            Err(error) => self.warn(&format!("Not saved: {}.", error.message())),
        }
        saved.is_ok()
    }

    fn warn(&mut self, problem: &str) {
        self.editor.warn(&printable(problem));
    }
}

/// What to say of an accepted step. A drag may have been stopped short by a refusal.
fn news(step: &Step, protocol: ProtocolChoice, stopped_by: Option<&Refusal>) -> String {
    let action = &step.action;
    let checks = counted(step.checked.len() as u64, "check", "checks");
    match (action, stopped_by) {
        (_, Some(refusal)) => format!("{action}: it stopped there, as {refusal}."),
        (Action::Reset, _) => {
            "Reset the layout and the counts. Undo brings the layout back.".into()
        }
        (Action::Undo | Action::Redo, _) => {
            format!("{action}: an earlier layout is valid already, so {protocol} made {checks}.")
        }
        _ => format!("{action}: {protocol} made {checks}, on the outlined boxes."),
    }
}

impl Screen for Workbench {
    fn input(&mut self, input: Input) -> Response {
        let response = self.respond(input);
        if response == Response::Repaint {
            self.lay_out();
            // Something else may now be under a pointer that has not moved.
            if !self.editor.is_held() {
                self.share_pointer();
            }
        }
        response
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        self.editor.paint_with(canvas, |canvas, view| {
            self.outlines.paint(canvas, self.editor.display(), view);
        });
        canvas.fill(self.frame.panel, theme::PANEL);
        self.panel.paint(canvas);
        if let Some(overlay) = &self.overlay {
            overlay.paint(canvas);
        }
    }

    fn title(&self) -> String {
        self.document().title()
    }

    fn icon(&self) -> Option<Child> {
        Some(Icon::new().into())
    }

    fn preferred_size(&self) -> (u32, u32) {
        (1100, 780)
    }

    fn minimum_size(&self) -> (u32, u32) {
        (480, 360)
    }

    fn cursor(&self) -> Cursor {
        self.editor.cursor()
    }

    fn tick_interval(&self) -> Option<Duration> {
        let is_free = self.overlay.is_none() && !self.editor.is_held();
        self.playback
            .as_ref()
            .filter(|playback| is_free && playback.is_playing())
            .map(|_| playback::PACE)
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        let on_overlay = self.overlay.as_ref().and_then(|overlay| overlay.form.locate(id));
        on_overlay.or_else(|| self.editor.locate(id)).or_else(|| self.panel.locate(id))
    }
}

impl std::fmt::Debug for Workbench {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Workbench").field("status", &self.status()).finish_non_exhaustive()
    }
}
