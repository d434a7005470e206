//! Builds the accessibility tree, which is the view as a screen reader sees it.

use foldhash::{HashMap, HashSet};

use super::{
    app::App,
    description::{Description, Role, key_of},
    layout::{Backdrop, FrameLayer, ViewFrame},
    memory::Memory,
    parts::text_detail,
    running::Running,
};
use crate::{
    geometry::Area,
    screen::{AccessDetail, AccessNode},
    tree::Id,
};

impl<A: App> Running<A> {
    /// Returns the tree's nodes. A dialog hides the layers under it, but a menu does not. Alerts
    /// and statuses are included from every layer.
    pub(super) fn access_tree(&self) -> Vec<AccessNode> {
        let frame = &self.runtime.frame;
        let mut tree = AccessTreeBuilder::new(frame, &self.runtime.memory);
        let lowest = frame.layers.iter().rposition(|layer| layer.backdrop != Backdrop::Shadow);
        let shown = &frame.layers[lowest.unwrap_or(0)..];
        for layer in shown {
            tree.add_layer(layer.root.id());
        }
        tree.add_live_regions(shown);
        tree.nodes
    }
}

struct AccessTreeBuilder<'a> {
    frame: &'a ViewFrame,
    memory: &'a Memory,
    details: HashMap<&'a Id, &'a AccessDetail>,
    tooltips: HashMap<&'a Id, &'a String>,
    /// The keys of the tables' rows that have nodes.
    rows: HashSet<u64>,
    /// The index of the node that has the focus, among those added so far.
    focus: Option<usize>,
    nodes: Vec<AccessNode>,
}

/// A widget that contains the widgets that follow it, up to the one at the index `last`.
struct Ancestor<'a> {
    widget: &'a Description,
    last: usize,
}

impl<'a> AccessTreeBuilder<'a> {
    fn new(frame: &'a ViewFrame, memory: &'a Memory) -> Self {
        Self {
            frame,
            memory,
            details: frame.details.iter().map(|(id, detail)| (id, detail)).collect(),
            tooltips: frame.tooltips.iter().map(|(id, text)| (id, text)).collect(),
            rows: HashSet::default(),
            focus: None,
            nodes: Vec::new(),
        }
    }

    fn add_layer(&mut self, layer: &Id) {
        let mut ancestors: Vec<Ancestor<'_>> = Vec::new();
        for (index, widget) in self.frame.descriptions.iter().enumerate() {
            ancestors.retain(|ancestor| index <= ancestor.last);
            if widget.layer != *layer || is_redundant(widget, &ancestors) {
                continue;
            }
            self.add_widget(widget, &ancestors);
            ancestors.push(Ancestor { widget, last: index + widget.descendant_count });
        }
    }

