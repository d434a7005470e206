//! The paper's FileList and DirFileList. Rust has no subclasses, so the type with the stronger
//! invariant holds the other type. It reuses that type's methods unchanged, and both invariants are
//! checked afterwards.

use capsule_protocol::{Capsule, Encapsulated, invariant, methods, pure};

#[pure]
#[derive(Clone, Default, Encapsulated)]
#[invariant(self.names.iter().all(|name| !name.is_empty()), "a file has no name")]
struct FileList {
    names: Vec<String>,
}

#[methods]
impl FileList {
    fn add(&mut self, name: &str) {
        self.names.push(name.into());
    }
}

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(
    self.files.names.iter().all(|name| name.starts_with(&self.directory)),
    "a file is outside the directory"
)]
struct DirFileList {
    directory: String,
    files: FileList,
}

#[methods]
impl DirFileList {
    fn add(&mut self, name: &str) {
        self.files.add(name);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut anywhere = Capsule::new(FileList::default())?;
    anywhere.add("notes/todo")?;

    let mut sources =
        Capsule::new(DirFileList { directory: "src/".into(), files: FileList::default() })?;
    sources.add("src/lib.rs")?;
    let outside = sources.add("notes/todo").unwrap_err();
    let nameless = sources.add("").unwrap_err();
    println!("{outside}\n{nameless}");

    assert_eq!(outside.message(), "a file is outside the directory");
    assert_eq!(nameless.message(), "files: a file has no name");
    assert_eq!(sources.files.names, ["src/lib.rs"]);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
