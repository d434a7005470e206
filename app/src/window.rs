//! The window's screen: the toolkit's editor on the left, a panel of counts and controls on the
//! right, and between them a pane that explains the counts.

mod catalogue;
mod controls;
mod counters;
mod document;
mod drafts;
mod edits;
mod filing;
mod form;
mod frame;
mod gallery;
mod icon;
mod lineup;
mod notation;
mod outlines;
mod overlay;
mod panel;
mod placement;
mod playback;
mod player;
mod recording;
mod scene_file;
mod theme;
mod tile;
mod why;

use std::{
    path::{Path, PathBuf},
    rc::Rc,
    time::Duration,
};

use capsule_widgets::{
    Area, Canvas, Child, Cursor, Edit, Editor, Id, Input, Key, Mode, Modifiers, Point,
    PointerButton, Rect, Refusal, Response, Screen, TextInput,
};

pub(crate) use drafts::state_folder;
pub use filing::Files;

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
use document::{Document, Mark, Step};
use filing::{Command, Filing, Outcome};
use form::{Built, Form};
use frame::Frame;
use icon::Icon;
use lineup::Lineup;
use outlines::Outlines;
use overlay::Overlay;
use playback::Playback;
use player::Player;
use why::{Request, Why};

const HINT: &str = "Click an arrow to move its box, or drag a box. Press ? for help.";
const SHADING_KEY: &str = "The darker a box, the more often it was checked.";

pub struct Workbench {
    editor: Editor<Document>,
    filing: Filing,
    player: Player,
    experiment_began: Mark,
    why: Why,
    outlines: Outlines,
    frame: Frame,
    pane: Form,
    panel: Form,
    overlay: Option<Overlay>,
    position: Option<Point>,
    /// How far the wheel has turned over the pane, short of a whole row.
    spare_notches: f64,
}

impl Workbench {
    /// It counts under `strict` first, whether or not that is among the `protocols`.
    pub fn new(
        scene: &Rc<Scene>,
        protocols: &[ProtocolChoice],
        mode: Mode,
        script: Option<Script>,
        files: Files,
    ) -> Result<Self> {
        let editor = Editor::with_document(Document::open(scene, protocols, mode)?).hint(HINT);
        let mut workbench = Self {
            filing: Filing::new(files, scene, editor.document()),
            experiment_began: editor.document().mark(),
            editor,
            player: Player::new(script)?,
            why: Why::new(protocols)?,
            outlines: Outlines::default(),
            frame: Frame::default(),
            pane: Form::default(),
            panel: Form::default(),
            overlay: None,
            position: None,
            spare_notches: 0.0,
        };
        workbench.say_if_slow();
        workbench.lay_out();
        Ok(workbench)
    }

    /// Keeps unsaved work in this folder from now on, and offers back any that it holds.
    pub fn keep_drafts_in(&mut self, folder: PathBuf) {
        self.filing.keep_drafts_in(folder, &mut self.editor);
    }

    /// The scene under each protocol.
    pub fn sessions(&self) -> &[Session] {
        self.document().lineup().sessions()
    }

    /// What the status bar says.
    pub fn status(&self) -> &str {
        self.editor.status()
    }

    /// What the pane and the panel say.
    pub fn panel_text(&self) -> Vec<String> {
        [self.pane.text(), self.panel.text()].concat()
    }

    /// What the open dialog says: its title, its text, and any problem.
    pub fn dialog_text(&self) -> Vec<String> {
        self.filing.dialog_text()
    }

    /// Reports what went wrong while the window was open, for the exit status.
    pub fn finish(mut self) -> Result<()> {
        self.filing.finish_recording(self.editor.document())?;
        self.player.verdict()
    }

    fn document(&self) -> &Document {
        self.editor.document()
    }

    /// Those that the pointer can reach.
    fn active_forms(&mut self) -> Vec<&mut Form> {
        match &mut self.overlay {
            Some(overlay) => vec![&mut overlay.form],
            None => vec![&mut self.pane, &mut self.panel],
        }
    }

    fn build_pane(&mut self) -> Built {
        const GAP: i32 = 8;
        let lineup: &Lineup = self.editor.document().lineup();
        let player: Child = self.player.build(lineup)?;
        let why: Child = self.why.build(lineup, self.frame.pane_height - player.height() - GAP)?;
        form::column("pane", GAP, [why, player])
    }

    fn lay_out(&mut self) {
        self.why.refresh(self.editor.document());
        let selected = self.editor.selection().and_then(|route| self.editor.display().find(route));
        let selected = selected.map(|(drawn, _)| (drawn.id(), drawn.bounds()));
        self.panel.show(panel::build(self.document(), selected, &self.why));
        self.frame = Frame::new(self.frame.whole, self.panel.size());
        self.panel.place(self.frame.panel);
        let pane: Built = self.build_pane();
        self.pane.show(pane);
        self.pane.place(self.frame.pane);
        self.editor.input(Input::Resized(self.frame.editor));
        if let Some(overlay) = &mut self.overlay {
            overlay.form.center(self.frame.whole);
        }
    }

