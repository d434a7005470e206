use std::{
    cmp::Ordering,
    fmt,
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use capsule_protocol::{Encapsulated, pure};

use crate::geometry::Direction;

/// A widget's name, unique among its siblings. It is cheap to clone and to compare.
#[pure]
#[derive(Clone, PartialEq, Eq, Hash, Encapsulated)]
pub struct Id {
    /// A hash of the other fields. It comes first, so that it settles almost every comparison.
    pub(crate) fingerprint: u32,
    arrow: Option<Direction>,
    name: Arc<str>,
}

impl Id {
    /// Returns the id with this name.
    pub fn new(name: &str) -> Self {
        let mut hasher = DefaultHasher::new();
        name.hash(&mut hasher);
        Self { fingerprint: hasher.finish() as u32, arrow: None, name: name.into() }
    }

    /// Returns the id of one of this box's arrow buttons. No id made by [`Id::new`] can equal it.
    #[must_use]
    pub fn arrow(&self, direction: Direction) -> Self {
        let salt = |arrow: Option<Direction>| arrow.map_or(0, |direction| direction as u32 + 1);
        let fingerprint = self.fingerprint ^ salt(self.arrow) ^ salt(Some(direction));
        Self { fingerprint, arrow: Some(direction), name: Arc::clone(&self.name) }
    }

    /// Returns the name. An arrow button has the name of its box.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns the direction of an arrow button, or `None` for any other widget.
    pub fn arrow_direction(&self) -> Option<Direction> {
        self.arrow
    }
}

/// Ids are ordered by name, and then by arrow direction.
#[pure]
impl Ord for Id {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.name, self.arrow).cmp(&(&other.name, other.arrow))
    }
}

#[pure]
impl PartialOrd for Id {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<&str> for Id {
    fn from(name: &str) -> Self {
        Self::new(name)
    }
}

impl From<String> for Id {
    fn from(name: String) -> Self {
        Self::new(&name)
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.arrow {
            Some(direction) => write!(f, "{}'s {direction} button", self.name),
            None => f.write_str(&self.name),
        }
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Id({:?})", self.to_string())
    }
}
