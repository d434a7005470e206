//! A scene: the boxes that a run starts from.

mod building;
mod canonical;
mod chunks;
mod color;
mod fields;
mod link;
mod read;
mod write;

use std::{collections::HashMap, iter};

use capsule_widgets::{Color, Id, Mode, Rect, SafeMovable, SafeMovableBuilder};

pub use color::NamedColor;

use crate::{
    cost::{BYTE, Size},
    error::Result,
    formats::{digest::Digest, files::Source},
    slicing::{Pacer, run_to_completion},
};

/// Boxes that form one tree, in the order of their file.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    boxes: Vec<BoxSpec>,
    root: usize,
    children: Vec<Vec<usize>>,
    numbers: HashMap<Id, usize>,
    pub(crate) outer_comments: OuterComments,
}

/// The comments that open and close a file, and belong to no box.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct OuterComments {
    top: String,
    bottom: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BoxSpec {
    pub id: Id,
    /// The parent's number, which is its index in the scene's list of boxes.
    pub parent: Option<usize>,
    pub bounds: Rect,
    pub color: Option<NamedColor>,
    pub buttons: bool,
    /// The file's comments about this box, one to a line. They are kept so that saving does not
    /// lose them.
    pub comments: String,
}

impl BoxSpec {
    pub(crate) fn new(id: Id, parent: Option<usize>, bounds: Rect) -> Self {
        Self { id, parent, bounds, color: None, buttons: parent.is_some(), comments: String::new() }
    }

    /// Returns a builder for the box's widget. If the box has no colour, `depth` picks one. The
    /// root's depth is 0.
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
        run_to_completion(async |pacer| Self::parse_in_slices(source, pacer).await)
    }

    pub(crate) async fn parse_in_slices(source: &Source, pacer: &Pacer) -> Result<Self> {
        // Linking and checking the boxes takes longer than reading them.
        pacer.expect(3 * BYTE * source.text.len() as u64);
        let split: Option<Source> =
            source.has_separators().then(|| source.with_separators_as_line_ends());
        // Unicode's separators count as line ends only if the file makes no sense as TOML reads it.
        let source = match &split {
            Some(split)
                if !read::lists_boxes(source, pacer).await
                    && read::lists_boxes(split, pacer).await =>
            {
                split
            }
            Some(_) => {
                source.note_separator_in_comment();
                source
            }
            None => source,
        };
        let (boxes, outer_comments) = read::read(source, pacer).await?;
        Ok(Self { outer_comments, ..link::link(source, boxes, pacer).await? })
    }

    pub fn paper() -> Result<Self> {
        Self::parse(&Source::from_bytes(
            "the paper's scene",
            include_bytes!("../../../assets/paper.toml"),
        )?)
    }

    /// Creates a scene from boxes that have distinct ids and form one tree. Neither is checked.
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
        Self { boxes, root, children, numbers, outer_comments: OuterComments::default() }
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

    /// How many children a box has, buttons included.
    pub(crate) fn child_count(&self, number: usize) -> u64 {
        self.children[number].len() as u64 + if self.boxes[number].buttons { 4 } else { 0 }
    }

    pub(crate) fn size(&self) -> Size {
        Size::of((0..self.boxes.len()).map(|number| self.child_count(number)))
    }

    /// Returns the size of a box together with all the boxes inside it.
    pub(crate) fn size_within(&self, number: usize) -> Size {
        let mut size = Size::default();
        let mut pending = vec![number];
        while let Some(number) = pending.pop() {
            size = size.with(1, self.child_count(number));
            pending.extend(&self.children[number]);
        }
        size
    }

    /// Returns the size of the boxes from the root down to this one.
    pub(crate) fn size_of_route(&self, number: usize) -> Size {
        let upwards = iter::successors(Some(number), |&number| self.boxes[number].parent);
        Size::of(upwards.map(|number| self.child_count(number)))
    }

    /// Returns the size of the route whose checks take longest in `paper` mode.
    pub(crate) fn slowest_route(&self) -> Size {
        let mut slowest = Size::default();
        let mut pending = vec![(self.root, Size::default())];
        while let Some((number, above)) = pending.pop() {
            let route = above.with(1, self.child_count(number));
            slowest = slowest.or_slower(route);
            pending.extend(self.children[number].iter().map(|&child| (child, route)));
        }
        slowest
    }
}
