//! A widget's own invariant holds wherever it is in a box.

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{Child, Id, Rect, Refusal, SafeMovable, Widget, resize};

#[derive(Clone, Encapsulated)]
#[invariant(self.1.width == self.1.height, "it is not square")]
struct Square(Id, Rect);

impl Widget for Square {
    fn id(&self) -> &Id {
        &self.0
    }

    fn bounds(&self) -> Rect {
        self.1
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        self.1 = bounds;
        Ok(())
    }
}

#[test]
fn a_box_refuses_a_widget_that_breaks_its_own_rule() {
    let room = |height| {
        let square = Square("square".into(), Rect::new(0, 0, 9, height));
        SafeMovable::builder("room", Rect::new(0, 0, 50, 50)).child(square).build()
    };
    let refusal = Refusal::Rule("it is not square".into());
    assert_eq!(room(8).unwrap_err(), refusal);

    let mut root = Child::new(room(9).unwrap());
    let route = ["room".into(), "square".into()];
    assert_eq!(root.edit(&route, &mut |square| resize(square, 20, 9)), Err(refusal));
    assert_eq!(root.edit(&route, &mut |square| resize(square, 20, 20)), Ok(()));
}
