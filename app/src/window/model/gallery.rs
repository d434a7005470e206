//! The example scenes that are built in.

use capsule_widgets::{Id, Rect};

use crate::{
    error::Result,
    experiment::generate::Shape,
    formats::{
        files::Source,
        scene::{BoxSpec, Scene},
    },
};

pub(crate) struct ExampleScene {
    pub(crate) name: &'static str,
    /// The text that says what the example shows.
    pub(crate) description: &'static str,
    pub(crate) scene: fn() -> Result<Scene>,
}

pub(crate) const EXAMPLES: [ExampleScene; 5] = [
    ExampleScene {
        name: "The paper",
        description: "Five boxes are enough for 52 million checks.",
        scene: Scene::paper,
    },
    ExampleScene {
        name: "Deep",
        description: "Six boxes, each inside the last. Every level multiplies the checks that d makes.",
        scene: || Shape { depth: 6, fan_out: 1 }.scene(),
    },
    ExampleScene {
        name: "Wide",
        description: "Six boxes again, but in two levels. With little to nest, d stays cheap.",
        scene: || Shape { depth: 2, fan_out: 5 }.scene(),
    },
    ExampleScene {
        name: "Tree",
        description: "Forty boxes. Drag one: strict checks only the boxes on its path.",
        scene: || Shape { depth: 4, fan_out: 3 }.scene(),
    },
    ExampleScene {
        name: "Workshop",
        description: "A room to rearrange. Try to break the layout: every protocol refuses.",
        scene: || {
            let text: &[u8] = include_bytes!("../../../../assets/workshop.toml");
            Scene::parse(&Source::from_bytes("the workshop", text)?)
        },
    },
];

/// Returns the scene that the New command starts with.
pub(crate) fn empty_room() -> Scene {
    Scene::new(vec![BoxSpec::new(Id::new("Room"), None, Rect::new(0, 0, 800, 600))])
}
