//! Each exercise is done from its link, and the window then shows what its answer has in bold.

use capsule_widgets::documents::Storage;
use nestbox::formats::link::Link;

use crate::{in_process::parse_scene, program::project_file, window::Window};

const PAGE: &str = include_str!("../../../docs/exercises.md");

/// What a student clicks in each exercise.
const CLICKS: [&[&str]; 7] = [
    &["Continue", "protocol strict", "in the whole run", "Calls"],
    &["Continue", "protocol d", "in the whole run", "Calls"],
    &["Continue", "Continue", "Continue"],
    &["Start from", "d", "Start from", "strict"],
    &["Nested"],
    &["Exclusive mutators", "Pure invariants"],
    &["Cached", "Start from", "d", "Discard", "Cached"],
];

fn fragment_of(number: usize) -> &'static str {
    let line = PAGE.lines().find(|line| line.starts_with(&format!("[{number}]: "))).unwrap();
    &line[line.find('#').unwrap()..]
}

#[test]
fn each_link_sets_its_task_and_leads_to_its_answer() {
    let exercises: Vec<_> = PAGE.split("\n## ").filter(|part| part.contains("<details>")).collect();
    assert_eq!(exercises.len(), CLICKS.len());
    for ((exercise, clicks), number) in exercises.into_iter().zip(CLICKS).zip(1..) {
        let mut window = Window::from_link(fragment_of(number), &Storage::in_memory());
        assert!(exercise.contains(&format!("][{number}]")) && window.text_of("Said").len() > 40);
        let mut seen = window.text().join(" ");
        for &name in clicks {
            window.click(name);
            window.finish();
            seen += &format!(" {} ", window.text().join(" "));
        }
        assert!(window.handle.finish().is_ok());
        let claims: Vec<_> = exercise.split("**").skip(1).step_by(2).collect();
        assert!(!claims.is_empty(), "{exercise}");
        for claim in claims {
            let is_whole = |end| seen.contains(&format!(" {}{end}", claim.replace('\n', " ")));
            assert!([' ', '.', ',', ':'].into_iter().any(is_whole), "{claim} is not in {seen}");
        }
    }
}

#[test]
fn each_link_carries_the_exercises_own_files() {
    for number in 1..=CLICKS.len() {
        let file = |extension| {
            String::from_utf8(project_file(&format!("assets/exercises/{number}.{extension}")))
                .unwrap()
        };
        let link = Link::parse(fragment_of(number)).unwrap();
        assert_eq!(link.script, Some(file("replay")));
        assert!(link.own.is_none_or(|own| own == file("toml")));
        assert!(link.scene.is_none_or(|scene| scene == *parse_scene(&file("toml"))));
    }
}
