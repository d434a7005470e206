//! The browser's local storage, which all tabs of a site share.
//!
//! A draft belongs to a tab until that closes. Each tab holds a lock on its own name to show that it
//! is alive. A page on plain http has no locks, so each tab also answers a call on a channel.

use std::{cell::RefCell, io, rc::Rc};

use js_sys::{Array, Function, Math, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{BroadcastChannel, MessageEvent};

use super::errors::io_error;
use crate::documents::storage::{backend::LocalFuture, key_values::KeyValues};

const CHANNEL: &str = "capsule-widgets/tabs";
/// The message that asks every other tab for its name.
const ROLL_CALL: &str = "?";
/// How long other tabs have to answer it, in milliseconds.
const PATIENCE: i32 = 300;

#[wasm_bindgen(js_namespace = ["navigator", "locks"])]
extern "C" {
    #[wasm_bindgen(catch, js_name = request)]
    fn request_lock(name: &str, hold: &JsValue) -> Result<Promise, JsValue>;

    #[wasm_bindgen(catch, js_name = query)]
    fn query_locks() -> Result<Promise, JsValue>;
}

pub(in crate::documents::storage) struct LocalStorage {
    tab: String,
    channel: Option<BroadcastChannel>,
    /// The tabs that have answered the last roll call.
    present: Rc<RefCell<Vec<String>>>,
}

impl LocalStorage {
    pub(in crate::documents::storage) fn new() -> Self {
        let random = || (Math::random() * f64::from(u32::MAX)) as u32;
        let tab = format!("{}-{}", random(), random());
        hold_lock(&tab);
        let storage =
            Self { tab, channel: BroadcastChannel::new(CHANNEL).ok(), present: Rc::default() };
        storage.answer_roll_calls();
        storage
    }

    fn answer_roll_calls(&self) {
        let Some(channel) = &self.channel else { return };
        let own_end = channel.clone();
        let tab = JsValue::from(&self.tab);
        let present = Rc::clone(&self.present);
        let listen = move |event: MessageEvent| match event.data().as_string() {
            Some(message) if message == ROLL_CALL => _ = own_end.post_message(&tab),
            name => present.borrow_mut().extend(name),
        };
        let listener = Closure::<dyn Fn(MessageEvent)>::new(listen).into_js_value();
        channel.set_onmessage(Some(listener.unchecked_ref()));
    }
}

/// The browser releases the lock when the tab closes.
fn hold_lock(name: &str) {
    let for_ever = Closure::once_into_js(|| Promise::new(&mut |_, _| {}));
    if let Ok(request) = request_lock(name, &for_ever) {
        // Where storage is denied the request is rejected, which must not reach the console.
        wasm_bindgen_futures::spawn_local(async { _ = JsFuture::from(request).await });
    }
}

async fn held_locks() -> Result<Vec<String>, JsValue> {
    let state = JsFuture::from(query_locks()?).await?;
    let held: Array = Reflect::get(&state, &"held".into())?.dyn_into()?;
    Ok(held
        .iter()
        .filter_map(|lock| Reflect::get(&lock, &"name".into()).ok()?.as_string())
        .collect())
}

async fn sleep(milliseconds: i32) {
    let mut start_timer = |wake: Function, _| {
        if let Some(window) = web_sys::window() {
            _ = window.set_timeout_with_callback_and_timeout_and_arguments_0(&wake, milliseconds);
        }
    };
    _ = JsFuture::from(Promise::new(&mut start_timer)).await;
}

fn storage() -> io::Result<web_sys::Storage> {
    let storage = web_sys::window().and_then(|window| window.local_storage().ok().flatten());
    storage.ok_or_else(|| io::Error::other("the browser lets this page store nothing"))
}

impl KeyValues for LocalStorage {
    fn keys(&self) -> io::Result<Vec<String>> {
        let storage = storage()?;
        let count = storage.length().map_err(io_error)?;
        Ok((0..count).filter_map(|place| storage.key(place).ok().flatten()).collect())
    }

    fn get(&self, key: &str) -> Option<String> {
        storage().ok()?.get_item(key).ok().flatten()
    }

    fn set(&self, key: &str, value: &str) -> io::Result<()> {
        storage()?.set_item(key, value).map_err(io_error)
    }

    fn remove(&self, key: &str) {
        if let Ok(storage) = storage() {
            _ = storage.remove_item(key);
        }
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn owner(&self) -> String {
        self.tab.clone()
    }

    fn live_owners(&self) -> LocalFuture<Vec<String>> {
        let channel = self.channel.clone();
        let present = Rc::clone(&self.present);
        Box::pin(async move {
            if let Ok(names) = held_locks().await {
                return names;
            }
            present.take();
            if channel.is_some_and(|channel| channel.post_message(&ROLL_CALL.into()).is_ok()) {
                sleep(PATIENCE).await;
            }
            present.take()
        })
    }
}
