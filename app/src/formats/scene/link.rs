//! Links a list of boxes into one tree, and checks that its layout is valid.

use std::{collections::HashMap, ops::Range};

use capsule_widgets::{Id, Label, Mode, Refusal, SafeMovableBuilder};

use super::{
    BoxSpec, Scene,
    fields::{BoxFields, SpannedId},
};
use crate::{
    cost::{BOX, Size, VISIT},
    error::{Error, Result},
    formats::files::Source,
    limits,
    names::{self, quoted, suggestion},
    slicing::Pacer,
};

pub(super) async fn link(source: &Source, fields: Vec<BoxFields>, pacer: &Pacer) -> Result<Scene> {
    let mut linker =
        Linker { source, boxes: Vec::with_capacity(fields.len()), id_spans: Vec::new() };
    linker.resolve(fields, pacer).await?;
    pacer.spend(VISIT * linker.boxes.len() as u64).await;
    linker.check_one_root()?;
    linker.check_ancestry()?;

    let scene = Scene::new(linker.boxes);
    let mut last_built = 0;
    let mut check = |number: usize, builder: SafeMovableBuilder| {
        last_built = number;
        // A parent's check needs only each child's id and bounds, so a label stands in for the
        // child, and the whole tree is never in memory.
        let BoxSpec { id, bounds, .. } = &scene.boxes[number];
        builder.build().map(|_| Label::new(id.clone(), *bounds, "").into())
    };
    let pause =
        async |children| pacer.spend(Size::of([children as u64]).building(Mode::Fast)).await;
    let built = scene.build_in_slices(Mode::Fast, None, &mut check, &pause).await;
    let Err(refusal) = built else { return Ok(scene) };
    let (offending_id, help) = match &refusal {
        Refusal::Outside { child, .. } => {
            (Some(child), "`left` and `top` count from the parent's corner")
        }
        Refusal::Overlap(first, second) if second.arrow_direction().is_some() => {
            (Some(first), "move it clear, or give its parent `buttons = false`")
        }
        Refusal::Overlap(_, second) => (Some(second), "siblings need a gap of at least 1"),
        _ => (None, "make it larger, or give it `buttons = false`"),
    };
    let number = offending_id.and_then(|id| scene.number_of(id)).unwrap_or(last_built);
    Err(source
        .error(linker.id_spans[number].clone(), format!("invalid layout: {refusal}"))
        .help(help.to_owned()))
}

struct Linker<'a> {
    source: &'a Source,
    boxes: Vec<BoxSpec>,
    id_spans: Vec<Range<usize>>,
}

impl Linker<'_> {
    fn error(&self, number: usize, message: String) -> Error {
        self.source.error(self.id_spans[number].clone(), message)
    }

    fn name(&self, number: usize) -> String {
        quoted(self.boxes[number].id.name())
    }

    async fn resolve(&mut self, all: Vec<BoxFields>, pacer: &Pacer) -> Result<()> {
        let mut numbers = HashMap::with_capacity(all.len());
        for (number, fields) in all.iter().enumerate() {
            pacer.spend(BOX).await;
            let (id, bounds) = fields.required(self.source)?;
            self.boxes.push(BoxSpec::new(Id::new(&id.text), None, bounds));
            self.id_spans.push(id.span.clone());
            if let Some(first) = numbers.insert(names::key(&id.text), number) {
                let line = self.source.line_at(self.id_spans[first].start);
                let help = format!(
                    "line {line} has {}, and ids are matched ignoring case",
                    self.name(first)
                );
                return Err(self
                    .error(number, format!("duplicate id {}", self.name(number)))
                    .help(help));
            }
        }
        for (number, fields) in all.into_iter().enumerate() {
            pacer.spend(BOX).await;
            let find = |parent: SpannedId| {
                numbers.get(&names::key(&parent.text)).copied().ok_or_else(|| {
                    let help =
                        suggestion(&parent.text, self.boxes.iter().map(|spec| spec.id.name()));
                    let message =
                        format!("unknown parent: no box has the id {}", quoted(&parent.text));
                    self.source.error(parent.span, message).help(help)
                })
            };
            let parent = fields.parent.map(find).transpose()?;
            let spec = &mut self.boxes[number];
            spec.parent = parent;
            spec.buttons = fields.buttons.unwrap_or(parent.is_some());
            spec.color = fields.color;
            spec.comments = fields.comments;
        }
        Ok(())
    }

    fn check_one_root(&self) -> Result<()> {
        let mut roots = (0..self.boxes.len()).filter(|&number| self.boxes[number].parent.is_none());
        let help = "exactly one box has no `parent`".to_owned();
        match (roots.next(), roots.next()) {
            (Some(_), None) => Ok(()),
            (Some(first), Some(second)) => {
                let message = format!(
                    "two roots: neither {} nor {} has a parent",
                    self.name(first),
                    self.name(second)
                );
                Err(self.error(second, message).help(help))
            }
            (None, _) if self.boxes.is_empty() => {
                let help =
                    "a scene is a list of `[[box]]` tables; `nestbox generate scene` writes one"
                        .to_owned();
                Err(Error::input(format!("{} has no boxes", self.source.name)).help(help))
            }
            (None, _) => Err(self
                .error(0, "no root: every box has a parent, so they form a cycle".into())
                .help(help)),
        }
    }

    /// Finds cycles and excess depth, visiting each box once and without recursion.
    fn check_ancestry(&self) -> Result<()> {
        const ON_PATH: usize = usize::MAX;
        let mut levels = vec![0; self.boxes.len()];
        let mut path = Vec::new();
        for start in 0..self.boxes.len() {
            let mut next = Some(start);
            while let Some(number) = next.filter(|&number| levels[number] == 0) {
                levels[number] = ON_PATH;
                path.push(number);
                next = self.boxes[number].parent;
            }
            if let Some(again) = next.filter(|&number| levels[number] == ON_PATH) {
                let parent = self.name(self.boxes[again].parent.unwrap_or(again));
                let message = format!(
                    "parent cycle: {} is inside itself, by way of {parent}",
                    self.name(again)
                );
                return Err(self.error(again, message));
            }
            let known = next.map_or(0, |number| levels[number]);
            for (number, level) in path.drain(..).rev().zip(known + 1..) {
                if level > limits::DEPTH {
                    let message = format!(
                        "{} is nested past the limit of {} levels",
                        self.name(number),
                        limits::DEPTH
                    );
                    return Err(self.error(number, message));
                }
                levels[number] = level;
            }
        }
        Ok(())
    }
}
