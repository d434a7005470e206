//! Any bytes give a result or a diagnostic, and what is saved loads as it was.

use fastrand::Rng;
use nestbox::formats::{files::Source, scene::Scene, script::Script};

use crate::{
    in_process::parse_scene,
    program::project_file,
    properties::{scene_or_diagnostic, script_or_diagnostic},
};

const FRAGMENTS: [&str; 24] = [
    "\"",
    "'",
    "“",
    "”",
    "\\",
    "#",
    "\n",
    "\r",
    "\t",
    " ",
    "[[box]]\n",
    "[",
    "]",
    "{",
    "=",
    ".",
    "-",
    "1e99",
    "é",
    "\u{301}",
    "\u{feff}",
    "\u{202e}",
    "\x07",
    "\0",
];

fn mutated(sample: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..3) * rng.usize(..9)).min(bytes.len());
        let replacement = match rng.u8(..8) {
            0 => (0..rng.usize(..40)).map(|_| rng.u8(..)).collect(),
            1 => bytes[start..end].repeat(2),
            2 => Vec::new(),
            _ => rng.choice(FRAGMENTS).unwrap().into(),
        };
        bytes.splice(start..end, replacement);
    }
    bytes
}

fn accepted_mutants(path: &str, read: impl Fn(&[u8]) -> bool) -> usize {
    let sample = project_file(path);
    (0..20_000).filter(|&seed| read(&mutated(&sample, &mut Rng::with_seed(seed)))).count()
}

#[test]
fn any_scene_bytes() {
    let accepted = accepted_mutants("app/tests/fixtures/v1.toml", scene_or_diagnostic);
    assert!((500..19_000).contains(&accepted), "too little variety: {accepted}");
}

#[test]
fn any_script_bytes() {
    let scene = parse_scene(include_str!("../fixtures/v1.toml"));
    let accepted = accepted_mutants("app/tests/fixtures/v1.replay", |bytes| {
        script_or_diagnostic(bytes, &scene)
    });
    assert!((500..19_000).contains(&accepted), "too little variety: {accepted}");
}

#[test]
fn any_printable_id_survives_saving_and_recording() {
    let letters: Vec<char> = "aB \"'“”‘’«„\\#=[]ßİé\u{301}漢🙂".chars().collect();
    for seed in 0..5_000 {
        let mut rng = Rng::with_seed(seed);
        let middle: String = (0..rng.usize(1..6))
            .map(|_| format!("\\U{:08x}", *rng.choice(&letters).unwrap() as u32))
            .collect();
        let text = format!(
            "[[box]]\nid = \"{middle}\"\nleft = 0\ntop = 0\nwidth = 32\nheight = 32\nbuttons = true"
        );
        if middle.replace("\\U00000020", "").is_empty() {
            continue;
        }
        assert!(scene_or_diagnostic(text.as_bytes()), "{text}");
        let scene = parse_scene(&text);
        let script = Script::pressing(scene.boxes());
        let reread =
            Script::parse(Source::from_bytes("", script.to_string().as_bytes()).unwrap(), &scene);
        assert_eq!(reread.unwrap().steps, script.steps, "{text}");
    }
}

#[test]
fn saving_keeps_comments_and_colour_names() {
    let text = "# top\nversion = 1 # of the format\n\n# about\n[[box]]\nid = 'A' # beside\nleft = 0\ntop = 0\nwidth = 9\n\
                height = 9\ncolor = 'teal'\n# last\n";
    let saved = Scene::to_string(&parse_scene(text));
    assert!(
        saved.starts_with("# top\n# of the format\nversion = 1\n\n# about\n# beside\n[[box]]"),
        "{saved}"
    );
    assert!(saved.ends_with("color = \"teal\"\n\n# last\n"), "{saved}");
}

#[test]
fn a_colour_with_no_quotes_is_read_as_typed() {
    let scene = |color: &str| {
        parse_scene(&format!("box = [{{id='A', left=0, top=0, width=9, height=9, color={color}}}]"))
    };
    for (typed, meant) in
        [("0x0000ff", "0000ff"), ("0x01_E2_40", "01e240"), ("112233", "112233"), ("333", "333")]
    {
        assert_eq!(scene(typed), scene(&format!("'#{meant}'")));
    }
}
