mod as_screen;
mod focus;
mod input_pass;
mod layer;
mod paint;
mod replace;
mod views;

use std::fmt;

use crate::{
    geometry::{Area, Point},
    screen::Dialog,
    tree::{Child, Id, Message, Refusal, Sense, Widget},
};
use layer::{Route, StageLayer, search};

const STATUS_HEIGHT: f64 = 28.0;

type StageHandler = dyn FnMut(Message, &mut Child) -> Result<(), Refusal>;

/// The ready-made [`Screen`](crate::Screen). A stage shows one widget tree and any dialogs over it,
/// routes the pointer and the keys to their widgets, and shows the reason when a change is refused.
///
/// Methods that take an id use the first widget with it, looking in the top dialog first.
pub struct Stage {
    /// The first layer is the page, and each later one is an open dialog.
    layers: Vec<StageLayer>,
    window: Option<Area>,
    /// The pointer's position, while it is in the window.
    position: Option<Point>,
    /// The pointer's last known position, which a drag needs even after the pointer has left.
    last_position: Point,
    is_shift_held: bool,
    refusal: Option<Refusal>,
    is_quitting: bool,
    /// Whether Tab stops at either end, instead of wrapping round.
    has_tab_exits: bool,
    /// After Tab has gone past an end, this holds whether it went backwards.
    tab_exit: Option<bool>,
    handler: Box<StageHandler>,
}

impl Stage {
    /// Creates a stage that shows `root` at one logical pixel to a unit, with the root's id as the
    /// title. A [`Flow`](crate::Flow) or a [`ScrollArea`](crate::ScrollArea) fills the window, and
    /// scrolls if it needs more room.
    pub fn new(root: impl Into<Child>) -> Self {
        Self {
            layers: vec![StageLayer::new(root.into(), None)],
            window: None,
            position: None,
            last_position: Point::default(),
            is_shift_held: false,
            refusal: None,
            is_quitting: false,
            has_tab_exits: false,
            tab_exit: None,
            handler: Box::new(|_, _| Ok(())),
        }
    }

    /// Sets the handler for the messages that actions send. The handler is outside every capsule,
    /// so it may do anything. If it fails, the tree goes back to how it was before the press.
    #[must_use]
    pub fn on_message(
        self,
        handler: impl FnMut(Message, &mut Child) -> Result<(), Refusal> + 'static,
    ) -> Self {
        Self { handler: Box::new(handler), ..self }
    }

    /// Returns the current tree.
    pub fn root(&self) -> &Child {
        self.layers[0].page()
    }

    /// Returns the reason that the last click or key was refused, if it was.
    pub fn refusal(&self) -> Option<&Refusal> {
        self.refusal.as_ref()
    }

    /// Returns the widget with this id, if it is a `W`.
    pub fn find<W: Widget>(&self, id: impl Into<Id>) -> Option<&W> {
        let id: Id = id.into();
        let (widget, _) = self.layers.iter().rev().find_map(|layer| search(&layer.root, &id))?;
        widget.downcast_ref()
    }

    /// Puts `widget` in place of the one with the same id. Each container around it checks the
    /// result, and a [`Stack`](crate::Stack) makes room for it.
    pub fn replace(&mut self, widget: impl Into<Child>) -> Result<(), Refusal> {
        let widget: Child = widget.into();
        let (level, route) = self.route_to(widget.id())?;
        let layer = &mut self.layers[level];
        let mut root = layer.root.clone();
        replace::replace(&mut root, &route, &widget)?;
        root.check_depth()?;
        layer.root = root;
        layer.refresh(self.window);
        Ok(())
    }

    /// Gives a widget the keyboard focus. A widget under a dialog gets it when the dialog closes.
    pub fn focus(&mut self, id: impl Into<Id>) -> Result<(), Refusal> {
        let (level, route) = self.route_to(&id.into())?;
        self.layers[level].focus = Some(route);
        Ok(())
    }

    /// Returns the id of the widget that has the keyboard focus.
    pub fn focused(&self) -> Option<&Id> {
        self.top().focused().map(|(drawn, _)| drawn.id())
    }

    /// Shows a dialog over everything else. The focus goes to its first widget that senses keys, or
    /// else to its [Enter button](Dialog::on_enter), or else to its first Tab stop.
    pub fn open_dialog(&mut self, dialog: Dialog) {
        let on_enter = dialog.rules.on_enter.clone();
        let mut layer = StageLayer::new(dialog.panel, Some(dialog.rules));
        layer.refresh(self.window);
        let first_field = layer.all_sensing(Sense::Keys).into_iter().next();
        layer.focus = first_field.or_else(|| layer.display.route_to(&on_enter?));
        if layer.focus.is_none() {
            layer.pass_focus(false);
        }
        self.layers.push(layer);
    }

    /// Closes the top dialog, if one is open. The focus goes back to where it was.
    pub fn close_dialog(&mut self) {
        if self.has_dialog() {
            self.layers.pop();
        }
    }

    /// Returns whether a dialog is open.
    pub fn has_dialog(&self) -> bool {
        self.layers.len() > 1
    }

    /// Closes the window, once the current input has been handled.
    pub fn quit(&mut self) {
        self.is_quitting = true;
    }

    pub(super) fn pass_to_handler(&mut self, message: Message) -> Result<(), Refusal> {
        self.layers[0].change_page(|page| (self.handler)(message, page))
    }

    fn top_level(&self) -> usize {
        self.layers.len() - 1
    }

    fn top(&self) -> &StageLayer {
        &self.layers[self.top_level()]
    }

    fn top_mut(&mut self) -> &mut StageLayer {
        let level = self.top_level();
        &mut self.layers[level]
    }

    fn route_to(&self, id: &Id) -> Result<(usize, Route), Refusal> {
        let mut layers = self.layers.iter().enumerate().rev();
        let found = layers.find_map(|(level, layer)| Some((level, search(&layer.root, id)?.1)));
        let (level, mut route) = found.ok_or_else(|| Refusal::NotFound(id.clone()))?;
        route.reverse();
        Ok((level, route))
    }

    fn refresh(&mut self) {
        for layer in &mut self.layers {
            layer.refresh(self.window);
        }
    }

    fn differs_from(&self, layers: &[StageLayer]) -> bool {
        self.layers.len() != layers.len()
            || self.layers.iter().zip(layers).any(|(now, then)| !now.root.is_same(&then.root))
    }

    /// Records what is under the pointer, and returns whether that has changed.
    fn update_hover(&mut self) -> bool {
        let top = self.top_level();
        let mut has_changed = false;
        for (level, layer) in self.layers.iter_mut().enumerate() {
            let position = self.position.filter(|_| level == top);
            let route = position.map(|point| layer.display.hit(point)).unwrap_or_default();
            has_changed |= layer.pointer.hover(route);
        }
        has_changed
    }
}

impl fmt::Debug for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stage").field("root", self.root()).finish_non_exhaustive()
    }
}
