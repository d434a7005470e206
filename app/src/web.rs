//! The program in a web page. What only JavaScript can do is in `app/web/page.js`.

use std::process::ExitCode;

use capsule_widgets::documents::Storage;
use wasm_bindgen::prelude::*;

use crate::{
    error::{Error, Result},
    window,
};

#[wasm_bindgen(js_namespace = nestboxPage)]
extern "C" {
    fn address() -> String;
    fn link() -> String;
    fn fail(message: &str);
}

/// Opens the window, which goes on after this returns.
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| fail(&panic.to_string())));
    if let Err(error) = open() {
        fail(&error.to_string());
    }
    ExitCode::SUCCESS
}

fn open() -> Result<()> {
    let (running, _) = window::open_in_page(Storage::system("nestbox"), &address(), &link())?;
    running.run().map_err(Error::failure)
}
