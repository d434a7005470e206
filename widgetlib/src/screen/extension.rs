//! An application's own state and behaviour, added to a stage.

use std::time::Duration;

use crate::{
    geometry::Area,
    render::Canvas,
    screen::{Cursor, Input, Response, Screen, Stage},
    tree::{Handled, Id, Key, Message, Modifiers, Refusal, Seal, TextInput, WidgetInput},
};

/// The state and behaviour that an application adds to a [`Stage`], with [`Stage::extend`]. Every
/// method has a default, so write only those that you need.
///
/// An extension is outside every capsule, so it may do anything. When one of its methods fails, the
/// stage's widgets and dialogs go back to how they were, and the stage shows the reason.
///
/// A key goes to the focused widget, then to the widgets around it, then to the stage, and then to
/// the extension. The `settings` example uses an extension for a whole form.
pub trait Extension {
    /// Receives a message from a widget. By default, the message goes to the handler of
    /// [`Stage::on_message`].
    fn message(&mut self, message: Message, stage: &mut Stage) -> Result<(), Refusal> {
        stage.pass_to_handler(message)
    }

    /// Receives an input that no widget took, such as a shortcut. While a dialog is open, the
    /// extension gets no keys or pointer inputs. Return `None` to let the stage respond as it would
    /// alone.
    fn input(&mut self, _: Input, _: &mut Stage) -> Result<Option<Response>, Refusal> {
        Ok(None)
    }

    /// Receives a key's auto-repeat that no widget took. By default, a repeat is treated as a
    /// press.
    fn key_repeated(
        &mut self,
        key: Key,
        modifiers: Modifiers,
        stage: &mut Stage,
    ) -> Result<Option<Response>, Refusal> {
        self.input(Input::Key(key, modifiers), stage)
    }

    /// Paints over the stage's widgets, and under its dialogs.
    fn paint(&mut self, _: &mut Canvas, _: &Stage) {}

    /// Returns the window's title.
    fn title(&self, stage: &Stage) -> String {
        stage.title()
    }

    /// Returns how soon to send [`Input::Tick`], if no widget wants it sooner.
    fn tick_interval(&self) -> Option<Duration> {
        None
    }

    /// Handles an input in place of the widget at `route`. The `ui` module needs this because its
    /// widgets hold no closures.
    #[doc(hidden)]
    fn sealed_intercept(
        &mut self,
        _route: &[Id],
        _: WidgetInput<'_>,
        _: &mut Stage,
        _: Seal,
    ) -> Option<Handled> {
        None
    }
}

/// The extension that a stage uses when it is shown alone.
pub(super) struct NoExtension;

impl Extension for NoExtension {}

/// The [`Screen`] that a [`Stage`] and its [`Extension`] make together.
#[derive(Debug)]
#[non_exhaustive]
pub struct Extended<E> {
    /// The stage.
    pub stage: Stage,
    /// The extension.
    pub extension: E,
}

impl Stage {
    /// Joins the stage to an application's own state and behaviour.
    pub fn extend<E: Extension>(self, extension: E) -> Extended<E> {
        Extended { stage: self, extension }
    }
}

impl<E: Extension> Screen for Extended<E> {
    fn input(&mut self, input: Input) -> Response {
        self.stage.input_pass(&mut self.extension).input(input)
    }

    fn key_repeated(&mut self, key: Key, modifiers: Modifiers) -> Response {
        self.stage.input_pass(&mut self.extension).key_repeated(key, modifiers)
    }

    fn input_method_text(&mut self, text: TextInput<'_>) -> Response {
        self.stage.input_pass(&mut self.extension).text(text)
    }

    fn paint(&mut self, canvas: &mut Canvas) {
        self.stage.paint_with(canvas, &mut self.extension);
    }

    fn title(&self) -> String {
        self.extension.title(&self.stage)
    }

    fn preferred_size(&self) -> (u32, u32) {
        self.stage.preferred_size()
    }

    fn cursor(&self) -> Cursor {
        self.stage.cursor()
    }

    fn input_method_caret(&self) -> Option<Area> {
        self.stage.input_method_caret()
    }

    fn tick_interval(&self) -> Option<Duration> {
        self.stage.tick_interval().into_iter().chain(self.extension.tick_interval()).min()
    }

    fn locate(&self, id: &Id) -> Option<Area> {
        self.stage.locate(id)
    }

    fn sealed_aim_at(&mut self, id: &Id, _: Seal) -> Option<Area> {
        self.stage.input_pass(&mut self.extension).aim_at(id)
    }
}
