//! Brings files into a web page by a picker or a drop, and sends them out as downloads.

use std::{cell::Cell, io, rc::Rc};

use js_sys::{Array, Function, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, DragEvent, Event, HtmlElement, HtmlInputElement, Url};

use super::{errors::io_error, window::listen};
use crate::documents::{
    file::{File, Format},
    storage::backend::{BrowserFiles, LocalFuture},
    wording::printable,
};

/// How long a download has to read its contents, in milliseconds.
const DOWNLOAD_TIME: i32 = 60_000;

pub(in crate::documents::storage) struct PageFiles {
    has_unsaved_work: Rc<Cell<bool>>,
    /// The last picker's element. Safari reports no choice from one that is not in the document.
    picker: Cell<Option<HtmlInputElement>>,
}

impl PageFiles {
    pub(in crate::documents::storage) fn new() -> Self {
        let page = Self { has_unsaved_work: Rc::default(), picker: Cell::new(None) };
        let has_unsaved_work = Rc::clone(&page.has_unsaved_work);
        listen("beforeunload", move |event: Event| {
            if has_unsaved_work.get() {
                event.prevent_default();
            }
        });
        page
    }

    fn new_picker(&self, format: Format) -> Result<HtmlInputElement, JsValue> {
        let picker: HtmlInputElement = create("input")?;
        picker.set_type("file");
        picker.set_hidden(true);
        // The extensions are not set on a touch device, because a phone greys out every file whose
        // extension it does not know.
        if web_sys::window().is_some_and(|window| window.navigator().max_touch_points() == 0) {
            let patterns: Vec<_> =
                format.extensions.iter().map(|name| format!(".{name}")).collect();
            picker.set_accept(&patterns.join(","));
        }
        let body = picker.owner_document().and_then(|document| document.body());
        body.ok_or(JsValue::NULL)?.append_child(&picker)?;
        if let Some(earlier) = self.picker.replace(Some(picker.clone())) {
            earlier.remove();
        }
        Ok(picker)
    }
}

fn create<T: JsCast>(tag: &str) -> Result<T, JsValue> {
    let document = web_sys::window().and_then(|window| window.document()).ok_or(JsValue::NULL)?;
    Ok(document.create_element(tag)?.unchecked_into())
}

async fn read(file: web_sys::File, format: Format) -> Result<File, String> {
    let name = printable(&file.name());
    let unreadable = |cause: String| format!("cannot read {name}: {cause}");
    format.check_length(file.size() as u64).map_err(unreadable)?;
    let buffer = JsFuture::from(file.array_buffer()).await;
    let buffer = buffer.map_err(|exception| unreadable(io_error(exception).to_string()))?;
    Ok(File::new(name, Uint8Array::new(&buffer).to_vec()))
}

fn start_download(name: &str, bytes: &[u8]) -> Result<(), JsValue> {
    // With any other type, a browser may add an extension to the name.
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let parts = Array::of1(&Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
    let address = Url::create_object_url_with_blob(&blob)?;
    let link: HtmlElement = create("a")?;
    link.set_attribute("href", &address)?;
    link.set_attribute("download", name)?;
    link.click();
    let revoke = Closure::once_into_js(move || _ = Url::revoke_object_url(&address));
    let window = web_sys::window().ok_or(JsValue::NULL)?;
    window.set_timeout_with_callback_and_timeout_and_arguments_0(
        revoke.unchecked_ref(),
        DOWNLOAD_TIME,
    )?;
    Ok(())
}

impl BrowserFiles for PageFiles {
    fn pick(&self, format: Format) -> LocalFuture<Option<Result<File, String>>> {
        let picker = match self.new_picker(format) {
            Ok(picker) => picker,
            Err(exception) => {
                return Box::pin(async { Some(Err(io_error(exception).to_string())) });
            }
        };
        let closed = Promise::new(&mut |resolve: Function, _| {
            for kind in ["change", "cancel"] {
                _ = picker.add_event_listener_with_callback(kind, &resolve);
            }
        });
        picker.click();
        Box::pin(async move {
            _ = JsFuture::from(closed).await;
            Some(read(picker.files()?.get(0)?, format).await)
        })
    }

    fn download(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        start_download(name, bytes).map_err(io_error)
    }

    fn is_framed(&self) -> bool {
        crate::browser::is_in_frame()
    }

    fn on_drop(&self, format: Format, receive: Rc<dyn Fn(Result<File, String>)>) {
        // Without these listeners, the browser would leave the page to show the dropped file.
        listen("dragover", |event: Event| event.prevent_default());
        listen("drop", move |event: DragEvent| {
            event.prevent_default();
            if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
                let receive = Rc::clone(&receive);
                spawn_local(async move { receive(read(file, format).await) });
            }
        });
    }

    fn confirm_before_leaving(&self, has_unsaved_work: bool) {
        self.has_unsaved_work.set(has_unsaved_work);
    }
}
