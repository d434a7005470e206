//! Gives a screen's outline to screen readers, through AccessKit.

use std::collections::HashMap;

use accesskit::{
    Action, ActionHandler, ActionRequest, ActivationHandler, DeactivationHandler, Live, Node,
    NodeId, Rect, Toggled, TreeId, TreeInfo, TreeUpdate,
};
use accesskit_winit::Adapter;
use winit::{
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoopProxy},
    window::{Window, WindowAttributes},
};

use super::system::Signal;
use crate::{
    screen::{AccessAction, AccessNode, Role, Screen},
    tree::Seal,
};

const WINDOW: NodeId = NodeId(0);

pub(super) struct Reader {
    proxy: EventLoopProxy<Signal>,
    adapter: Option<Adapter>,
}

impl Reader {
    pub(super) fn new(proxy: EventLoopProxy<Signal>) -> Self {
        Self { proxy, adapter: None }
    }

    /// The adapter must be made before the window is shown.
    pub(super) fn prepare(attributes: WindowAttributes) -> WindowAttributes {
        attributes.with_visible(false)
    }

    pub(super) fn attach(&mut self, events: &ActiveEventLoop, window: &Window) {
        let relay = || Relay(self.proxy.clone());
        self.adapter =
            Some(Adapter::with_direct_handlers(events, window, relay(), relay(), relay()));
        window.set_visible(true);
    }

    pub(super) fn note(&mut self, window: &Window, event: &WindowEvent) {
        if let Some(adapter) = &mut self.adapter {
            adapter.process_event(window, event);
        }
    }

    /// It costs nothing while no reader is listening.
    pub(super) fn update(&mut self, screen: &dyn Screen, scale: f64) {
        if let Some(adapter) = &mut self.adapter {
            adapter.update_if_active(|| tree(screen.title(), &screen.sealed_outline(Seal), scale));
        }
    }
}

/// Passes a reader's requests, which come on another thread, to the window.
struct Relay(EventLoopProxy<Signal>);

impl ActivationHandler for Relay {
    fn request_initial_tree(&mut self) -> Option<TreeUpdate> {
        _ = self.0.send_event(Signal::Describe);
        None
    }
}

impl ActionHandler for Relay {
    fn do_action(&mut self, request: ActionRequest) {
        let action = match request.action {
            Action::Click => AccessAction::Click,
            Action::Focus => AccessAction::Focus,
            _ => return,
        };
        _ = self.0.send_event(Signal::Access(request.target_node.0, action));
    }
}

impl DeactivationHandler for Relay {
    fn deactivate_accessibility(&mut self) {}
}

fn tree(title: String, outline: &[AccessNode], scale: f64) -> TreeUpdate {
    let mut window = Node::new(accesskit::Role::Window);
    window.set_label(title);
    let mut nodes = HashMap::from([(WINDOW, window)]);
    for source in outline {
        if let Some(parent) = nodes.get_mut(&source.parent.map_or(WINDOW, NodeId)) {
            parent.push_child(NodeId(source.key));
            nodes.insert(NodeId(source.key), node(source, scale));
        }
    }
    let focus = outline.iter().rfind(|it| it.is_focused).map_or(WINDOW, |it| NodeId(it.key));
    TreeUpdate {
        nodes: nodes.into_iter().collect(),
        tree: Some(TreeInfo::new(WINDOW)),
        tree_id: TreeId::ROOT,
        focus,
    }
}

fn node(source: &AccessNode, scale: f64) -> Node {
    let (mut node, area) = (Node::new(role(source.role)), source.area);
    node.set_bounds(Rect::new(
        area.left * scale,
        area.top * scale,
        area.right * scale,
        area.bottom * scale,
    ));
    match source.role {
        Role::Label => node.set_value(&*source.name),
        _ => node.set_label(&*source.name),
    }
    if !source.value.is_empty() {
        node.set_value(&*source.value);
    }
    match source.role {
        Role::Alert => node.set_live(Live::Assertive),
        Role::Checkbox | Role::RadioButton => node.set_toggled(Toggled::from(source.is_selected)),
        Role::Button | Role::MenuItem if source.is_selected => node.set_toggled(Toggled::True),
        Role::Box | Role::ListItem | Role::Tab => node.set_selected(source.is_selected),
        _ => {}
    }
    let is_pressable = source.role.is_option()
        || matches!(
            source.role,
            Role::Button | Role::Checkbox | Role::ColumnTitle | Role::DropDown | Role::MenuItem
        );
    if !source.is_enabled {
        node.set_disabled();
    } else if is_pressable {
        node.add_action(Action::Click);
    }
    if source.is_enabled
        && !source.role.is_text()
        && !matches!(source.role, Role::Group | Role::MenuBar | Role::Picture)
    {
        node.add_action(Action::Focus);
    }
    node
}

fn role(role: Role) -> accesskit::Role {
    use accesskit::Role as Theirs;
    match role {
        Role::Alert => Theirs::Status,
        Role::Box | Role::Group | Role::Table => Theirs::Group,
        Role::Button => Theirs::Button,
        Role::Canvas | Role::Editor => Theirs::Canvas,
        Role::Checkbox => Theirs::CheckBox,
        Role::ColumnTitle => Theirs::ColumnHeader,
        Role::Dialog => Theirs::Dialog,
        Role::DropDown => Theirs::ComboBox,
        Role::Field => Theirs::TextInput,
        Role::Heading => Theirs::Heading,
        Role::Label => Theirs::Label,
        Role::List => Theirs::ListBox,
        Role::ListItem => Theirs::ListBoxOption,
        Role::Menu => Theirs::Menu,
        Role::MenuBar => Theirs::MenuBar,
        Role::MenuItem => Theirs::MenuItem,
        Role::Picture => Theirs::Image,
        Role::ProgressBar => Theirs::ProgressIndicator,
        Role::RadioButton => Theirs::RadioButton,
        Role::RadioButtons => Theirs::RadioGroup,
        Role::Scroll => Theirs::ScrollView,
        Role::Slider => Theirs::Slider,
        Role::Splitter => Theirs::Splitter,
        Role::Tab => Theirs::Tab,
        Role::Tabs => Theirs::TabList,
        Role::Tooltip => Theirs::Tooltip,
    }
}
