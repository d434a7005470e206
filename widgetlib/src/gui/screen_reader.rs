//! Gives a screen's outline to screen readers, through AccessKit.

mod node;
mod text;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, PoisonError},
};

use accesskit::{
    Action, ActionData, ActionHandler, ActionRequest, ActivationHandler, DeactivationHandler, Node,
    NodeId, Role, TreeId, TreeInfo, TreeUpdate,
};
use accesskit_winit::Adapter;
use winit::{
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoopProxy},
    window::{Window, WindowAttributes},
};

use super::user_event::UserEvent;
use crate::{
    screen::{AccessAction, AccessNode, Screen, TextSelection},
    tree::Seal,
};
use text::TextRuns;

const WINDOW: NodeId = NodeId(0);

pub(super) struct ScreenReaderBridge {
    proxy: EventLoopProxy<UserEvent>,
    adapter: Option<Adapter>,
    /// The text runs that screen readers were last given. Their requests name positions in a text
    /// by these runs.
    runs: Arc<Mutex<TextRuns>>,
}

impl ScreenReaderBridge {
    pub(super) fn new(proxy: EventLoopProxy<UserEvent>) -> Self {
        Self { proxy, adapter: None, runs: Arc::default() }
    }

    /// Hides the window at first, because the adapter must be made before the window is shown.
    pub(super) fn prepare(attributes: WindowAttributes) -> WindowAttributes {
        attributes.with_visible(false)
    }

    pub(super) fn attach(&mut self, events: &ActiveEventLoop, window: &Window) {
        let forwarder =
            || RequestForwarder { proxy: self.proxy.clone(), runs: Arc::clone(&self.runs) };
        self.adapter = Some(Adapter::with_direct_handlers(
            events,
            window,
            forwarder(),
            forwarder(),
            forwarder(),
        ));
        window.set_visible(true);
    }

    pub(super) fn process_event(&mut self, window: &Window, event: &WindowEvent) {
        if let Some(adapter) = &mut self.adapter {
            adapter.process_event(window, event);
        }
    }

    /// Sends the screen's outline to screen readers. The outline is not built while no reader is
    /// listening.
    pub(super) fn update(&mut self, screen: &dyn Screen, scale: f64) {
        if let Some(adapter) = &mut self.adapter {
            adapter.update_if_active(|| {
                let (tree, runs) = tree(screen.title(), &screen.sealed_outline(Seal), scale);
                *self.runs.lock().unwrap_or_else(PoisonError::into_inner) = runs;
                tree
            });
        }
    }

    /// Does nothing, because only a web page has work to do between frames.
    pub(super) fn update_between_frames(&mut self, _: &dyn Screen) {}
}

/// Passes a screen reader's requests, which arrive on another thread, to the window.
struct RequestForwarder {
    proxy: EventLoopProxy<UserEvent>,
    runs: Arc<Mutex<TextRuns>>,
}

impl RequestForwarder {
    fn translate(&self, request: ActionRequest) -> Option<AccessAction> {
        Some(match (request.action, request.data) {
            (Action::Click, _) => AccessAction::Click,
            (Action::Focus, _) => AccessAction::Focus,
            (Action::ScrollIntoView, _) => AccessAction::ScrollIntoView,
            (Action::ShowContextMenu, _) => AccessAction::ShowContextMenu,
            (Action::Expand, _) => AccessAction::Expand,
            (Action::Collapse, _) => AccessAction::Collapse,
            (Action::Increment, _) => AccessAction::Increment,
            (Action::Decrement, _) => AccessAction::Decrement,
            (Action::SetValue, Some(ActionData::NumericValue(number))) => {
                AccessAction::SetNumber(number)
            }
            (Action::SetValue, Some(ActionData::Value(text))) => {
                let selection = TextSelection { anchor: text.len(), caret: text.len() };
                AccessAction::SetText { text: text.into(), selection, composed: 0..0 }
            }
            (Action::ReplaceSelectedText, Some(ActionData::Value(text))) => {
                AccessAction::ReplaceSelection(text.into())
            }
            (Action::SetTextSelection, Some(ActionData::SetTextSelection(selection))) => {
                let runs = self.runs.lock().unwrap_or_else(PoisonError::into_inner);
                AccessAction::Select(runs.to_byte_offsets(selection)?)
            }
            _ => return None,
        })
    }
}

impl ActivationHandler for RequestForwarder {
    fn request_initial_tree(&mut self) -> Option<TreeUpdate> {
        _ = self.proxy.send_event(UserEvent::ScreenReaderStarted);
        None
    }
}

impl ActionHandler for RequestForwarder {
    fn do_action(&mut self, request: ActionRequest) {
        let key = request.target_node.0;
        if let Some(action) = self.translate(request) {
            _ = self.proxy.send_event(UserEvent::Access(key, action));
        }
    }
}

impl DeactivationHandler for RequestForwarder {
    fn deactivate_accessibility(&mut self) {}
}

fn tree(title: String, outline: &[AccessNode], scale: f64) -> (TreeUpdate, TextRuns) {
    let mut window = Node::new(Role::Window);
    window.set_label(title);
    let mut nodes = HashMap::from([(WINDOW, window)]);
    let mut runs = TextRuns::default();
    let mut focus = WINDOW;
    for source in outline {
        let id = NodeId(source.key);
        let Some(parent) = nodes.get_mut(&source.parent.map_or(WINDOW, NodeId)) else { continue };
        parent.push_child(id);
        let mut node = node::convert(source, scale);
        nodes.extend(runs.add_to(&mut node, source));
        nodes.insert(id, node);
        if source.is_focused {
            focus = id;
        }
    }
    let update = TreeUpdate {
        nodes: nodes.into_iter().collect(),
        tree: Some(TreeInfo::new(WINDOW)),
        tree_id: TreeId::ROOT,
        focus,
    };
    (update, runs)
}
