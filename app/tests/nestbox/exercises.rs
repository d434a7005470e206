//! Each exercise's commands print what its answer has in bold.

use std::{env, iter, path::Path};

use crate::program::{BINARY, Folder, Ran};

const PAGE: &str = include_str!("../../../docs/exercises.md");

#[test]
fn the_commands_show_the_answers() {
    let exercises: Vec<_> = PAGE.split("\n## ").skip(1).collect();
    assert_eq!(exercises.len(), 5);
    let inherited = env::var_os("PATH").unwrap();
    let own = Path::new(BINARY).parent().unwrap().to_owned();
    let path = env::join_paths(iter::once(own).chain(env::split_paths(&inherited))).unwrap();
    for exercise in exercises {
        let (commands, answer) =
            exercise.split_once("```sh\n").unwrap().1.split_once("```").unwrap();
        let folder = Folder::new();
        let printed =
            Ran::from(folder.command("sh", "-ec").arg(commands).env("PATH", &path), b"").text();
        let printed = format!(" {} ", printed.split_whitespace().collect::<Vec<_>>().join(" "));
        let claims: Vec<_> = answer.split("**").skip(1).step_by(2).collect();
        assert!(!claims.is_empty(), "{exercise}");
        for claim in claims {
            let is_whole = |end| printed.contains(&format!(" {}{end}", claim.replace('\n', " ")));
            assert!([' ', '*'].into_iter().any(is_whole), "{claim} is not in {printed}");
        }
    }
}