    fn add_widget(&mut self, widget: &Description, ancestors: &[Ancestor<'_>]) {
        // Screen readers do not look inside a button, so its contents become its siblings.
        let parent = ancestors
            .iter()
            .map(|ancestor| ancestor.widget)
            .rfind(|parent| parent.role != Role::Button);
        let mut node = self.node_of(widget, parent);
        if let (AccessDetail::Cell { row, .. }, Some(table)) = (&node.detail, parent) {
            node.parent = Some(self.row_of(table, *row, widget.area));
        }
        // A list or a table keeps the keyboard focus, but a screen reader must announce its current
        // option.
        let is_current = match node.detail {
            AccessDetail::Cell { is_current, .. } => is_current,
            _ => widget.role.is_option() && widget.is_selected,
        };
        let group = ancestors.iter().rfind(|ancestor| ancestor.widget.takes_keys);
        let is_group_focused = group.is_some_and(|group| group.widget.is_focused);
        let parent_key = node.parent;
        self.push(node, widget.is_focused || is_current && is_group_focused);

        if let Some(problem) = &widget.problem {
            self.nodes.push(alert_under(widget, parent_key, problem));
        }
        for (_, list) in self.frame.box_listers.iter().filter(|(id, _)| *id == widget.id) {
            for node in list(self.memory) {
                let has_focus = node.is_selected && widget.is_focused;
                self.push(node, has_focus);
            }
        }
    }

    fn push(&mut self, mut node: AccessNode, has_focus: bool) {
        if has_focus && let Some(earlier) = self.focus.replace(self.nodes.len()) {
            self.nodes[earlier].is_focused = false;
        }
        node.is_focused = has_focus;
        self.nodes.push(node);
    }

    fn node_of(&self, widget: &Description, parent: Option<&Description>) -> AccessNode {
        let detail = self.detail_of(widget);
        let role = self.role_of(widget, parent);
        let can_click = match detail {
            AccessDetail::Item { is_selectable: false, .. } => {
                self.frame.hover_sensitive.contains(&widget.id)
            }
            _ => role.is_option() || is_pressable(role),
        };
        let tooltip = self.tooltips.get(&widget.id).copied();
        let parent_key = parent.map(|parent| key_of(&parent.id));
        AccessNode {
            detail,
            name: widget.name.clone(),
            value: widget.value.clone(),
            description: widget.problem.as_ref().or(tooltip).cloned().unwrap_or_default(),
            is_enabled: widget.is_enabled,
            is_invalid: widget.problem.is_some(),
            is_selected: widget.is_selected,
            can_focus: widget.is_enabled && (widget.takes_keys || role.is_option()),
            can_click: widget.is_enabled && can_click,
            ..AccessNode::new(key_of(&widget.id), parent_key, role, widget.area)
        }
    }

    /// Returns the role to report. Screen readers expect a drop-down to open a list, and a menu bar
    /// to hold menu items.
    fn role_of(&self, widget: &Description, parent: Option<&Description>) -> Role {
        match widget.role {
            Role::Menu if self.is_drop_down_open() => Role::List,
            Role::MenuItem if self.is_drop_down_open() => Role::ListItem,
            Role::Button if parent.is_some_and(|bar| bar.role == Role::MenuBar) => Role::MenuItem,
            Role::Heading if self.details.contains_key(&widget.id) => Role::ColumnTitle,
            role => role,
        }
    }

    fn is_drop_down_open(&self) -> bool {
        let mut widgets = self.frame.descriptions.iter();
        widgets.any(|widget| widget.role == Role::DropDown && self.memory.has_menu_open(&widget.id))
    }

    fn detail_of(&self, widget: &Description) -> AccessDetail {
        let id = &widget.id;
        let has_menu = widget.role == Role::DropDown || self.memory.menu_buttons.find(id).is_some();
        if let Some(&detail) = self.details.get(id) {
            detail.clone()
        } else if has_menu {
            AccessDetail::Popup { is_open: self.memory.has_menu_open(id) }
        } else {
            text_detail(id, self.memory).unwrap_or(AccessDetail::None)
        }
    }

    /// Returns the key of a table's row, and adds the row's node before its first cell.
    fn row_of(&mut self, table: &Description, row: usize, cell: Area) -> u64 {
        let key = key_of(&(&table.id, row));
        if self.rows.insert(key) {
            let area = Area { top: cell.top, bottom: cell.bottom, ..table.area };
            let node = AccessNode::new(key, Some(key_of(&table.id)), Role::Group, area);
            self.nodes.push(AccessNode { detail: AccessDetail::Row(row), ..node });
        }
        key
    }

    /// Adds each editor's status, and the alerts that are in none of the `shown` layers. These
    /// nodes stay while a dialog comes and goes, so that a screen reader announces only their
    /// changes.
    fn add_live_regions(&mut self, shown: &[FrameLayer]) {
        let is_shown =
            |widget: &Description| shown.iter().any(|layer| *layer.root.id() == widget.layer);
        for widget in &self.frame.descriptions {
            let node = match widget.role {
                Role::Editor => AccessNode {
                    key: key_of(&(&widget.id, "status")),
                    detail: AccessDetail::Status,
                    ..alert_under(widget, None, &widget.value)
                },
                Role::Alert if !is_shown(widget) => {
                    AccessNode { area: bottom_edge(widget), ..self.node_of(widget, None) }
                }
                _ => continue,
            };
            self.nodes.push(node);
        }
    }
}

fn is_pressable(role: Role) -> bool {
    use Role::{Button, Checkbox, ColumnTitle, DropDown, MenuItem};
    matches!(role, Button | Checkbox | ColumnTitle | DropDown | MenuItem)
}

/// Whether a widget tells a screen reader nothing new. The name of a button or of a list's row is
/// already made of its labels.
fn is_redundant(widget: &Description, ancestors: &[Ancestor<'_>]) -> bool {
    let is_named_by_labels =
        |ancestor: &Ancestor<'_>| matches!(ancestor.widget.role, Role::Button | Role::ListItem);
    match widget.role {
        Role::Label => ancestors.iter().any(is_named_by_labels),
        Role::Picture => widget.name.is_empty(),
        _ => false,
    }
}

fn alert_under(widget: &Description, parent: Option<u64>, text: &str) -> AccessNode {
    let area = bottom_edge(widget);
    let node = AccessNode::new(key_of(&(&widget.id, "problem")), parent, Role::Alert, area);
    AccessNode { name: text.into(), ..node }
}

/// Returns the strip in which a widget's alert is placed. The alert covers nothing there, which
/// matters to a screen reader that finds things by touch.
fn bottom_edge(widget: &Description) -> Area {
    Area { top: widget.area.bottom - 1.0, ..widget.area }
}
