//! The two boxes of a scene that a story is told about.

use std::rc::Rc;

use capsule_protocol::Encapsulated;
use capsule_widgets::{Color, Id, Mode, Rect};

use super::step::Place;
use crate::{
    error::Result,
    experiment::{
        counting::Method,
        protocols::BuiltIn,
        session::{Session, Setup, child_boxes},
    },
    formats::scene::Scene,
    names::isolated,
};

/// A box, and a child of its.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) struct Victims {
    pub(crate) outer: Victim,
    pub(crate) child: Victim,
}

#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) struct Victim {
    pub(crate) id: Id,
    pub(crate) bounds: Rect,
    pub(crate) color: Color,
}

impl Victims {
    /// The largest box of the third level and its parent, which has room around it, or else of the
    /// second. A scene of one box has none.
    pub(crate) fn in_layout(session: &Session) -> Option<Self> {
        let root = session.display().root();
        let pairs = |depth, outer| child_boxes(outer).map(move |child| (depth, outer, child));
        let candidates = child_boxes(root).flat_map(|outer| pairs(1, outer)).chain(pairs(0, root));
        let (depth, outer, child) =
            candidates.max_by_key(|(depth, _, child)| (*depth, child.bounds().width))?;
        let victim = |id: &Id, bounds, depth| {
            let color = session.spec_of(id)?.color_at(depth);
            Some(Victim { id: id.clone(), bounds, color })
        };
        Some(Self {
            outer: victim(outer.id(), outer.bounds(), depth)?,
            child: victim(child.id(), child.bounds(), depth + 1)?,
        })
    }

    pub(crate) fn in_papers_scene() -> Result<Self> {
        let setup =
            Setup { protocol: BuiltIn::Strict.into(), method: Method::Measured, mode: Mode::Fast };
        let session = Session::open(&Rc::new(Scene::paper()?), setup, 0)?;
        Ok(Self::in_layout(&session).expect("the paper's scene has five boxes"))
    }

    /// The outer one's, and the child's.
    pub(crate) fn names(&self) -> [String; 2] {
        [&self.outer.id, &self.child.id].map(isolated)
    }

    pub(super) fn child_at(&self, place: Place) -> Rect {
        if place == Place::Inside { self.child.bounds } else { self.outside() }
    }

    /// Where each cheat tries to put the child: across its parent's left edge.
    pub(crate) fn outside(&self) -> Rect {
        let bounds = self.child.bounds;
        bounds.at(-(bounds.width / 3).max(1), bounds.top)
    }
}
