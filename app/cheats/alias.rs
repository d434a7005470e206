use capsule_widgets::{Rect, Refusal, SafeMovable, Widget};

fn main() -> Result<(), Refusal> {
    let inside = Rect::new(50, 50, 128, 128);
    let mut child = SafeMovable::builder("B", inside).build()?;
    let outer = SafeMovable::builder("A", Rect::new(0, 0, 640, 640));
    let outer = outer.child(child).build()?;
    child.set_bounds(inside.at(-42, 50))?;
    outer.children();
    Ok(())
}
