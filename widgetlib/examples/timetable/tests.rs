use capsule_widgets::{Harness, ui::*};

use crate::{Timetable, day::ROOMS};

type Window = Harness<Running<Timetable>>;

fn open() -> Window {
    Harness::new(Running::new(Timetable::default()).unwrap())
}

fn slot(window: &Window, subject: &str) -> (&'static str, i32, i32) {
    let lessons = &window.screen().model().day.lessons;
    let lesson = lessons.iter().find(|lesson| lesson.subject == subject).unwrap();
    (ROOMS[lesson.room], lesson.from, lesson.to)
}

fn drag(window: &mut Window, subject: &str, room: &str, hours_later: f64) {
    let from = window.area_of(subject).center();
    let room = window.area_of(room);
    window
        .drag(from, Point::new(room.center().x + 9.0, from.y + hours_later * room.height() / 8.0));
}

#[test]
fn a_lesson_is_dragged_to_another_room_and_undo_brings_it_back() {
    let mut window = open();
    drag(&mut window, "History", "Hall", 2.2);
    assert_eq!(slot(&window, "History"), ("Hall", 11, 12));
    window.click("Undo");
    assert_eq!(slot(&window, "History"), ("Library", 9, 10));
}

#[test]
fn neither_a_room_nor_a_teacher_is_in_two_lessons_at_once() {
    let mut window = open();
    drag(&mut window, "History", "Lab", 0.0);
    assert_eq!(slot(&window, "History"), ("Library", 9, 10));
    assert!(window.sees("History would touch or overlap Chemistry"));

    drag(&mut window, "History", "Library", 4.0);
    assert_eq!(slot(&window, "History"), ("Library", 9, 10));
    assert!(window.sees("A teacher would be in two rooms at once."));
}

#[test]
fn the_keys_move_and_lengthen_a_lesson() {
    let mut window = open();
    window.click("History");
    window.key(Key::Arrow(Direction::Right), Modifiers::NONE);
    window.key(Key::Arrow(Direction::Down), Modifiers::NONE);
    window.key(Key::Arrow(Direction::Down), Modifiers::SHIFT);
    assert_eq!(slot(&window, "History"), ("Studio", 10, 12));
}

#[test]
fn a_new_lesson_needs_a_subject_of_its_own() {
    let mut window = open();
    window.click("New lesson…");
    window.click("Add");
    assert_eq!(window.widget("Subject").problem.as_deref(), Some("A lesson needs a subject."));
    window.fill("Subject", "Drama");
    window.click("Add");
    assert!(window.sees("That subject has a lesson already."));
    window.fill("Subject", "Art");
    window.click("Teacher B");
    window.key(Key::Enter, Modifiers::NONE);
    assert_eq!(slot(&window, "Art"), ("Hall", 10, 11));
}
