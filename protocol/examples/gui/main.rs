//! The paper's GUI case study at the paper's own size, with no window, so that its annotations can
//! be counted beside Spec#'s and L42's. `capsule-widgets` is the toolkit to use.

mod library;
mod program;

use capsule_protocol::count;

fn press_every_button() -> Result<(), Box<dyn std::error::Error>> {
    let mut root = program::scene()?;
    let mut screen = root.area();
    for button in 0..16 {
        assert!(root.dispatch(button, &mut screen)?);
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (outcome, tally) = count(press_every_button);
    println!("{} checks", tally.total());
    assert_eq!(tally.total(), 77);
    outcome
}

#[test]
fn runs() {
    main().unwrap();
}

/// Checks the figures in the manual: the numbers of annotations, tokens and characters.
#[test]
fn annotations() {
    // Each kind has the text that finds it, its number of tokens (not counting `.,;(){}[]`), and
    // the characters that it adds.
    let kinds = [
        ("Encapsulated", 1, "Encapsulated"),
        ("#[pure]", 2, "#[pure]"),
        ("#[invariant", 2, "#[invariant()]"),
        ("Capsule<", 3, "Capsule<>"),
        ("&mut ", 2, "&mut"),
        ("&self", 1, "&"),
    ];
    let measure = |source: &str| {
        let code: String = source.lines().filter(|line| !line.starts_with("use ")).collect();
        kinds.iter().fold([0; 3], |[all, tokens, characters], (found, each, written)| {
            let uses = code.matches(found).count();
            [all + uses, tokens + uses * each, characters + uses * written.len()]
        })
    };
    let sources = [include_str!("program.rs"), include_str!("library.rs")];
    assert_eq!(sources.map(measure), [[15, 26, 115], [14, 21, 85]]);
}
