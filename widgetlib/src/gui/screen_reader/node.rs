//! Converts one node of an outline to an AccessKit node.

use accesskit::{Action, HasPopup, Invalid, Live, Node, Rect, SortDirection, Toggled};

use crate::screen::{AccessDetail, AccessNode, Role};

pub(super) fn convert(source: &AccessNode, scale: f64) -> Node {
    let mut node = Node::new(role(source));
    let area = source.area;
    let [left, top, right, bottom] =
        [area.left, area.top, area.right, area.bottom].map(|edge| edge * scale);
    node.set_bounds(Rect::new(left, top, right, bottom));
    add_text(&mut node, source);
    add_states(&mut node, source);
    add_detail(&mut node, source);
    add_actions(&mut node, source);
    node
}

fn add_text(node: &mut Node, source: &AccessNode) {
    match source.role {
        Role::Label => node.set_value(&*source.name),
        _ => node.set_label(&*source.name),
    }
    match (source.role, &*source.value) {
        // A field's value is in its text runs.
        (Role::Field, _) | (_, "") => {}
        (Role::MenuItem, keys) => node.set_keyboard_shortcut(keys),
        (Role::ColumnTitle, "ascending") => node.set_sort_direction(SortDirection::Ascending),
        (Role::ColumnTitle, _) => node.set_sort_direction(SortDirection::Descending),
        (_, value) => node.set_value(value),
    }
    if !source.description.is_empty() {
        node.set_description(&*source.description);
    }
}

fn add_states(node: &mut Node, source: &AccessNode) {
    match source.role {
        Role::Alert if source.detail == AccessDetail::Status => node.set_live(Live::Polite),
        Role::Alert => node.set_live(Live::Assertive),
        Role::Checkbox | Role::RadioButton => node.set_toggled(Toggled::from(source.is_selected)),
        Role::Button | Role::MenuItem if source.is_selected => node.set_toggled(Toggled::True),
        Role::Box | Role::ListItem | Role::Tab if source.can_click => {
            node.set_selected(source.is_selected)
        }
        Role::Dialog => node.set_modal(),
        _ => {}
    }
    if source.is_invalid {
        node.set_invalid(Invalid::True);
    }
    if !source.is_enabled {
        node.set_disabled();
    }
}

fn add_detail(node: &mut Node, source: &AccessNode) {
    match source.detail {
        AccessDetail::Number { value, min, max, step } => {
            node.set_numeric_value(value);
            node.set_min_numeric_value(min);
            node.set_max_numeric_value(max);
            node.set_numeric_value_step(step);
        }
        AccessDetail::Popup { is_open } => {
            node.set_expanded(is_open);
            node.set_has_popup(if source.role == Role::DropDown {
                HasPopup::Listbox
            } else {
                HasPopup::Menu
            });
        }
        AccessDetail::Item { index, .. } => node.set_position_in_set(index),
        AccessDetail::Table { rows, columns, selects_many } => {
            node.set_row_count(rows);
            node.set_column_count(columns);
            if selects_many {
                node.set_multiselectable();
            }
        }
        AccessDetail::Row(row) => node.set_row_index(row),
        AccessDetail::Cell { row, column, .. } => {
            node.set_row_index(row);
            node.set_column_index(column);
        }
        AccessDetail::List { count, .. } => node.set_size_of_set(count),
        AccessDetail::None | AccessDetail::Text { .. } | AccessDetail::Status => {}
    }
}

fn add_actions(node: &mut Node, source: &AccessNode) {
    node.add_action(Action::ScrollIntoView);
    if source.can_click {
        node.add_action(Action::Click);
    }
    if !source.can_focus {
        return;
    }
    let own: &[Action] = match source.detail {
        AccessDetail::Text { .. } => {
            &[Action::SetValue, Action::ReplaceSelectedText, Action::SetTextSelection]
        }
        AccessDetail::Number { .. } => &[Action::SetValue, Action::Increment, Action::Decrement],
        AccessDetail::Popup { is_open: true } => &[Action::Collapse],
        AccessDetail::Popup { is_open: false } => &[Action::Expand],
        _ => &[],
    };
    for &action in [Action::Focus, Action::ShowContextMenu].iter().chain(own) {
        node.add_action(action);
    }
}

fn role(source: &AccessNode) -> accesskit::Role {
    use accesskit::Role as AccessKitRole;
    match (source.role, &source.detail) {
        (Role::Alert, _) => AccessKitRole::Status,
        (Role::Group, AccessDetail::Row(_)) => AccessKitRole::Row,
        (Role::Box | Role::Group, _) => AccessKitRole::Group,
        (Role::Button, _) => AccessKitRole::Button,
        (Role::Canvas | Role::Editor, _) => AccessKitRole::Canvas,
        (Role::Checkbox, _) => AccessKitRole::CheckBox,
        (Role::ColumnTitle, _) => AccessKitRole::ColumnHeader,
        (Role::Dialog, _) => AccessKitRole::Dialog,
        (Role::DropDown, _) => AccessKitRole::ComboBox,
        (Role::Field, AccessDetail::Text { is_multiline: true, .. }) => {
            AccessKitRole::MultilineTextInput
        }
        (Role::Field, _) => AccessKitRole::TextInput,
        (Role::Heading, _) => AccessKitRole::Heading,
        (Role::Label, _) => AccessKitRole::Label,
        (Role::List, AccessDetail::List { is_selectable: false, .. }) => AccessKitRole::List,
        (Role::List, _) => AccessKitRole::ListBox,
        (Role::ListItem, AccessDetail::Cell { .. }) => AccessKitRole::GridCell,
        (Role::ListItem, AccessDetail::Item { is_selectable: false, .. }) => {
            AccessKitRole::ListItem
        }
        (Role::ListItem, _) => AccessKitRole::ListBoxOption,
        (Role::Menu, _) => AccessKitRole::Menu,
        (Role::MenuBar, _) => AccessKitRole::MenuBar,
        (Role::MenuItem, _) if source.is_selected => AccessKitRole::MenuItemCheckBox,
        (Role::MenuItem, _) => AccessKitRole::MenuItem,
        (Role::Picture, _) => AccessKitRole::Image,
        (Role::ProgressBar, _) => AccessKitRole::ProgressIndicator,
        (Role::RadioButton, _) => AccessKitRole::RadioButton,
        (Role::RadioButtons, _) => AccessKitRole::RadioGroup,
        (Role::Scroll, _) => AccessKitRole::ScrollView,
        (Role::Slider, _) => AccessKitRole::Slider,
        (Role::Splitter, _) => AccessKitRole::Splitter,
        (Role::Tab, _) => AccessKitRole::Tab,
        (Role::Table, _) => AccessKitRole::Grid,
        (Role::Tabs, _) => AccessKitRole::TabList,
        (Role::Tooltip, _) => AccessKitRole::Tooltip,
    }
}
