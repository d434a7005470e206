//! A running application, which implements `Screen` by joining a `Runtime` to a `Stage`.

use std::{error::Error, fmt, path::Path, time::Duration};

use web_time::Instant;

use super::{
    app::{App, WindowEvent},
    description::Description,
    effects::Effects,
    mailbox::Mailbox,
    plugin::Plugin,
    runtime::Runtime,
    schedule::Clock,
    swipe::Swipe,
    task::Task,
};
use crate::{
    geometry::{Area, Rect},
    render::Canvas,
    screen::{
        AccessAction, AccessNode, Cursor, Desktop, DesktopEvent, Input, Response, Screen, Stage,
    },
    tree::{Child, Id, Key, Modifiers, Refusal, Seal, TextInput},
    widgets::Label,
};

/// A running [`App`]. It is a [`Screen`], so a [`Harness`](crate::Harness) or a window of your own
/// can show it.
pub struct Running<A: App> {
    pub(super) stage: Stage,
    pub(super) runtime: Runtime<A>,
    swipe: Swipe,
}

impl<A: App> Running<A> {
    /// Puts the model in a capsule, and fails only if the model is not valid.
    pub fn new(model: A) -> Result<Self, Refusal> {
        let mut runtime = Runtime::new(model)?;
        let mut stage = Stage::new(Label::new("opening", Rect::default(), ""));
        runtime.settle(&mut stage, Response::Repaint);
        Ok(Self { stage, runtime, swipe: Swipe::default() })
    }

    /// Calls `hook` with each message that was accepted, and the model that it left.
    ///
    /// Use the hook for capabilities of your own, such as files. The hook is outside the capsule,
    /// so it may do anything, and it answers with [`Effects::send`].
    #[must_use]
    pub fn after_commit(
        mut self,
        hook: impl FnMut(A::Message, &A, &mut Effects<A::Message>) + 'static,
    ) -> Self {
        self.runtime.hooks.push(Box::new(hook));
        self
    }

    /// Calls `hook` after each undo and each redo, with the model that it left, and after a
    /// [`Document`](crate::documents::Document) is opened. Those change the model with no message,
    /// so a hook of [`after_commit`](Self::after_commit) is not called for them.
    #[must_use]
    pub fn after_undo_or_redo(
        mut self,
        hook: impl FnMut(&A, &mut Effects<A::Message>) + 'static,
    ) -> Self {
        self.runtime.undo_hooks.push(Box::new(hook));
        self
    }

    /// Has `handler` serve each [request](Effects::request) of the type `R`.
    ///
    /// A handler is outside the capsule, so it may hold anything, and it answers through its
    /// [`Task`]. Requests are served one at a time, in order. An error is shown along the bottom
    /// of the window.
    ///
    /// ```
    /// # use capsule_widgets::{Harness, ui::*};
    /// # #[derive(Clone, Default, capsule_protocol::Encapsulated)]
    /// # #[capsule_protocol::invariant]
    /// # struct Sums { total: u64 }
    /// #[derive(Clone)]
    /// enum Message { Start, Done(u64) }
    /// struct AddUpTo(u64);
    ///
    /// impl App for Sums {
    ///     type Message = Message;
    ///
    ///     fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
    ///         match message {
    ///             Message::Start => effects.request(AddUpTo(100)),
    ///             Message::Done(total) => self.total = total,
    ///         }
    ///     }
    /// #   fn view(&self) -> Element<Message> { button("Start", Message::Start) }
    /// }
    ///
    /// let running = Running::new(Sums::default())?.serve(async |AddUpTo(last), task| {
    ///     let mut total = 0;
    ///     for number in 1..=last {
    ///         total += number;
    ///         task.progress("Adding", number as f64 / last as f64).await?;
    ///     }
    ///     task.send(Message::Done(total));
    ///     Ok(())
    /// });
    /// let mut window = Harness::new(running);
    /// window.click("Start");
    /// window.finish_work();
    /// assert_eq!(window.screen().model().total, 5_050);
    /// # Ok::<(), capsule_widgets::Refusal>(())
    /// ```
    #[must_use]
    pub fn serve<R: 'static>(
        mut self,
        handler: impl AsyncFn(R, &Task<A::Message>) -> Result<(), Box<dyn Error>> + 'static,
    ) -> Self {
        self.runtime.tasks.add_handler(handler);
        self
    }

    pub(crate) fn with_plugin(mut self, plugin: impl Plugin<A> + 'static) -> Self {
        self.runtime.plugins.push(Box::new(plugin));
        self
    }

    /// Returns a mailbox, which sends the application messages from a callback, such as a
    /// browser's.
    pub fn mailbox(&self) -> Mailbox<A::Message> {
        self.runtime.mailbox.clone()
    }

    /// The model, which is always valid.
    pub fn model(&self) -> &A {
        self.runtime.store.model()
    }

    /// Sends a message to the model as if a widget had sent it.
    pub fn send(&mut self, message: A::Message) -> Response {
        self.runtime.dispatch_from_user(message);
        self.settle(Response::Repaint)
    }

    /// Returns why the user's last message was refused, or a message that an effect has sent since.
    /// It is `None` if all of those were accepted.
    pub fn refusal(&self) -> Option<&str> {
        self.runtime.refusal.as_deref()
    }

    /// Each widget on screen, with its role and its name.
    pub fn widgets(&self) -> &[Description] {
        &self.runtime.frame.descriptions
    }

    fn take_input(
        &mut self,
        input: Input,
        route: impl FnOnce(&mut Stage, &mut Runtime<A>) -> Response,
    ) -> Response {
        self.runtime.record_input(input);
        let focus = self.stage.focus_route().to_vec();
        let response = route(&mut self.stage, &mut self.runtime);
        if let Input::Key(Key::Tab | Key::Function(6), modifiers) = input {
            self.runtime.enter_list_at_its_end(&focus, modifiers.shift, &mut self.stage);
        }
        if let Some(is_backwards) = self.stage.take_tab_exit()
            && let Some(desktop) = &mut self.runtime.memory.clipboard.desktop
        {
            desktop.let_tab_leave(is_backwards);
        }
        self.settle(response)
    }

    pub(super) fn settle(&mut self, response: Response) -> Response {
        self.runtime.settle(&mut self.stage, response)
    }
}

