//! A scene: the boxes that a run starts from.

pub(crate) mod building;
mod canonical;
mod chunks;
mod color;
mod fields;
mod link;
mod read;
mod write;

use std::collections::HashMap;

use capsule_widgets::{Color, Id, Mode, Rect, SafeMovable, SafeMovableBuilder};

pub use color::NamedColor;

use crate::{
    error::Result,
    formats::{digest::Digest, files::Source},
};

/// Boxes that form one tree, in the order of their file.
#[derive(Debug, PartialEq)]
pub struct Scene {
    boxes: Vec<BoxSpec>,
    root: usize,
    children: Vec<Vec<usize>>,
    numbers: HashMap<Id, usize>,
    pub(crate) margins: Margins,
}

/// The comments that open and close a file, and belong to no box.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Margins {
    top: String,
    bottom: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BoxSpec {
    pub id: Id,
    /// The parent's number: its place in the list.
    pub parent: Option<usize>,
    pub bounds: Rect,
    pub color: Option<NamedColor>,
    pub buttons: bool,
    /// The file's comments about it, one to a line, kept for when it is saved.
    pub comments: String,
}

impl BoxSpec {
    pub(crate) fn new(id: Id, parent: Option<usize>, bounds: Rect) -> Self {
        Self { id, parent, bounds, color: None, buttons: parent.is_some(), comments: String::new() }
    }

    /// `depth`, 0 for the root, picks the colour if none is given.
    pub(crate) fn builder(&self, depth: usize, mode: Mode) -> SafeMovableBuilder {
        let builder = self.builder_without_buttons(depth, mode);
        if self.buttons { builder.arrows() } else { builder }
    }

    fn builder_without_buttons(&self, depth: usize, mode: Mode) -> SafeMovableBuilder {
        SafeMovable::builder(self.id.clone(), self.bounds).color(self.color_at(depth)).mode(mode)
    }

    pub(crate) fn color_at(&self, depth: usize) -> Color {
        self.color.as_ref().map_or(color::by_depth(depth), NamedColor::color)
    }
}

impl Scene {
    /// Reads a scene, and makes sure that its layout is valid.
    pub fn parse(source: &Source) -> Result<Self> {
        if source.has_separators() {
            // They end lines only if the file makes no sense as TOML reads it.
            let split: Source = source.with_separators_as_line_ends();
            if !read::lists_boxes(source) && read::lists_boxes(&split) {
                return Self::parse(&split);
            }
            source.note_separator_in_comment();
        }
        let (boxes, margins) = read::read(source)?;
        Ok(Self { margins, ..link::link(source, boxes)? })
    }

    pub fn paper() -> Result<Self> {
        Self::parse(&Source::from_bytes(
            "the paper's scene",
            include_bytes!("../../../assets/paper.toml"),
        )?)
    }

    /// The boxes must have distinct ids, and form one tree.
    pub(crate) fn new(boxes: Vec<BoxSpec>) -> Self {
        let mut children = vec![Vec::new(); boxes.len()];
        let mut root = 0;
        for (number, spec) in boxes.iter().enumerate() {
            match spec.parent {
                Some(parent) => children[parent].push(number),
                None => root = number,
            }
        }
        let numbers = boxes.iter().map(|spec| spec.id.clone()).zip(0..).collect();
        Self { boxes, root, children, numbers, margins: Margins::default() }
    }

    pub fn boxes(&self) -> &[BoxSpec] {
        &self.boxes
    }

    pub(crate) fn root(&self) -> &BoxSpec {
        &self.boxes[self.root]
    }

    pub(crate) fn digest(&self) -> Digest {
        Digest::of(canonical::Canonical(self))
    }

    pub(crate) fn number_of(&self, id: &Id) -> Option<usize> {
        self.numbers.get(id).copied()
    }

    /// How many children each box has, buttons included.
    pub(crate) fn child_counts(&self) -> impl Iterator<Item = u64> {
        let with_buttons = self.boxes.iter().zip(&self.children);
        with_buttons.map(|(spec, boxes)| boxes.len() as u64 + if spec.buttons { 4 } else { 0 })
    }
}
