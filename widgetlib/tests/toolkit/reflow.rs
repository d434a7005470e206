//! Tests of rows, columns and scrolling areas.

use capsule_widgets::*;

use crate::{boxed, built, layout, route};

fn label(id: &str, width: i32, height: i32) -> Child {
    Label::new(id, Rect::new(0, 0, width, height), id).into()
}

/// Opens a column of twenty fields, 40 apart, in a view that is 100 high.
fn list() -> Harness<Stage> {
    let field = |n: u32| TextField::new(n.to_string().as_str(), Rect::new(0, 0, 50, 32), "").into();
    let column = Flow::column("column").children((0..20).map(field)).build().unwrap();
    let view = ScrollArea::new("view", Rect::new(0, 0, 200, 100), column).unwrap();
    let mut harness = Harness::new(Stage::new(view));
    harness.resize(200, 100, 1.0);
    harness
}

#[test]
fn a_row_shares_spare_room_wraps_and_comes_back() {
    let row = Flow::row("row").gap(10).child(label("a", 50, 20)).growing(label("b", 50, 20));
    let page = Flow::column("page").child(row.build().unwrap()).child(label("below", 10, 10));
    let mut harness = Harness::new(Stage::new(page.build().unwrap()));
    let first = layout(harness.screen().root());

    harness.resize(300, 200, 1.0);
    assert_eq!(harness.area_of("b"), Area::new(60.0, 0.0, 240.0, 20.0));
    harness.resize(80, 200, 1.0);
    assert_eq!(harness.area_of("b"), Area::new(0.0, 30.0, 80.0, 20.0));
    assert_eq!(harness.area_of("below").top, 58.0);
    harness.resize(first[0].1.width as u32, first[0].1.height as u32, 1.0);
    assert_eq!(layout(harness.screen().root()), first);
}

#[test]
fn a_flow_makes_way_for_a_child_until_its_own_parent_is_full() {
    let column = Flow::column("column").child(label("a", 50, 20)).child(label("b", 50, 20));
    let mut room = built(boxed("room", [0, 0, 100, 100]).child(column.build().unwrap()));
    let a = route(&["room", "column", "a"]);
    room.edit(&a, &mut |a| resize(a, 50, 60)).unwrap();
    assert_eq!(room.children()[0].children()[1].top(), 68);

    let refusal = room.edit(&a, &mut |a| resize(a, 50, 90)).unwrap_err();
    assert_eq!(refusal.to_string(), "column would leave room by its bottom edge");
    room.edit(&a, &mut |a| resize(a, 50, 20)).unwrap();
    assert_eq!(room.children()[0].height(), 48);
}

#[test]
fn a_flow_keeps_the_layout_invariant() {
    let pair = |second: &str| Flow::row("row").child(label("a", 9, 9)).child(label(second, 9, 9));
    assert!(matches!(pair("b").gap(0).build(), Err(Refusal::Overlap(..))));
    assert!(matches!(pair("a").build(), Err(Refusal::DuplicateId(_))));
    assert!(pair("b").gap(i32::MAX).padding(i32::MAX).build().is_err());
    assert!(pair("b").gap(i32::MIN).padding(i32::MIN).build().is_err());
}

#[test]
fn a_box_too_full_to_shrink_is_scrolled_sideways() {
    let wide = built(boxed("wide", [0, 0, 300, 40]).child(label("inside", 300, 10)));
    let column = Flow::column("column").child(wide).build().unwrap();
    let view = ScrollArea::new("view", Rect::new(0, 0, 100, 100), column).unwrap();
    let mut harness = Harness::new(Stage::new(view));
    let bar = harness.area_of("view").bottom - 5.0;
    harness.drag(Point::new(10.0, bar), Point::new(900.0, bar));
    assert_eq!(harness.area_of("wide").right, 100.0);
}

#[test]
fn the_wheel_and_the_bar_scroll_no_further_than_the_content() {
    let mut harness = list();
    harness.send(Input::PointerMoved(Point::new(20.0, 20.0)));
    harness.send(Input::Wheel(-1.0));
    assert_eq!(harness.area_of("0").top, -48.0);
    harness.send(Input::Wheel(9.0));
    assert_eq!(harness.area_of("0").top, 0.0);
    harness.drag(Point::new(195.0, 5.0), Point::new(0.0, 500.0));
    assert_eq!(harness.area_of("19").bottom, 100.0);
    harness.resize(200, 900, 1.0);
    assert_eq!(harness.area_of("0"), Area::new(0.0, 0.0, 200.0, 32.0));
}

#[test]
fn the_focus_is_scrolled_into_view() {
    let mut harness = list();
    for id in ["19", "18", "17", "16"] {
        harness.key(Key::Tab, Modifiers::SHIFT);
        let area = harness.area_of(id);
        assert!(area.top >= 0.0 && area.bottom <= 100.0, "{id}");
    }
    harness.key(Key::PageUp, Modifiers::NONE);
    assert!(harness.area_of("16").bottom > 100.0);
    harness.type_text("x");
    assert!(harness.area_of("16").bottom <= 100.0);
}

#[test]
fn a_scrolled_area_can_be_zoomed() {
    let mut harness = list();
    harness.key(Key::Tab, Modifiers::SHIFT);
    let mut view = harness.screen().root().clone();
    zoom(&mut view, 200).unwrap();
    assert_eq!((view.width(), view.children()[0].children()[0].height()), (400, 64));
}
