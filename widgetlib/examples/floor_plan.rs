//! Drag furniture about a room. A piece slides along whatever is in its way, and Ctrl+Z undoes a
//! move.

use capsule_widgets::{Color, Editor, Gui, Rect, Refusal, SafeMovable};

fn floor_plan() -> Result<Editor, Refusal> {
    let furniture = [
        ("bed", Rect::new(20, 20, 160, 200), 0x7a9cc6),
        ("desk", Rect::new(320, 20, 160, 70), 0xb08968),
        ("chair", Rect::new(375, 110, 50, 50), 0xe0a458),
        ("sofa", Rect::new(260, 290, 220, 90), 0x6a994e),
    ];
    let mut room = SafeMovable::builder("room", Rect::new(0, 0, 500, 400));
    for (name, bounds, color) in furniture {
        room = room.child(SafeMovable::builder(name, bounds).color(Color::hex(color)).build()?);
    }
    Ok(Editor::new(room.color(Color::hex(0xf6f1e7)).build()?))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Ok(Gui::connect()?.display(&mut floor_plan()?)?)
}

#[test]
fn the_bed_stops_at_the_desk_and_undo_brings_it_back() {
    use capsule_widgets::{Harness, Key, Modifiers};

    let mut window = Harness::new(floor_plan().unwrap());
    let bed = window.area_of("bed");
    let desk = window.area_of("desk");
    window.drag(bed.center(), bed.center() + (desk.corner() - bed.corner()));
    assert_eq!(window.screen().root().children()[0].bounds(), Rect::new(159, 20, 160, 200));
    assert_eq!(window.screen().status(), "It stopped there, as bed would touch or overlap desk.");

    window.key(Key::Char('z'), Modifiers::CONTROL);
    assert_eq!(window.area_of("bed"), bed);
}
