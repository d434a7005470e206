//! Each press, transform and zoom either succeeds as a whole or changes nothing.

use capsule_protocol::{Counted, D, Strict, count};
use capsule_widgets::*;

use crate::{arrow, boxed, built, layout, route};

fn room() -> Child {
    let toy = built(boxed("toy", [30, 30, 40, 40]).arrows());
    let chest = built(boxed("chest", [0, 10, 128, 128]).arrows().child(toy));
    built(
        boxed("room", [0, 0, 400, 300]).child(chest).child(built(boxed("wall", [133, 0, 10, 50]))),
    )
}

#[test]
fn a_refusal_names_the_widgets_and_changes_nothing() {
    let mut root = room();
    let before = root.clone();
    let mut refusal =
        |direction| root.press(&arrow(&["room", "chest"], direction)).unwrap_err().to_string();
    assert_eq!(refusal(Direction::Left), "chest would leave room by its left edge");
    assert_eq!(refusal(Direction::Right), "chest would touch or overlap wall");
    assert!(root.is_same(&before));
}

#[test]
fn a_press_copies_only_its_path() {
    let mut root = room();
    let before = root.clone();
    root.press(&arrow(&["room", "chest"], Direction::Down)).unwrap();
    assert_eq!((before.children()[0].top(), root.children()[0].top()), (10, 15));
    assert!(root.children()[1].is_same(&before.children()[1]));
    assert!(root.children()[0].children()[0].is_same(&before.children()[0].children()[0]));
}

#[test]
fn snapshots_and_rollback_make_no_check() {
    let inner =
        boxed("inner", [0, 0, 32, 32]).arrows().build_with_protocol::<Counted<Strict>>().unwrap();
    let outer =
        boxed("outer", [0, 0, 99, 99]).child(inner).build_with_protocol::<Counted<Strict>>();
    let mut root = Child::new(outer.unwrap());
    let (result, tally) = count(|| root.press(&arrow(&["outer", "inner"], Direction::Up)));
    assert_eq!((result.is_err(), tally.total()), (true, 2));

    let watched = boxed("watched", [0, 0, 9, 9]).build_with_protocol::<Counted<D>>().unwrap();
    assert_eq!(count(|| format!("{:?}", Child::new(watched.clone()))).1.total(), 0);
}

#[test]
fn a_transform_may_break_the_layout_midway_only() {
    let mut root = room();
    let twin = root.children()[1].clone();
    let mut add_twin = |then_remove| {
        root.update(|room| {
            room.transform(&mut |children| {
                children.push(twin.clone());
                children.truncate(if then_remove { 2 } else { 3 });
                Ok(())
            })
        })
    };
    assert_eq!(add_twin(true), Ok(()));
    assert_eq!(add_twin(false), Err(Refusal::DuplicateId("wall".into())));
}

#[test]
fn a_box_cannot_be_named_like_a_button() {
    let id = Id::new("a").arrow(Direction::Left);
    assert_ne!(id, Id::new(&id.to_string()));
    assert_eq!(id.arrow(Direction::Up), Id::new("a").arrow(Direction::Up));
}

#[test]
fn zoom_gives_the_layout_that_building_at_that_size_would() {
    let mut root = room();
    zoom(&mut root, 200).unwrap();
    let toy = built(boxed("toy", [60, 60, 80, 80]).arrows());
    let chest = built(boxed("chest", [0, 20, 256, 256]).arrows().child(toy));
    assert_eq!(layout(&root.children()[0]), layout(&chest));
    zoom(&mut root, 50).unwrap();
    assert_eq!(layout(&root), layout(&room()));
}

#[test]
fn zoom_and_resize_are_refused_as_a_whole() {
    let mut root = room();
    let before = root.clone();
    let chest = route(&["room", "chest"]);
    assert_eq!(zoom(&mut root, 50), Err(Refusal::TooSmallForArrows("toy".into())));
    assert_eq!(zoom(&mut root, u32::MAX), Err(Refusal::OutOfRange("room".into())));
    assert!(matches!(
        root.edit(&chest, &mut |widget| zoom(widget, 110)),
        Err(Refusal::Overlap(..))
    ));
    assert!(root.edit(&chest, &mut |widget| resize(widget, 64, 200)).is_err());
    assert!(root.edit(&route(&["room", "ghost"]), &mut |_| Ok(())).is_err());
    assert!(root.is_same(&before));

    root.edit(&chest, &mut |widget| resize(widget, 100, 130)).unwrap();
    assert_eq!(root.children()[0].children()[4].bounds(), Rect::new(39, 104, 18, 24));
}

#[test]
fn extreme_numbers_are_refused_without_overflow() {
    for mode in [Mode::Fast, Mode::Paper] {
        for n in [i32::MIN, -1, 0, i32::MAX] {
            let child = Label::new("child", Rect::new(n, n, n, n), "");
            assert!(boxed("parent", [0, 0, 9, 9]).mode(mode).child(child).build().is_err());
            assert!(boxed("alone", [n; 4]).mode(mode).arrows().build().is_err());
        }
    }
}
