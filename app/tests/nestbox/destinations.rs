//! Output goes where its name leads, and destroys nothing else.

use std::{
    fs::{self, Permissions},
    os::unix::{
        fs::{MetadataExt, PermissionsExt, symlink},
        process::CommandExt,
    },
};

use crate::program::{BINARY, Folder, ProcessOutput, TOUCHING, nestbox};

/// Runs a line of shell, in which `$0` is the program.
fn shell(folder: &Folder, line: &str) -> ProcessOutput {
    ProcessOutput::capture(folder.command("sh", "-c").args([line, BINARY]), b"")
}

fn set_mode(folder: &Folder, name: &str, mode: u32) {
    fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
}

#[test]
fn a_file_that_the_shell_opened_is_added_to() {
    let script: String = nestbox("generate script").text();
    for output in [
        "/dev/stdout >> log",
        "/dev/stderr 2>> log",
        "/dev/fd/3 3>> log",
        "link >> log",
        "log >> log",
    ] {
        let folder = Folder::new().with("log", "keep\n");
        symlink("/dev/stdout", folder.path("link")).unwrap();
        shell(&folder, &format!("\"$0\" generate script -o {output}")).text();
        assert_eq!(folder.read("log"), format!("keep\n{script}"), "{output}");
    }
    let folder = Folder::new();
    shell(&folder, "{ echo a; \"$0\" generate script -o /dev/stdout; echo z; } > log").text();
    assert_eq!(folder.read("log"), format!("a\n{script}z\n"));
}

#[test]
fn links_are_followed_to_a_file_that_is_yet_to_be_made() {
    let folder = Folder::new();
    fs::create_dir(folder.path("in")).unwrap();
    for (target, link) in
        [("in/next", "link"), ("new.toml", "in/next"), ("loop", "loop"), ("no/file", "astray")]
    {
        symlink(target, folder.path(link)).unwrap();
    }
    folder.run("generate scene -o link").text();
    assert_eq!(folder.read("in/new.toml"), nestbox("generate scene").text());
    assert_eq!(fs::metadata(folder.path("in/new.toml")).unwrap().mode() & 0o111, 0);
    folder.run("generate scene -o loop").assert_bad_input(&["loop"]);
    folder.run("generate scene -o astray").assert_bad_input(&["folder does not exist"]);
    assert!(
        ["link", "in/next", "loop", "astray"].iter().all(|name| folder.path(name).is_symlink())
    );
}

#[test]
fn a_folders_name_is_not_a_files() {
    let folder = Folder::new().with("old", "old");
    for name in ["new/", "new/.", "old/"] {
        folder.run(&format!("generate scene -o {name}")).assert_bad_input(&["folder"]);
    }
    assert_eq!((folder.read("old").as_str(), folder.file_count()), ("old", 1));
}

#[test]
fn standard_input_is_not_overwritten() {
    let folder = Folder::of(TOUCHING, "press P up");
    for arguments in [
        "generate script --scene - -o s.toml < s.toml",
        "generate script --scene /dev/stdin -o s.toml < s.toml",
        "generate script --scene s.toml -o /dev/stdout >> s.toml",
        "replay - --scene s.toml --png s.replay < s.replay",
    ] {
        shell(&folder, &format!("\"$0\" {arguments}")).assert_bad_input(&["would be lost"]);
    }
    assert_eq!([folder.read("s.toml"), folder.read("s.replay")], [TOUCHING, "press P up"]);
}

#[test]
fn a_read_only_file_is_refused_before_the_run() {
    let folder = Folder::of(TOUCHING, "delete P\npress P up").with("old.png", "old");
    set_mode(&folder, "old.png", 0o444);
    folder.replay("--png old.png").assert_bad_input(&["read-only"]);
    folder.run("compare s.replay --scene s.toml --chart old.png").assert_bad_input(&["read-only"]);
}

#[test]
fn another_users_file_keeps_its_owner() {
    const NOBODY: u32 = 65_534;
    let folder = Folder::new().with("private", "old").with("shared", "old".repeat(999));
    let owner = |name: &str| fs::metadata(folder.path(name)).unwrap().uid();
    if owner("shared") != 0 {
        eprintln!("skipped: only root can act as a second user");
        return;
    }
    fs::create_dir(folder.path("closed")).unwrap();
    // The program is copied, as the other user may be unable to reach the build folder.
    shell(&folder, "cp \"$0\" nestbox").text();
    for (name, mode) in [(".", 0o777), ("private", 0o644), ("shared", 0o666), ("closed", 0o755)] {
        set_mode(&folder, name, mode);
    }
    let generate = |name: &str| {
        let mut command = folder.command("./nestbox", &format!("generate scene -o {name}"));
        ProcessOutput::capture(command.uid(NOBODY).gid(NOBODY), b"")
    };
    generate("private").assert_bad_input(&["cannot write private", "denied"]);
    generate("closed/new").assert_bad_input(&["cannot write closed/new", "denied"]);
    generate("shared").text();
    assert_eq!(folder.read("private"), "old");
    assert_eq!((folder.read("shared"), owner("shared")), (nestbox("generate scene").text(), 0));
}

#[test]
fn a_dash_is_standard_output() {
    let folder = Folder::of(TOUCHING, "press P up").with("-", "old");
    folder.replay("--save file.toml --png file.png").text();
    assert_eq!(folder.replay("--save -").text(), folder.read("file.toml"));
    shell(&folder, "\"$0\" replay - --scene s.toml --png - < s.replay | cmp - file.png").text();
    roxmltree::Document::parse(&folder.run("family --chart -").text()).unwrap();
    folder.replay("--save - --png -").assert_bad_input(&["only one file"]);
    shell(&folder, "\"$0\" replay --scene s.toml --save - >> s.toml")
        .assert_bad_input(&["be lost"]);
    assert_eq!([folder.read("-"), folder.read("s.toml")], ["old", TOUCHING]);
}

#[test]
fn a_picture_on_standard_output_is_alone() {
    let folder = Folder::new();
    folder.run("replay --png file.png").text();
    for output in ["/dev/stdout | cat > out.png", "/dev/stdout > out.png", "out.png > out.png"] {
        let result: ProcessOutput = shell(&folder, &format!("\"$0\" replay --png {output}"));
        assert!(result.err.contains("no report"), "{}", result.err);
        let [out, file] = ["out.png", "file.png"].map(|name| fs::read(folder.path(name)).unwrap());
        assert!(out == file, "{output}");
    }
    shell(&folder, "\"$0\" sweep --depth 2 --chart c.svg > c.svg").text();
    roxmltree::Document::parse(&folder.read("c.svg")).unwrap();
    assert_eq!(shell(&folder, "\"$0\" replay --png /dev/null > /dev/null").err, "");
}
