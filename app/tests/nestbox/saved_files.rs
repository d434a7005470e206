//! Files as people save them give the clean result.

use crate::program::{BINARY, Folder, ProcessOutput, TOUCHING};

const SCRIPT: &str = "press \"Café crème\" right 2\npress Q up # to the top\n";

fn scene() -> String {
    TOUCHING.replace("\"P\"", "\"Café crème\"")
}

#[track_caller]
fn assert_as_clean(name: &str, scene_bytes: impl AsRef<[u8]>, script_bytes: impl AsRef<[u8]>) {
    let report = |folder: Folder| folder.replay("--format json --protocol d --png end.png").json();
    assert_eq!(
        report(Folder::of(scene_bytes, script_bytes)),
        report(Folder::of(scene(), SCRIPT)),
        "{name}"
    );
}

#[test]
fn encodings_line_ends_and_spaces() {
    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }
    type Save = fn(&str) -> Vec<u8>;
    let ways: &[(&str, Save)] = &[
        ("BOM", |text| format!("\u{feff}{text}").into()),
        ("UTF-16LE", |text| {
            utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes)
        }),
        ("UTF-16BE", |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
        ("UTF-16 with no BOM", |text| utf16(text, u16::to_le_bytes)),
        ("Windows-1252", |text| encoding_rs::WINDOWS_1252.encode(text).0.into()),
        ("CR", |text| text.replace('\n', "\r").into()),
        ("no last line end", |text| text.trim_end().into()),
        ("Ctrl-Z", |text| format!("{text}\x1a").into()),
        ("tabs and spaces", |text| text.replace(" = ", "\t=\t").replace('\n', "  \n\t ").into()),
        ("no-break spaces", |text| text.replace(' ', "\u{a0}").into()),
        ("decomposed", |text| text.replace('é', "e\u{301}").into()),
    ];
    for (name, save) in ways {
        assert_as_clean(name, save(&scene()), SCRIPT);
        assert_as_clean(name, scene(), save(SCRIPT));
    }
}

#[test]
fn spellings_in_a_scene() {
    for (from, to) in [
        ("[[box]]", "[[ BOX ]]"),
        ("width", "Width"),
        ("parent = \"Root\"", "PARENT = ' rOOT '"),
        ("\"blue\"", "\" Blue \""),
        ("\"blue\"", "\"#00F\""),
        ("= 10\n", "= 10.0\n"),
        ("= 10\n", "= \" 10\"\n"),
        ("= 10\n", "= 0xa\n"),
        ("= 10\n", "= 1_0\n"),
        ("left = 84", &format!("{}left = 84", "# filler\n".repeat(9_000))),
    ] {
        assert_as_clean(to, scene().replace(from, to), SCRIPT);
    }
    let tables: Vec<String> =
        scene().split("[[box]]\n").skip(1).map(|table| table.trim().to_owned()).collect();
    assert_as_clean(
        "children first",
        [1, 2, 0].map(|n| format!("[[box]]\n{}\n", tables[n])).concat(),
        SCRIPT,
    );
    let inline: String =
        tables.iter().map(|table| format!("{{ {} }},\n", table.replace('\n', ", "))).collect();
    assert_as_clean("inline", format!("Version = 1.0\nbox = [\n{inline}]"), SCRIPT);
}

#[test]
fn spellings_in_a_script() {
    assert_as_clean("case", scene(), SCRIPT.to_uppercase());
    for quoted in
        ["“Café crème”", "‘Café crème’", "'Café crème'", "„Café crème“", "\" Café crème \""]
    {
        assert_as_clean(quoted, scene(), SCRIPT.replace("\"Café crème\"", quoted));
    }
    assert_as_clean("2.0", scene(), SCRIPT.replace('2', "2.0"));
}

#[test]
fn standard_input() {
    let folder = Folder::of(scene(), SCRIPT);
    let piped = |arguments, input: &str| {
        ProcessOutput::capture(&mut folder.command(BINARY, arguments), input.as_bytes()).json()
    };
    let clean = folder.replay("--format json").json();
    let with_piped = |input: &str| {
        let mut report: serde_json::Value = clean.clone();
        report[input]["name"] = "standard input".into();
        report
    };
    assert_eq!(piped("replay - --scene s.toml --format json", SCRIPT), with_piped("script"));
    assert_eq!(piped("replay s.replay --scene - --format json", &scene()), with_piped("scene"));
}

#[test]
fn a_guessed_code_page_is_said() {
    let result =
        Folder::of(encoding_rs::WINDOWS_1251.encode(&TOUCHING.replace("\"P\"", "'Ящик'")).0, "")
            .replay("");
    assert!(
        result.err.contains("s.toml is not UTF-8, so it is read as Windows-1252"),
        "{}",
        result.err
    );
    assert_eq!(Folder::of(scene(), SCRIPT).replay("").err, "");
}

#[test]
fn damaged_text_names_its_line() {
    let mut damaged = scene().into_bytes();
    damaged.extend(b"# \xff\n");
    Folder::of(damaged, "").replay("").assert_bad_input(&["s.toml", "line 26", "UTF-8"]);
    Folder::of(b"\xff\xfe\0\0[\0\0\0", "").replay("").assert_bad_input(&["UTF-32"]);
}

const SEPARATORS: [&str; 3] = ["\u{85}", "\u{2028}", "\u{2029}"];

#[test]
fn a_unicode_separator_does_not_end_a_comment() {
    for separator in SEPARATORS {
        let pasted: String = format!("# from a slide{separator}second line\n{}", scene());
        assert_as_clean("prose", pasted, SCRIPT);
        let scene: String = format!("{}# old:{separator}buttons = false\n", scene());
        let script: String = SCRIPT.replace("the top", &format!("the top{separator}press Q down"));
        assert_as_clean("statements", &scene, &script);
        let notes: String = Folder::of(scene, script).replay("").err;
        assert!(notes.contains("s.toml:26: ") && notes.contains("s.replay:2: "), "{notes}");
    }
}

#[test]
fn unicode_separators_may_end_lines() {
    for separator in SEPARATORS {
        let scene = format!("# title\n{}", scene());
        let script = format!("{SCRIPT}# end\n\n");
        let all = |text: &str| text.replace('\n', separator);
        assert_as_clean("all", all(&scene), all(&script));
        assert_as_clean("then a line feed", all(&scene) + "\n", all(&script) + "\n");
        let some = |text: &str, count: usize| text.replacen('\n', separator, count);
        assert_as_clean("some", some(&scene, 3), some(&script, 1));
        assert_as_clean("after a comment", some(&scene, 1), SCRIPT);
    }
}
