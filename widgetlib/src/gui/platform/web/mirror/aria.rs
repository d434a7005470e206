//! Converts one node of an outline to HTML and ARIA.

use crate::screen::{AccessDetail, AccessNode, Role};

/// The style of a `<div>`. An element with `overflow: clip` cannot be scrolled, so its children
/// never leave their widgets' positions. Older browsers know only `overflow: hidden`.
const BOX_STYLE: &str = "position: absolute; overflow: hidden; overflow: clip; outline: none; \
    touch-action: inherit; white-space: pre-wrap;";
/// The style of an `<input>` or a `<textarea>`. An iPhone zooms in on a field whose text is under
/// 16 pixels. Verdana is as wide as DejaVu Sans, so an input method's list opens near the caret.
const CONTROL_STYLE: &str = "position: absolute; box-sizing: border-box; margin: 0; border: 0; \
    padding: 6px 9px; font: 16px/1.3 'DejaVu Sans', Verdana, sans-serif; resize: none; \
    filter: opacity(0); caret-color: transparent; cursor: inherit; touch-action: inherit; \
    -webkit-user-select: text; user-select: text;";

#[derive(Default)]
pub(super) struct AriaMarkup {
    pub(super) attributes: Vec<(&'static str, String)>,
    pub(super) text: String,
    /// The element's style, apart from its position and size.
    pub(super) style: String,
}

pub(super) fn tag(node: &AccessNode) -> &'static str {
    match (node.role, &node.detail) {
        (Role::Field, AccessDetail::Text { is_multiline: true, .. }) => "textarea",
        (Role::Field | Role::Slider, _) => "input",
        _ => "div",
    }
}

/// Whether the node's element is one of the browser's own controls.
fn is_control(node: &AccessNode) -> bool {
    tag(node) != "div"
}

pub(super) fn markup(node: &AccessNode) -> AriaMarkup {
    let mut markup = AriaMarkup { style: style(node), ..AriaMarkup::default() };
    if let Some(role) = role(node) {
        markup.set("role", role);
    }
    markup.add_text(node);
    markup.add_states(node);
    markup.add_detail(node);
    markup
}

fn style(node: &AccessNode) -> String {
    let usual = if is_control(node) { CONTROL_STYLE } else { BOX_STYLE };
    let more = match node.detail {
        // A table's title row lies over the rows that have scrolled under it.
        AccessDetail::Row(0) => "z-index: 1",
        AccessDetail::Table { .. } => "isolation: isolate",
        // A disabled control would swallow the wheel.
        _ if is_control(node) && !node.is_enabled => "pointer-events: none",
        _ => "",
    };
    format!("{usual} {more}")
}

impl AriaMarkup {
    fn set(&mut self, name: &'static str, value: impl ToString) {
        self.attributes.push((name, value.to_string()));
    }

    fn add_text(&mut self, node: &AccessNode) {
        // Screen readers go through a page by its text, so a widget that shows its name has that
        // name as its text.
        let shows_name =
            node.role.is_option() || matches!(node.role, Role::Button | Role::MenuItem);
        if node.role.is_text() || shows_name {
            self.text.clone_from(&node.name);
        }
        if !node.role.is_text() && !node.name.is_empty() {
            self.set("aria-label", &node.name);
        }
        match node.role {
            _ if node.value.is_empty() => {}
            Role::DropDown => self.text.clone_from(&node.value),
            Role::MenuItem => self.set("aria-keyshortcuts", node.value.replace("Ctrl", "Control")),
            Role::ColumnTitle => self.set("aria-sort", &node.value),
            Role::ProgressBar | Role::Slider | Role::Splitter => {
                self.set("aria-valuetext", &node.value)
            }
            _ => {}
        }
        if !node.description.is_empty() {
            self.set("aria-description", &node.description);
        }
    }

