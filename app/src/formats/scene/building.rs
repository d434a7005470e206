//! Builds a scene's widgets a box at a time, so that a large scene need not hold up the window.

use capsule_widgets::{Child, Mode, Refusal, SafeMovableBuilder};

use super::Scene;
use crate::slicing::run_to_completion;

/// A function that turns a box's number and builder into its widget.
type Construct<'a> = dyn FnMut(usize, SafeMovableBuilder) -> Result<Child, Refusal> + 'a;

impl Scene {
    /// Constructs each box once, innermost first.
    pub fn build(&self, mode: Mode, construct: &mut Construct<'_>) -> Result<Child, Refusal> {
        run_to_completion(async |_| {
            self.build_in_slices(mode, None, construct, &async |_| {}).await
        })
    }

    /// Builds the widgets, and can pause between boxes. If `template` is given, it is an unchanged
    /// tree of this scene, and the new tree shares its buttons. Before each box, this awaits
    /// `pause` with the number of that box's children.
    pub(crate) async fn build_in_slices(
        &self,
        mode: Mode,
        template: Option<&Child>,
        construct: &mut Construct<'_>,
        pause: &impl AsyncFn(usize),
    ) -> Result<Child, Refusal> {
        TreeBuilder { scene: self, mode, construct, pause }.build(self.root, 0, template).await
    }
}

struct TreeBuilder<'a, 'b, P> {
    scene: &'a Scene,
    mode: Mode,
    construct: &'a mut Construct<'b>,
    pause: &'a P,
}

impl<P: AsyncFn(usize)> TreeBuilder<'_, '_, P> {
    async fn build(
        &mut self,
        number: usize,
        depth: usize,
        template: Option<&Child>,
    ) -> Result<Child, Refusal> {
        let count = self.scene.child_count(number) as usize;
        let template_children = template.map_or(&[][..], |template| template.children());
        let mut children = Vec::with_capacity(count);
        for (place, &inner) in self.scene.children[number].iter().enumerate() {
            children
                .push(Box::pin(self.build(inner, depth + 1, template_children.get(place))).await?);
        }
        (self.pause)(count).await;
        let spec = &self.scene.boxes[number];
        let builder = match template {
            Some(_) => {
                // A box's buttons come after its child boxes.
                children.extend_from_slice(&template_children[children.len()..]);
                spec.builder_without_buttons(depth, self.mode)
            }
            None => spec.builder(depth, self.mode),
        };
        (self.construct)(number, builder.children(children))
    }
}
