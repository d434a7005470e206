//! Tests documents against a fake browser. The web page's own tests run them in real browsers.

use std::{
    cell::{Cell, RefCell},
    error::Error,
    io,
    rc::Rc,
};

use capsule_protocol::{Encapsulated, invariant};

use super::{
    Document, File, Format, Storage, file_menu,
    storage::{BrowserFiles, FileAccess, LocalFuture},
};
use crate::{
    forms::menu_bar,
    screen::{Harness, Screen},
    ui::{App, Effects, Element, Key, Modifiers, Running, column, field},
};

#[derive(Clone, Default, Encapsulated)]
#[invariant]
struct Note(String);

impl App for Note {
    type Message = String;

    fn update(&mut self, text: String, _: &mut Effects<String>) {
        self.0 = text;
    }

    fn view(&self) -> Element<String> {
        column([menu_bar([file_menu()]), field("Text", &self.0, |text| text)])
    }
}

impl Document for Note {
    const FORMAT: Format = Format::new("note", &["txt"]);

    fn to_bytes(&self) -> Result<Vec<u8>, Box<dyn Error>> {
        Ok(self.0.clone().into())
    }

    fn load(&mut self, bytes: &[u8]) -> Result<(), Box<dyn Error>> {
        self.0 = str::from_utf8(bytes)?.into();
        Ok(())
    }

    fn clear(&mut self) {
        self.0.clear();
    }
}

#[derive(Default)]
struct FakeBrowser {
    is_framed: bool,
    next_pick: Cell<Option<File>>,
    downloads: RefCell<Vec<File>>,
    confirms_leaving: Cell<bool>,
}

impl BrowserFiles for FakeBrowser {
    fn pick(&self, _: Format) -> LocalFuture<Option<Result<File, String>>> {
        Box::pin(std::future::ready(self.next_pick.take().map(Ok)))
    }

    fn download(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.downloads.borrow_mut().push(File::new(name, bytes));
        Ok(())
    }

    fn is_framed(&self) -> bool {
        self.is_framed
    }

    fn on_drop(&self, _: Format, _: Rc<dyn Fn(Result<File, String>)>) {}

    fn confirm_before_leaving(&self, has_unsaved_work: bool) {
        self.confirms_leaving.set(has_unsaved_work);
    }
}

struct Site {
    browser: Rc<FakeBrowser>,
    storage: Storage,
}

type NoteTab = Harness<Running<Note>>;

impl Site {
    fn new(is_framed: bool) -> Self {
        let browser = Rc::new(FakeBrowser { is_framed, ..FakeBrowser::default() });
        let storage =
            Storage { files: FileAccess::Browser(browser.clone()), ..Storage::in_memory() };
        Self { browser, storage }
    }

    fn visit(&self) -> NoteTab {
        Harness::new(Running::new(Note::default()).unwrap().with_documents(self.storage.clone()))
    }

    fn open(&self, tab: &mut NoteTab, name: &str, text: &str) {
        self.browser.next_pick.set(Some(File::new(name, text.as_bytes())));
        tab.key(Key::Char('o'), Modifiers::CONTROL);
    }
}

const OFFER: &str = "Restore your unsaved work?";

fn save_as(tab: &mut NoteTab, name: &str) {
    tab.click("File");
    tab.click("Save as…");
    tab.fill("Name", name);
    tab.click("Save");
}

#[test]
fn a_download_has_the_name_that_the_title_shows() {
    let site = Site::new(false);
    let mut tab = site.visit();
    tab.fill("Text", "one");
    assert!(site.browser.confirms_leaving.get());
    save_as(&mut tab, " . ");
    assert!(tab.sees("Type a name for the file."));
    tab.fill("Name", "a/b");
    tab.click("Save");
    assert_eq!(*site.browser.downloads.borrow(), [File::new("a_b.txt", *b"one")]);
    assert_eq!(tab.screen().title(), "a_b.txt - Note");
    assert!(!site.browser.confirms_leaving.get());
}

#[test]
fn a_copy_outlives_a_download_and_is_offered_only_in_a_frame() {
    for is_framed in [false, true] {
        let site = Site::new(is_framed);
        let mut tab = site.visit();
        tab.fill("Text", "one");
        save_as(&mut tab, "mine");
        tab.key(Key::Char('n'), Modifiers::CONTROL);
        drop(tab);

        let mut tab = site.visit();
        assert_eq!(tab.sees(OFFER), is_framed);
        if !is_framed {
            tab.click("File");
            tab.click("Restore unsaved work…");
        }
        tab.click("Restore");
        assert_eq!(tab.screen().model().0, "one");
    }
}

#[test]
fn only_the_newest_copies_of_downloads_are_kept() {
    let site = Site::new(false);
    for number in 0..12 {
        save_as(&mut site.visit(), &format!("copy{number}"));
    }
    let mut tab = site.visit();
    tab.resize(800, 600, 1.0);
    let rows = |tab: &mut NoteTab| {
        tab.click("File");
        tab.click("Restore unsaved work…");
        let mut discarded = 0;
        while tab.sees(OFFER) {
            let row = tab.screen().widgets().iter().find(|row| row.name.starts_with("copy"));
            let row = row.unwrap().name.clone();
            assert!(row.starts_with(&format!("copy{}.txt", 11 - discarded)), "{row}");
            tab.click(&*row);
            tab.click("Discard");
            discarded += 1;
        }
        discarded
    };
    assert_eq!(rows(&mut tab), 10);
}

#[test]
fn a_draft_is_offered_for_its_own_file_and_not_for_another_of_that_name() {
    let site = Site::new(false);
    let mut tab = site.visit();
    site.open(&mut tab, "note.txt", "the first");
    tab.fill("Text", "the first, edited");
    drop(tab);

    let mut tab = site.visit();
    tab.click("Later");
    site.open(&mut tab, "note.txt", "the second");
    assert!(!tab.sees(OFFER) && tab.sees("the second"));
    site.open(&mut tab, "note.txt", "the first");
    tab.click("Restore");
    assert_eq!(tab.screen().model().0, "the first, edited");
}