    fn add_states(&mut self, node: &AccessNode) {
        match node.role {
            Role::Checkbox | Role::RadioButton => self.set("aria-checked", node.is_selected),
            Role::MenuItem if node.is_selected => self.set("aria-checked", true),
            Role::Button if node.is_selected => self.set("aria-pressed", true),
            Role::ListItem | Role::Tab if node.can_click => {
                self.set("aria-selected", node.is_selected)
            }
            Role::Box => {
                self.set("aria-roledescription", "box");
                self.set("aria-current", node.is_selected);
            }
            Role::Heading => self.set("aria-level", 2),
            Role::Slider => self.set("type", "range"),
            Role::Field => self.set("autocomplete", "off"),
            _ => {}
        }
        if node.is_invalid {
            self.set("aria-invalid", true);
        }
        if !node.is_enabled {
            self.set(if is_control(node) { "disabled" } else { "aria-disabled" }, true);
        }
        // The toolkit moves the focus on Tab, so no element is one of the browser's Tab stops.
        if node.can_focus || node.is_focused {
            self.set("tabindex", -1);
        }
    }

    fn add_detail(&mut self, node: &AccessNode) {
        match node.detail {
            AccessDetail::Number { min, max, step, .. } if node.role == Role::Slider => {
                self.set("min", min);
                self.set("max", max);
                self.set("step", step);
            }
            AccessDetail::Number { value, min, max, .. } => {
                self.set("aria-valuenow", value);
                self.set("aria-valuemin", min);
                self.set("aria-valuemax", max);
            }
            AccessDetail::Popup { is_open } => {
                self.set(
                    "aria-haspopup",
                    if node.role == Role::DropDown { "listbox" } else { "menu" },
                );
                self.set("aria-expanded", is_open);
            }
            AccessDetail::Item { index, count, .. } => {
                self.set("aria-posinset", index + 1);
                self.set("aria-setsize", count);
            }
            AccessDetail::Table { rows, columns, selects_many } => {
                self.set("aria-rowcount", rows);
                self.set("aria-colcount", columns);
                self.set("aria-multiselectable", selects_many);
            }
            AccessDetail::Row(row) => self.set("aria-rowindex", row + 1),
            AccessDetail::Cell { column, .. } => self.set("aria-colindex", column + 1),
            AccessDetail::None
            | AccessDetail::List { .. }
            | AccessDetail::Text { .. }
            | AccessDetail::Status => {}
        }
    }
}

fn role(node: &AccessNode) -> Option<&'static str> {
    Some(match (node.role, &node.detail) {
        (Role::Alert, AccessDetail::Status) => "status",
        (Role::Alert, _) => "alert",
        (Role::Group, AccessDetail::Row(_)) => "row",
        (Role::Group | Role::Scroll, _) if node.name.is_empty() => return None,
        (Role::Box | Role::Group | Role::Scroll, _) => "group",
        (Role::Button, _) => "button",
        // In the role `application`, a screen reader leaves the arrows and the letters to the page.
        (Role::Canvas | Role::Editor, _) => "application",
        (Role::Checkbox, _) => "checkbox",
        (Role::ColumnTitle, _) => "columnheader",
        (Role::Dialog, _) => "dialog",
        (Role::DropDown, _) => "combobox",
        (Role::Field | Role::Slider, _) => return None,
        (Role::Heading, _) => "heading",
        (Role::Label, _) => "paragraph",
        (Role::List, AccessDetail::List { is_selectable: false, .. }) => "list",
        (Role::List, _) => "listbox",
        (Role::ListItem, AccessDetail::Cell { .. }) => "gridcell",
        (Role::ListItem, AccessDetail::Item { is_selectable: false, .. }) => "listitem",
        (Role::ListItem, _) => "option",
        (Role::Menu, _) => "menu",
        (Role::MenuBar, _) => "menubar",
        (Role::MenuItem, _) if node.is_selected => "menuitemcheckbox",
        (Role::MenuItem, _) => "menuitem",
        (Role::Picture, _) => "img",
        (Role::ProgressBar, _) => "progressbar",
        (Role::RadioButton, _) => "radio",
        (Role::RadioButtons, _) => "radiogroup",
        (Role::Splitter, _) => "separator",
        (Role::Tab, _) => "tab",
        (Role::Table, _) => "grid",
        (Role::Tabs, _) => "tablist",
        (Role::Tooltip, _) => "tooltip",
    })
}