    /// A dialog or an overlay takes the pointer from all else, and so does a drag.
    fn share_pointer(&mut self) -> Response {
        let position: Option<Point> = self.position.filter(|_| self.filing.dialog().is_none());
        let over_editor = position.filter(|_| self.overlay.is_none());
        let response =
            self.editor.input(over_editor.map_or(Input::PointerLeft, Input::PointerMoved));
        let over_form = position.filter(|_| !self.editor.is_held());
        let mut has_changed: bool = false;
        for form in self.active_forms() {
            has_changed |= form.hover(over_form);
        }
        if has_changed { Response::Repaint } else { response }
    }

    fn respond(&mut self, input: Input) -> Response {
        match input {
            Input::Resized(whole) => {
                self.frame.whole = whole;
                self.filing.resize(whole);
            }
            Input::CloseRequested => return self.run_control(Control::File(Command::Quit)),
            _ if self.filing.dialog().is_some() => return self.pass_to_dialog(input),
            Input::Key(key, modifiers) => return self.key(key, modifiers),
            Input::LatinKey(letter, modifiers) => return self.key(Key::Char(letter), modifiers),
            Input::Tick if self.tick_interval().is_some() => self.play_next(),
            Input::PointerMoved(point) => {
                self.position = Some(point);
                return self.share_pointer();
            }
            Input::PointerLeft => {
                self.position = None;
                return self.share_pointer();
            }
            Input::PointerDown(PointerButton::Primary) => {
                for form in self.active_forms() {
                    form.pointer.down();
                }
                self.editor.input(input);
            }
            Input::PointerUp(PointerButton::Primary) => {
                let clicked: Vec<Control> =
                    self.active_forms().into_iter().filter_map(Form::release).collect();
                match clicked.first() {
                    Some(&control) => return self.run_control(control),
                    None => _ = self.with_editor(|editor| editor.input(input)),
                }
            }
            Input::Wheel(notches) if notches.is_finite() && self.is_over_pane() => {
                let turned: f64 = self.spare_notches + notches;
                self.spare_notches = turned.fract();
                self.why.take(Request::Scroll(-turned as isize), self.editor.document().lineup());
            }
            _ => return self.with_editor(|editor| editor.input(input)),
        }
        Response::Repaint
    }

    fn is_over_pane(&self) -> bool {
        self.overlay.is_none() && self.position.is_some_and(|at| self.frame.pane.contains(at))
    }

    fn pass_to_dialog(&mut self, input: Input) -> Response {
        match input {
            Input::PointerMoved(point) => self.position = Some(point),
            Input::PointerLeft => self.position = None,
            _ => {}
        }
        let outcome: Outcome = self.filing.input(input, &mut self.editor);
        self.follow(outcome)
    }

    /// Does what the filing has left to do.
    fn follow(&mut self, outcome: Outcome) -> Response {
        let response: Response = match outcome {
            Outcome::Respond(Response::Unchanged) => return Response::Unchanged,
            Outcome::Respond(response) => response,
            Outcome::Act(action) => {
                self.editor.change(|document| document.is_edited = true);
                if let Err(cause) = self.act(&action) {
                    self.warn(&format!("Not done: {cause}."));
                }
                Response::Repaint
            }
            Outcome::Opened => {
                self.forget_document();
                Response::Repaint
            }
        };
        self.filing.point_at(self.position);
        response
    }

    fn forget_document(&mut self) {
        self.outlines = Outlines::default();
        self.why.forget();
        self.player.eject();
        self.say_if_slow();
    }

    fn say_if_slow(&mut self) {
        let lineup: &Lineup = self.document().lineup();
        if lineup.mode() == Mode::Paper && estimate::is_wide(lineup.scene()) {
            self.editor.say("This scene is slow in paper mode. Choose fast mode in the panel.");
        }
    }

    /// Lays out whatever a response may have changed.
    fn settle(&mut self, response: Response) -> Response {
        if response == Response::Repaint {
            self.lay_out();
            // Something else may now be under a pointer that has not moved.
            if !self.editor.is_held() {
                self.share_pointer();
            }
        }
        response
    }

    fn tell_dialog(&mut self, tell: impl FnOnce(&mut dyn Screen) -> Response) -> Response {
        let outcome: Outcome = self.filing.tell_dialog(tell, &mut self.editor);
        let response: Response = self.follow(outcome);
        self.settle(response)
    }

