//! The cheats, the boxes that they are tried on, and the account of one try.

use std::{fmt, rc::Rc};

use capsule_protocol::Encapsulated;
use capsule_widgets::{Color, Id, Mode, Rect};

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

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(crate) enum Cheat {
    Alias,
    Caught,
    Callback,
}

impl Cheat {
    pub(crate) const ALL: [Self; 3] = [Self::Alias, Self::Caught, Self::Callback];

    pub(crate) fn name(self) -> &'static str {
        ["alias", "caught", "callback"][self as usize]
    }

    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Alias => {
                "The client keeps a reference to a child, and later moves the child out of its parent through it."
            }
            Self::Caught => {
                "The client makes a move that is refused, catches the error, and goes on."
            }
            Self::Callback => {
                "The client is called back in the middle of a change, while the layout is broken."
            }
        }
    }

    /// How many its program has.
    pub(crate) fn lines(self) -> usize {
        if self == Self::Callback { 3 } else { 4 }
    }

    /// The client, as in a language whose objects can be aliased. A story has a beat for each line.
    pub(crate) fn program(self, victims: &Victims) -> Vec<String> {
        let ([outer, child], left) = (victims.names(), victims.outside().left);
        let built = format!("outer = Box({outer}, [Box({child})])");
        match self {
            Self::Alias => vec![
                format!("child = Box({child})"),
                format!("outer = Box({outer}, [child])"),
                format!("child.move({left})"),
                "outer.children()".into(),
            ],
            Self::Caught => vec![
                built,
                format!("try {{ outer.move_child({left}) }}"),
                "catch (error) { /* carry on */ }".into(),
                "outer.children()".into(),
            ],
            Self::Callback => vec![
                built,
                format!("outer.swing_child({left}, midway: {{"),
                "    outer.children() })".into(),
            ],
        }
    }
}

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Encapsulated)]
pub(crate) enum Outcome {
    Prevented,
    Late,
    Missed,
}

impl Outcome {
    pub(crate) const ALL: [Self; 3] = [Self::Prevented, Self::Late, Self::Missed];

    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Self::Prevented => "no client ever holds a broken box",
            Self::Late => {
                "the box is broken, and the error comes at the innocent read, far from the cause"
            }
            Self::Missed => "the client reads the broken layout, with no error",
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["prevented", "late", "missed"][*self as usize])
    }
}

/// How an outcome is known.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(crate) enum Evidence {
    Run,
    /// A test holds the compiler to this error for this program.
    Compiler {
        program: &'static str,
        error: &'static str,
    },
    Reported,
}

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

    /// Where each cheat tries to put the child: across its parent's left edge.
    pub(crate) fn outside(&self) -> Rect {
        let bounds = self.child.bounds;
        bounds.at(-(bounds.width / 3).max(1), bounds.top)
    }
}

#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) struct Story {
    pub(crate) outcome: Outcome,
    pub(crate) evidence: Evidence,
    pub(crate) beats: Vec<Beat>,
}

/// What one line of the client led to.
#[derive(Clone, Debug, PartialEq, Encapsulated)]
pub(crate) struct Beat {
    pub(crate) notes: Vec<(Mark, String)>,
    /// Where the child is after it.
    pub(crate) child: Rect,
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(crate) enum Mark {
    /// A check was made, and the invariant held.
    Held,
    /// A check was made, and it failed.
    Failed,
    /// No check was made where one would have failed.
    Unchecked,
    /// The cheat got no further.
    Stopped,
    Plain,
}

/// Takes a story down as it happens.
pub(super) struct Teller(Vec<Beat>);

impl Teller {
    pub(super) fn new(victims: &Victims) -> Self {
        Self(vec![Beat { notes: Vec::new(), child: victims.child.bounds }])
    }

    fn last(&mut self) -> &mut Beat {
        self.0.last_mut().expect("it starts with a beat")
    }

    pub(super) fn next_line(&mut self) {
        let child = self.last().child;
        self.0.push(Beat { notes: Vec::new(), child });
    }

    pub(super) fn note(&mut self, mark: Mark, text: String) {
        self.last().notes.push((mark, text));
    }

    pub(super) fn see_child_at(&mut self, bounds: Rect) {
        self.last().child = bounds;
    }

    /// Lines that were never reached get an empty beat.
    pub(super) fn finish(mut self, cheat: Cheat, outcome: Outcome, evidence: Evidence) -> Story {
        while self.0.len() < cheat.lines() {
            self.next_line();
        }
        Story { outcome, evidence, beats: self.0 }
    }
}

impl Story {
    /// The outcome, labelled if it is only reported.
    pub(crate) fn verdict(&self) -> String {
        let label = if self.evidence == Evidence::Reported { " (reported)" } else { "" };
        format!("{}{label}", self.outcome)
    }

    /// What went wrong and what came of it, without the checks that held before anything had.
    pub(crate) fn in_short(&self) -> Vec<&str> {
        let notes = self.beats.iter().flat_map(|beat| &beat.notes);
        notes.skip_while(|(mark, _)| *mark == Mark::Held).map(|(_, text)| &**text).collect()
    }
}