impl<A: App> Screen for Running<A> {
    fn input(&mut self, input: Input) -> Response {
        if let Some(response) = self.swipe.handle(input, &mut self.stage, &mut self.runtime) {
            return response;
        }
        self.take_input(input, |stage, runtime| stage.input_pass(runtime).input(input))
    }

    fn key_repeated(&mut self, key: Key, modifiers: Modifiers) -> Response {
        self.take_input(Input::Key(key, modifiers), |stage, runtime| {
            stage.input_pass(runtime).key_repeated(key, modifiers)
        })
    }

    fn input_method_text(&mut self, text: TextInput<'_>) -> Response {
        let response = self.stage.input_pass(&mut self.runtime).text(text);
        self.settle(response)
    }

    fn input_method_caret(&self) -> Option<Area> {
        self.stage.input_method_caret()
    }

    fn file_dropped(&mut self, path: &Path) -> Response {
        self.runtime.notify_window_event(WindowEvent::FileDropped(path.into()));
        self.settle(Response::Unchanged)
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        self.runtime.paint_frame(canvas, &self.stage);
    }

    fn title(&self) -> String {
        let plugins = self.runtime.plugins.iter();
        plugins.fold(self.model().title(), |title, plugin| plugin.title(title))
    }

    fn icon(&self) -> Option<Child> {
        self.model().icon()
    }

    fn preferred_size(&self) -> (u32, u32) {
        self.model().preferred_size().unwrap_or(self.runtime.first_size)
    }

    fn minimum_size(&self) -> (u32, u32) {
        (160, 100)
    }

    fn cursor(&self) -> Cursor {
        match self.runtime.memory.cursor {
            Cursor::Default => self.runtime.cursor(&self.stage),
            asked => asked,
        }
    }

    fn tick_interval(&self) -> Option<Duration> {
        self.runtime.time_to_next()
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        let widget = self.runtime.find(&id.to_string());
        self.runtime.find_editor_box(widget, id).or(widget.map(|widget| widget.area))
    }

    fn sealed_attach(&mut self, desktop: Box<dyn Desktop>, _: Seal) {
        if desktop.is_embedded() {
            self.stage.add_tab_exits();
        }
        self.runtime.mailbox.wake_with(desktop.waker());
        self.runtime.memory.clipboard.desktop = Some(desktop);
        let now = Instant::now();
        let passed = self.runtime.schedule.now();
        self.runtime.schedule.clock = Clock::Real(now.checked_sub(passed).unwrap_or(now));
    }

    fn sealed_is_full_screen(&self, _: Seal) -> bool {
        self.model().is_full_screen()
    }

    fn sealed_desktop_event(&mut self, event: DesktopEvent, _: Seal) -> Response {
        self.runtime.handle_desktop_event(event);
        self.settle(Response::Unchanged)
    }

    fn sealed_follows_dark_mode(&self, _: Seal) -> bool {
        self.runtime.dark_mode.is_followed.get()
    }

    fn sealed_note_touch(&mut self, is_touch: bool, _: Seal) {
        self.runtime.memory.is_finger = is_touch;
    }

    fn sealed_outline(&self, _: Seal) -> Vec<AccessNode> {
        self.access_tree()
    }

    fn sealed_access_action(&mut self, key: u64, action: AccessAction, _: Seal) -> Response {
        self.access_action(key, &action)
    }

    fn sealed_aim_at(&mut self, id: &Id, _: Seal) -> Option<Area> {
        // Two clicks in a test must not count as a double click, though no time passes between
        // them.
        self.runtime.last_press = None;
        let widget = self.runtime.find_on_top(&id.to_string());
        if let Some(area) = self.runtime.find_editor_box(widget, id) {
            return Some(area);
        }
        let Some(widget) = widget.map(|widget| widget.id.clone()) else {
            return self.runtime.find_menu_title(&id.to_string());
        };
        let visible = self.stage.input_pass(&mut self.runtime).aim_at(&widget)?;
        self.settle(Response::Unchanged);
        Some(self.runtime.description_of(&widget)?.area.intersection(visible))
    }
}

impl<A: App> fmt::Debug for Running<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Running").field("refusal", &self.refusal()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests;