    fn key(&mut self, key: Key, modifiers: Modifiers) -> Response {
        let control = match &self.overlay {
            Some(overlay) => overlay.control_for(key),
            None => controls::for_key(key, modifiers),
        };
        match control {
            Some(control) => self.run_control(control),
            None if self.overlay.is_some() => Response::Unchanged,
            None if key == Key::Escape && self.why.is_choosing() => {
                self.run_control(Control::Why(Request::Choose))
            }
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
            Control::Reset => self.reset(),
            Control::Fit => self.editor.fit(),
            Control::PlayOrPause => self.play_or_pause(),
            Control::Step => {
                self.player.set_playing(false);
                self.play_next();
            }
            Control::Rewind => self.rewind(),
            Control::SpeedUp => self.player.speed_up(),
            Control::Experiment => self.run_experiment(),
            Control::Why(request) => self.ask_why(request),
            Control::Toggle(place) => {
                let protocol: ProtocolChoice = self.why.offer(place);
                self.recount(|_, document| document.toggle(protocol));
            }
            Control::SetMode(mode) => self.set_mode(mode),
            Control::File(command) => {
                self.overlay = None;
                let outcome: Outcome = self.filing.run(command, &mut self.editor);
                return self.follow(outcome);
            }
            Control::Help => self.overlay = Some(Overlay::help()),
            Control::Cancel => self.overlay = None,
        }
        Response::Repaint
    }

