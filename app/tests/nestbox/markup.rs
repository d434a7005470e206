//! Markdown and LaTeX have the plain table's cells, and a name in them stays text.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::program::{BINARY, Folder, ProcessOutput, TOUCHING, nestbox};

const NAME: &str = r"[a]*b* 5%_x_ &lt; | <i> `$#{}~^\--";
const COMMANDS: [&str; 6] = [
    "replay s.replay --scene s.toml --by box,press,cause,cascade --protocol p.toml",
    "compare s.replay --scene s.toml --protocols strict,p.toml",
    "family --protocols p.toml",
    "sweep --depth 1..3 --protocols p.toml",
    "cheat --protocols strict,p.toml",
    "protocols p.toml",
];

/// Returns a folder in which a box and a protocol are both called `NAME`.
fn folder() -> Folder {
    let rules = "mutator = 'around'\ncomputed = 'around'\ngetter = 'never'";
    let script = format!("press \"{}\" up 45", NAME.replace('\\', r"\\"));
    Folder::of(TOUCHING.replace("\"P\"", &format!("'{NAME}'")), script)
        .with("p.toml", format!("name = '{NAME}'\n{rules}"))
}

#[test]
fn a_markdown_reader_finds_each_name_as_text_in_a_cell() {
    for command in COMMANDS {
        let text = folder().run(&format!("{command} --format markdown")).text();
        let mut cells = Vec::new();
        let mut cell = String::new();
        for event in Parser::new_ext(&text, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
            match event {
                Event::Start(Tag::TableCell) => cell.clear(),
                Event::Text(words) => cell += &words,
                Event::End(TagEnd::TableCell) => cells.push(cell.clone()),
                Event::Start(
                    Tag::Emphasis | Tag::Strong | Tag::Link { .. } | Tag::Strikethrough,
                )
                | Event::Html(_)
                | Event::InlineHtml(_)
                | Event::InlineMath(_) => panic!("{event:?} in {text}"),
                _ => {}
            }
        }
        assert!(cells.iter().any(|cell| cell == NAME), "{text}");
    }
}

#[test]
fn latex_escapes_each_name_and_fills_each_row() {
    let escaped = r"{[}a]*b* 5\%\_x\_ \&lt; \textbar{} \textless{}i\textgreater{} \textasciigrave{}\$\#\{\}\textasciitilde{}\textasciicircum{}\textbackslash{}-{}-";
    for command in COMMANDS {
        let text = folder().run(&format!("{command} --format latex")).text();
        assert!(text.contains(escaped) && !text.contains("5%"), "{text}");
        for table in text.split(r"\begin{tabular}{").skip(1) {
            let columns = table.find('}').unwrap();
            let rows: Vec<_> = table.lines().filter(|line| line.ends_with(r"\\")).collect();
            assert!(rows.len() <= 41, "a table is too long for a page");
            assert!(rows.iter().all(|row| row.matches(" & ").count() + 1 == columns), "{table}");
        }
    }
}

#[test]
fn the_counts_are_the_same_in_each() {
    let printed = |format| nestbox(&format!("compare --count predict --format {format}")).text();
    assert!(printed("markdown").contains("\n| d | predicted | 52,734,053 | 172,901 |"));
    assert!(printed("latex").contains("\nd & predicted & 52,734,053 & 172,901 &"));
}

#[test]
#[cfg(unix)]
fn a_table_ends_with_the_command_that_prints_it_again() {
    let folder = folder().with("it's $mine.toml", include_str!("../fixtures/protocol.toml"));
    let mut sweep = folder.command(BINARY, "sweep --depth 2,3 --presses 5 --seed 1..3 --protocols");
    let text = ProcessOutput::capture(sweep.arg("it's $mine.toml"), b"").text();
    let (_, arguments) = text.trim_end().rsplit_once(" by: nestbox ").unwrap();
    let line = format!("\"$0\" {arguments}");
    assert_eq!(
        ProcessOutput::capture(folder.command("sh", "-c").args([&line, BINARY]), b"").text(),
        text
    );

    let digest = folder.replay("--format json").json()["scene"]["digest"].take();
    assert!(folder.replay("").text().contains(&digest.as_str().unwrap()[7..19]));
}
