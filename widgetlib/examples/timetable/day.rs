//! The lessons, and the rules that they must keep.

use std::fmt;

use capsule_protocol::{Encapsulated, List, invariant, pure};

pub(crate) const ROOMS: [&str; 4] = ["Hall", "Lab", "Library", "Studio"];
pub(crate) const TEACHERS: [Teacher; 3] = [Teacher(0), Teacher(1), Teacher(2)];
pub(crate) const OPENING_HOUR: i32 = 8;
pub(crate) const CLOSING_HOUR: i32 = 16;

#[derive(Clone, Encapsulated)]
#[invariant(
    self.lessons.all_distinct(|lesson| lesson.subject.clone()),
    "that subject has a lesson already"
)]
#[invariant(
    self.lessons
        .ordered_by(|lesson| (lesson.room, lesson.from))
        .all_adjacent(|a, b| a.room != b.room || a.to <= b.from),
    "two lessons would be in one room at once"
)]
#[invariant(
    self.lessons
        .ordered_by(|lesson| (lesson.teacher, lesson.from))
        .all_adjacent(|a, b| a.teacher != b.teacher || a.to <= b.from),
    "a teacher would be in two rooms at once"
)]
pub(crate) struct Day {
    pub(crate) lessons: List<Lesson>,
}

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(!self.subject.is_empty(), "a lesson needs a subject")]
#[invariant(self.room < ROOMS.len(), "there is no such room")]
#[invariant(self.from < self.to, "a lesson lasts an hour or more")]
#[invariant(
    OPENING_HOUR <= self.from && self.to <= CLOSING_HOUR,
    "the school is open from {} to {}", OPENING_HOUR, CLOSING_HOUR
)]
pub(crate) struct Lesson {
    pub(crate) subject: String,
    pub(crate) teacher: Teacher,
    /// The room's index in `ROOMS`.
    pub(crate) room: usize,
    /// The hour at which the lesson starts.
    pub(crate) from: i32,
    /// The hour at which the lesson ends.
    pub(crate) to: i32,
}

#[pure]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Encapsulated)]
pub(crate) struct Teacher(pub(crate) u8);

impl Day {
    pub(crate) fn sample() -> Self {
        let lessons = [
            ("Maths", 0, 0, 8, 10),
            ("Physics", 0, 1, 11, 13),
            ("Chemistry", 1, 1, 8, 10),
            ("Biology", 1, 1, 14, 15),
            ("History", 2, 2, 9, 10),
            ("Drama", 2, 3, 12, 15),
        ];
        let lesson = |(subject, teacher, room, from, to): (&str, u8, usize, i32, i32)| Lesson {
            subject: subject.into(),
            teacher: Teacher(teacher),
            room,
            from,
            to,
        };
        Self { lessons: lessons.into_iter().map(lesson).collect() }
    }

    /// Puts a new lesson in the first hour when the teacher and a room are free. Returns whether
    /// there was such an hour.
    pub(crate) fn add(&mut self, subject: &str, teacher: Teacher) -> bool {
        let is_free = |&(hour, room): &(i32, usize)| {
            let mut under_way =
                self.lessons.iter().filter(|lesson| (lesson.from..lesson.to).contains(&hour));
            under_way.all(|lesson| lesson.room != room && lesson.teacher != teacher)
        };
        let mut slots = (OPENING_HOUR..CLOSING_HOUR)
            .flat_map(|hour| (0..ROOMS.len()).map(move |room| (hour, room)));
        let Some((from, room)) = slots.find(is_free) else { return false };
        self.lessons.push(Lesson { subject: subject.into(), teacher, room, from, to: from + 1 });
        true
    }
}

impl fmt::Display for Teacher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Teacher {}", char::from(b'A' + self.0))
    }
}