    /// Works the editor. If that takes a step in the document, this records it and shows its checks.
    fn with_editor<R>(&mut self, work: impl FnOnce(&mut Editor<Document>) -> R) -> R {
        let before: Option<u64> = self.document().last_step().map(|step| step.number);
        let result = work(&mut self.editor);
        if let Some(step) = self.document().last_step().filter(|step| Some(step.number) != before) {
            let protocol: ProtocolChoice = self.document().shown().setup().protocol;
            let is_outlined: bool = !self.why.shades();
            let news: Option<String> = step
                .refusal
                .is_none()
                .then(|| news(step, protocol, self.editor.refusal(), is_outlined));
            self.outlines = Outlines::around(self.document().shown(), &step.checked);
            if let Some(news) = news {
                self.editor.say(&news);
            }
            self.filing.keep_step(&mut self.editor);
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
            if let Action::Rename { new_id: id, .. } | Action::Recolor { id, .. } = action
                && let Some(route) = editor.document().shown().route(id)
            {
                editor.select(&route);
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

    fn ask_why(&mut self, request: Request) {
        let shaded_before: bool = self.why.shades();
        self.why.take(request, self.editor.document().lineup());
        match (shaded_before, self.why.shades()) {
            (false, true) => self.editor.say(SHADING_KEY),
            (true, false) => self.editor.say(HINT),
            (true, true) | (false, false) => {}
        }
    }

    /// Changes what is counted, and says whether that worked.
    fn recount(&mut self, change: impl FnOnce(&mut Filing, &mut Document) -> Result<()>) -> bool {
        self.why.forget();
        let changed: Result<()> = self.editor.change(|document| change(&mut self.filing, document));
        if let Err(error) = &changed {
            self.warn(&format!("Not done: {}.", error.message()));
        }
        changed.is_ok()
    }

    fn set_mode(&mut self, mode: Mode) {
        self.outlines = Outlines::default();
        if self.recount(|filing, document| filing.set_mode(mode, document)) {
            self.editor.say(match mode {
                Mode::Paper => "Recounted in paper mode: a check reads every pair of children.",
                _ => "Recounted in fast mode: a check reads each child once.",
            });
        }
    }

    fn reset(&mut self) {
        _ = self.act(&Action::Reset);
        self.player.reset();
    }

    /// The paper's totals need its layout and its mode. Any other scene is taken as it stands.
    fn run_experiment(&mut self) {
        if self.player.is_papers(self.document().lineup()) {
            if self.document().actions() > 0 {
                self.reset();
            }
            self.recount(|filing, document| filing.set_mode(Mode::Paper, document));
        }
        self.why.follow_run(self.editor.document().lineup());
        self.start_experiment();
    }

    fn start_experiment(&mut self) {
        self.experiment_began = self.document().mark();
        if let Err(error) = self.player.start_experiment(self.editor.document().lineup()) {
            self.warn(&format!("Not started: {}.", error.message()));
        }
    }

    fn rewind(&mut self) {
        let Some((played, _)) = self.player.current().map(Playback::progress) else { return };
        if !self.player.has_experiment() {
            return self.reset();
        }
        let began = self.experiment_began;
        // If the user has done anything since, that stays, and the experiment begins after it.
        if played > 0 && self.document().since(began) == played {
            self.why.forget();
            self.outlines = Outlines::default();
            self.editor.change(|document| document.go_back(began));
            self.filing.keep_step(&mut self.editor);
        }
        self.start_experiment();
        self.player.set_playing(false);
    }

    fn play_or_pause(&mut self) {
        let was_playing: bool = self.player.pace().is_some();
        if self.player.current().is_some_and(Playback::is_over) {
            match self.player.has_experiment() {
                // Rewinding would reset the user's own edits.
                true => self.run_experiment(),
                false => self.rewind(),
            }
        }
        self.player.set_playing(!was_playing);
    }

    fn play_next(&mut self) {
        let mut problem: Option<String> = self.test_expectations();
        if problem.is_none()
            && let Some((line, action)) = self.player.current_mut().and_then(Playback::next_action)
        {
            problem = match self.act(&action) {
                Ok(()) => self.test_expectations(),
                Err(cause) => self.player.current_mut().map(|it| it.fail(line, cause)),
            };
        }
        if let Some(problem) = problem {
            self.warn(&problem);
        }
    }

    fn test_expectations(&mut self) -> Option<String> {
        self.player.current_mut()?.test_expectations(self.editor.document().shown())
    }

    fn warn(&mut self, problem: &str) {
        self.editor.warn(&printable(problem));
    }
}

/// What to say of an accepted step. A drag may have been stopped short by a refusal.
fn news(
    step: &Step,
    protocol: ProtocolChoice,
    stopped_by: Option<&Refusal>,
    is_outlined: bool,
) -> String {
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
        _ if is_outlined => format!("{action}: {protocol} made {checks}, on the outlined boxes."),
        _ => format!("{action}. {SHADING_KEY}"),
    }
}

impl Screen for Workbench {
    fn input(&mut self, input: Input) -> Response {
        let response: Response = self.respond(input);
        self.settle(response)
    }

    /// A held key neither opens a dialog nor answers one.
    fn key_repeated(&mut self, key: Key, modifiers: Modifiers) -> Response {
        match controls::for_key(key, modifiers) {
            _ if self.filing.dialog().is_some() => {
                self.tell_dialog(|dialog| dialog.key_repeated(key, modifiers))
            }
            Some(Control::File(_) | Control::Help) => Response::Unchanged,
            _ => self.input(Input::Key(key, modifiers)),
        }
    }

    fn input_method_text(&mut self, text: TextInput<'_>) -> Response {
        self.tell_dialog(|dialog| dialog.input_method_text(text))
    }

    fn input_method_caret(&self) -> Option<Area> {
        self.filing.dialog()?.input_method_caret()
    }

    fn file_dropped(&mut self, path: &Path) -> Response {
        self.overlay = None;
        self.editor.input(Input::PointerCancelled);
        let outcome: Outcome = self.filing.open_dropped(path, &mut self.editor);
        let response: Response = self.follow(outcome);
        self.settle(response)
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        self.filing.paint(canvas, &|canvas| {
            self.editor.paint_with(canvas, |canvas, view| {
                if self.why.shades() {
                    let lineup: &Lineup = self.editor.document().lineup();
                    self.why.paint_shading(
                        canvas,
                        lineup,
                        self.editor.display(),
                        view,
                        self.frame.editor,
                    );
                } else {
                    self.outlines.paint(canvas, self.editor.display(), view);
                }
            });
            canvas.fill(self.frame.pane, theme::PANE);
            self.pane.paint(canvas);
            canvas.fill(self.frame.panel, theme::PANEL);
            self.panel.paint(canvas);
            if let Some(overlay) = &self.overlay {
                overlay.paint(canvas);
            }
        });
    }

    fn title(&self) -> String {
        self.filing.title(self.document())
    }

    fn icon(&self) -> Option<Child> {
        Some(Icon::new().into())
    }

    fn preferred_size(&self) -> (u32, u32) {
        (1340, 780)
    }

    fn minimum_size(&self) -> (u32, u32) {
        (480, 360)
    }

    fn cursor(&self) -> Cursor {
        self.filing.dialog().map_or_else(|| self.editor.cursor(), Screen::cursor)
    }

    fn tick_interval(&self) -> Option<Duration> {
        let is_free =
            self.overlay.is_none() && self.filing.dialog().is_none() && !self.editor.is_held();
        self.player.pace().filter(|_| is_free)
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        if let Some(area) = self.filing.dialog().and_then(|dialog| dialog.locate(id)) {
            return Some(area);
        }
        let on_overlay = self.overlay.as_ref().and_then(|overlay| overlay.form.locate(id));
        on_overlay
            .or_else(|| self.editor.locate(id))
            .or_else(|| self.panel.locate(id))
            .or_else(|| self.pane.locate(id))
    }
}

impl std::fmt::Debug for Workbench {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Workbench").field("status", &self.status()).finish_non_exhaustive()
    }
}
