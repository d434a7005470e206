//! Tests the behaviour that only real files can show.

use std::{fs, path::Path};

use tempfile::tempdir;

use super::*;

fn file_names(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<_> = entries.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    names
}

fn crash_with_apples(state: &Path) -> std::path::PathBuf {
    add(&mut start(&Storage::on_disk(Some(state.into()))), "apples");
    state.join(&file_names(state)[0])
}

#[test]
fn whatever_follows_a_draft_it_is_restored_and_then_leaves_no_file() {
    for junk in [&b""[..], b"\0\0\0", b"\xff", b"a bad line\n"] {
        let state = tempdir().unwrap();
        let draft = crash_with_apples(state.path());
        fs::write(&draft, [&fs::read(&draft).unwrap(), junk].concat()).unwrap();
        let mut window = start(&Storage::on_disk(Some(state.path().into())));
        window.click("Restore");
        assert_eq!(names(&window), ["apples"]);
        control(&mut window, 'q');
        window.click("Discard");
        assert_eq!(file_names(state.path()), [""; 0]);
    }
}

#[test]
fn a_damaged_draft_is_said_to_be_so_and_one_of_a_later_version_is_left_alone() {
    let state = tempdir().unwrap();
    fs::write(state.path().join("a.draft"), "[2, null, null, 900]\ncut").unwrap();
    fs::write(state.path().join("b.draft"), "[3]\n").unwrap();
    let mut window = start(&Storage::on_disk(Some(state.path().into())));
    window.click("Restore");
    assert!(window.sees("A damaged draft") && window.sees("cannot be read"));
    window.click("Discard");
    assert!(!window.sees(OFFER) && state.path().join("b.draft").exists());
}

/// A dangling link stands in for a read-only folder, because permissions would not stop a test that
/// runs as root.
#[cfg(unix)]
#[test]
fn a_draft_is_offered_though_no_lock_can_be_made_for_it() {
    let state = tempdir().unwrap();
    let lock = crash_with_apples(state.path()).with_extension("lock");
    fs::remove_file(&lock).unwrap();
    std::os::unix::fs::symlink("absent/lock", lock).unwrap();
    let mut window = start(&Storage::on_disk(Some(state.path().into())));
    window.click("Restore");
    assert_eq!(names(&window), ["apples"]);
}

#[test]
fn what_a_killed_writer_left_is_cleared_and_a_live_writers_file_is_not() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("mine.json");
    fs::write(folder.path().join(".mine.json.saving-1"), "half").unwrap();
    let first = AtomicFile::new(&path).unwrap();
    AtomicFile::new(&path).unwrap().commit(b"second").unwrap();
    first.commit(b"first").unwrap();
    drop(AtomicFile::new(&path).unwrap());
    assert_eq!(file_names(folder.path()), ["mine.json"]);
    assert_eq!(fs::read(&path).unwrap(), b"first");
}

#[cfg(unix)]
#[test]
fn saving_keeps_a_link_and_the_permissions_and_refuses_a_read_only_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempdir().unwrap();
    let real = folder.path().join("n".repeat(255));
    let link = folder.path().join("link");
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(real.file_name().unwrap(), &link).unwrap();
    let storage = Storage::on_disk(None);
    storage.write_file(&link, "new").unwrap();
    assert!(link.is_symlink() && real.metadata().unwrap().permissions().mode() & 0o777 == 0o640);

    fs::set_permissions(&real, fs::Permissions::from_mode(0o440)).unwrap();
    assert!(
        storage.write_file(&link, "newer").unwrap_err().to_string().ends_with("it is read-only")
    );
    assert_eq!(fs::read(&real).unwrap(), b"new");
}
