//! The program in a web page. What only JavaScript can do is in `app/web/page.js`.

use std::{io, process::ExitCode, rc::Rc, time::Duration};

use wasm_bindgen::prelude::*;

use crate::{
    error::{Error, Result},
    formats::files::Source,
    limits,
    window::{self, Cabinet, Found, Journal, Page},
};

const SETTINGS: &str = "nestbox/settings";

#[wasm_bindgen(js_namespace = nestboxPage)]
extern "C" {
    fn address() -> String;
    fn link() -> String;
    fn tell(status: &str, counts: &str, has_unsaved_work: bool);
    fn fail(message: &str);
    #[wasm_bindgen(js_name = pickFile)]
    fn pick_file();
    #[wasm_bindgen(js_name = onFile)]
    fn on_file(receive: JsValue, most_bytes: f64);
    fn download(name: &str, text: &str);
    fn stored(key: &str) -> Option<String>;
    /// With no text, it removes the key. It gives the reason if it fails.
    fn store(key: &str, text: Option<String>) -> Option<String>;
    #[wasm_bindgen(js_name = newDraftKey)]
    fn new_draft_key() -> String;
    #[wasm_bindgen(js_name = orphanedKeys)]
    fn orphaned_keys() -> Vec<String>;
    #[wasm_bindgen(js_name = secondsSinceStored)]
    fn seconds_since_stored(key: &str) -> f64;
}

/// Opens the window, which goes on after this returns.
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| fail(&panic.to_string())));
    if let Err(error) = open() {
        fail(&error.summary());
    }
    ExitCode::SUCCESS
}

fn open() -> Result<()> {
    let (running, _) = window::open_in_page(Rc::new(Browser), Rc::new(Browser), &link())?;
    let mailbox = running.mailbox();
    let receive = move |name, bytes| mailbox.send(window::given(name, bytes));
    on_file(
        Closure::<dyn Fn(String, Vec<u8>)>::new(receive).into_js_value(),
        limits::FILE_BYTES as f64,
    );
    running.run().map_err(Error::failure)
}

struct Browser;

impl Page for Browser {
    fn pick_file(&self) {
        pick_file();
    }

    fn download(&self, name: &str, text: &str) -> Result<()> {
        download(name, text);
        Ok(())
    }

    fn address(&self) -> String {
        address()
    }

    fn tell(&self, status: &str, counts: &str, has_unsaved_work: bool) {
        tell(status, counts, has_unsaved_work);
    }
}

impl Cabinet for Browser {
    fn start(&self, header: &str) -> io::Result<Box<dyn Journal>> {
        Ok(Box::new(StoredDraft { key: new_draft_key(), header: header.into(), length: None }))
    }

    fn orphans(&self) -> Vec<Found> {
        let found = |key: String| {
            let age = Duration::try_from_secs_f64(seconds_since_stored(&key)).unwrap_or_default();
            let (name, bytes) = ("the draft".into(), stored(&key)?.into_bytes());
            Some(Found { name, age, bytes, discard: Box::new(move || _ = store(&key, None)) })
        };
        orphaned_keys().into_iter().filter_map(found).collect()
    }

    fn settings(&self) -> Result<Option<Source>> {
        stored(SETTINGS).map(|text| Source::from_bytes("the settings", text.as_bytes())).transpose()
    }

    fn remember(&self, settings: &str) -> Result<()> {
        store(SETTINGS, Some(settings.into())).map_or(Ok(()), |reason| Err(Error::failure(reason)))
    }
}

/// A browser's storage cannot be added to, so it is written whole.
struct StoredDraft {
    key: String,
    header: String,
    /// Of the script that is stored, if one is.
    length: Option<usize>,
}

impl Journal for StoredDraft {
    fn is_there(&self) -> bool {
        self.length.is_none() || !seconds_since_stored(&self.key).is_nan()
    }

    fn follow(&mut self, script: &str, is_work: bool) -> io::Result<()> {
        let length = is_work.then_some(script.len());
        if length != self.length {
            let text = is_work.then(|| format!("{}{script}", self.header));
            store(&self.key, text).map_or(Ok(()), |reason| Err(io::Error::other(reason)))?;
            self.length = length;
        }
        Ok(())
    }

    fn discard(&self) {
        _ = store(&self.key, None);
    }
}
