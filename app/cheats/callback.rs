use capsule_widgets::{Rect, Refusal, SafeMovable, Widget};

fn main() -> Result<(), Refusal> {
    let inside = Rect::new(50, 50, 128, 128);
    let child = SafeMovable::builder("B", inside).build()?;
    let outer = SafeMovable::builder("A", Rect::new(0, 0, 640, 640));
    let mut outer = outer.child(child).build()?;
    let midway = || outer.children().len();
    outer.transform(&mut |children| {
        children[0].update(|child| child.set_bounds(inside.at(-42, 50)))?;
        midway();
        children[0].update(|child| child.set_bounds(inside))
    })
}
