//! The mirror's elements, which are changed only where the outline has changed.

use foldhash::HashMap;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, Text};

use super::{aria, dom, editing, overlay::MirrorOverlay};
use crate::{
    geometry::{Area, Point},
    screen::AccessNode,
};

#[derive(Default)]
pub(super) struct MirrorElements {
    /// The outline that was last shown. Each of its nodes has an element.
    outline: Vec<AccessNode>,
    entries: HashMap<u64, MirrorElement>,
}

struct MirrorElement {
    element: HtmlElement,
    tag: &'static str,
    /// The element's own text, which comes before its children.
    text: Text,
    markup: aria::AriaMarkup,
    /// The element's area, measured from its parent's corner.
    area: Option<Area>,
}

impl MirrorElements {
    pub(super) fn show(&mut self, outline: Vec<AccessNode>, overlay: &MirrorOverlay) {
        if outline == self.outline {
            return;
        }
        let earlier = by_key(&self.outline);
        let current = by_key(&outline);
        let is_gone = |key: &u64, entry: &mut MirrorElement| {
            current.get(key).is_none_or(|node| aria::tag(node) != entry.tag)
        };
        for (_, gone) in self.entries.extract_if(is_gone) {
            gone.element.remove();
        }

        let link = |node: &AccessNode| (node.key, node.parent);
        let is_in_order = self.entries.len() == outline.len()
            && outline.iter().map(link).eq(self.outline.iter().map(link));
        for node in &outline {
            let entry =
                self.entries.entry(node.key).or_insert_with(|| MirrorElement::new(node, overlay));
            if earlier.get(&node.key) != Some(&node) {
                entry.show(node);
            }
            let parent = node.parent.and_then(|key| current.get(&key));
            let corner = parent.map(|parent| parent.area.corner()).unwrap_or_default();
            entry.place(node.area.shifted(Point::default() - corner));
        }
        self.outline = outline;
        if !is_in_order {
            self.put_in_order(&overlay.root);
        }
    }

    pub(super) fn focused(&self) -> Option<(&HtmlElement, &AccessNode)> {
        let node = self.outline.iter().find(|node| node.is_focused)?;
        Some((&self.entries.get(&node.key)?.element, node))
    }

    /// Orders the elements as the outline does. Only those that are out of order are moved, because
    /// a screen reader loses its position in an element that moves.
    fn put_in_order(&self, root: &HtmlElement) {
        let element = |key: u64| self.entries.get(&key).map(|entry| &entry.element);
        let mut last_children: HashMap<Option<u64>, &HtmlElement> = HashMap::default();
        for node in &self.outline {
            let Some(child) = element(node.key) else { continue };
            let parent = node.parent.and_then(element).unwrap_or(root);
            let in_its_place = match last_children.insert(node.parent, child) {
                Some(previous) => previous.next_element_sibling(),
                None => parent.first_element_child(),
            };
            if in_its_place.as_ref() != Some(&**child) {
                _ = parent.insert_before(child, in_its_place.as_deref());
            }
        }
    }
}

fn by_key(outline: &[AccessNode]) -> HashMap<u64, &AccessNode> {
    outline.iter().map(|node| (node.key, node)).collect()
}

impl MirrorElement {
    fn new(node: &AccessNode, overlay: &MirrorOverlay) -> Self {
        let tag = aria::tag(node);
        let element: HtmlElement =
            overlay.document.create_element(tag).expect("the tag is valid").unchecked_into();
        _ = element.set_attribute(dom::KEY, &node.key.to_string());
        let text = overlay.document.create_text_node("");
        _ = element.append_child(&text);
        Self { element, tag, text, markup: aria::AriaMarkup::default(), area: None }
    }

    fn show(&mut self, node: &AccessNode) {
        let markup = aria::markup(node);
        for (name, _) in &self.markup.attributes {
            if markup.attributes.iter().all(|(kept, _)| kept != name) {
                _ = self.element.remove_attribute(name);
            }
        }
        for attribute @ (name, value) in &markup.attributes {
            if !self.markup.attributes.contains(attribute) {
                _ = self.element.set_attribute(name, value);
            }
        }
        if markup.text != self.markup.text {
            self.text.set_data(&markup.text);
        }
        if markup.style != self.markup.style {
            self.element.style().set_css_text(&markup.style);
            self.area = None;
        }
        // The focused control may be in the middle of an edit, so `editing::sync_focused` updates
        // it instead.
        if !node.is_focused {
            editing::show_value(&self.element, node);
        }
        self.markup = markup;
    }

    fn place(&mut self, area: Area) {
        if self.area.replace(area) == Some(area) {
            return;
        }
        let style = self.element.style();
        let lengths = [
            ("left", area.left),
            ("top", area.top),
            ("width", area.width()),
            ("height", area.height()),
        ];
        for (property, length) in lengths {
            _ = style.set_property(property, &format!("{length:.1}px"));
        }
    }
}
