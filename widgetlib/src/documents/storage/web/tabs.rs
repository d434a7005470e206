//! Finds out which tabs of a site are still open, because a draft belongs to its tab until that tab
//! closes.
//!
//! Each tab holds a lock on its own name. A page on plain http has no locks, so there each tab
//! keeps a mark in local storage while it is open. A crash leaves the mark behind, so a marked tab
//! must also answer a ping.

use std::{cell::RefCell, rc::Rc};

use js_sys::{Array, Function, Math, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{BroadcastChannel, Event, MessageEvent};

use super::window::{listen, storage, storage_keys};

/// The channel's name, and the start of each mark's key.
const TABS: &str = "capsule-widgets/tabs/";
/// The message that asks every other tab for its name.
const PING: &str = "?";
/// A busy tab has two seconds to answer a ping, which is `PAUSES` waits of `PAUSE` milliseconds.
const PAUSES: u32 = 40;
const PAUSE: i32 = 50;

#[wasm_bindgen(js_namespace = ["navigator", "locks"])]
extern "C" {
    #[wasm_bindgen(catch, js_name = request)]
    fn request_lock(name: &str, hold: &JsValue) -> Result<Promise, JsValue>;

    #[wasm_bindgen(catch, js_name = query)]
    fn query_locks() -> Result<Promise, JsValue>;
}

#[derive(Clone)]
pub(super) struct Tabs {
    pub(super) own_name: String,
    /// The channel for pings, which exists only where the page has no locks.
    channel: Option<BroadcastChannel>,
    /// The tabs that have answered the last ping.
    present: Rc<RefCell<Vec<String>>>,
}

impl Tabs {
    /// Registers this tab as open, under a random name.
    pub(super) fn join() -> Self {
        let random = || (Math::random() * f64::from(u32::MAX)) as u32;
        let own_name = format!("{}-{}", random(), random());
        let has_locks = hold_lock(&own_name);
        let channel = if has_locks { None } else { BroadcastChannel::new(TABS).ok() };
        let tabs = Self { own_name, channel, present: Rc::default() };
        if let Some(channel) = &tabs.channel {
            tabs.keep_mark();
            tabs.answer_pings(channel);
        }
        tabs
    }

    pub(super) async fn live_names(self) -> Vec<String> {
        match &self.channel {
            Some(channel) => self.ping_others(channel).await,
            None => held_locks().await.unwrap_or_default(),
        }
    }

    fn keep_mark(&self) {
        mark(&self.own_name);
        let name = self.own_name.clone();
        listen("pagehide", move |_: Event| unmark(&name));
        // The Back button may bring the same page back.
        let name = self.own_name.clone();
        listen("pageshow", move |_: Event| mark(&name));
    }

    fn answer_pings(&self, channel: &BroadcastChannel) {
        let own_end = channel.clone();
        let Self { own_name, present, .. } = self.clone();
        let respond = move |event: MessageEvent| match event.data().as_string() {
            Some(message) if message == PING => {
                // The mark is set again, because the asking tab may have given up and removed it.
                mark(&own_name);
                _ = own_end.post_message(&own_name.as_str().into());
            }
            name => present.borrow_mut().extend(name),
        };
        let listener = Closure::<dyn Fn(MessageEvent)>::new(respond).into_js_value();
        channel.set_onmessage(Some(listener.unchecked_ref()));
    }

    async fn ping_others(&self, channel: &BroadcastChannel) -> Vec<String> {
        self.present.replace(vec![self.own_name.clone()]);
        _ = channel.post_message(&PING.into());
        for _ in 0..PAUSES {
            if self.unanswered().is_empty() {
                break;
            }
            sleep(PAUSE).await;
        }
        self.unanswered().iter().for_each(|name| unmark(name));
        self.present.take()
    }

    fn unanswered(&self) -> Vec<String> {
        let keys = storage_keys().unwrap_or_default();
        let marked = keys.iter().filter_map(|key| key.strip_prefix(TABS)).map(String::from);
        marked.filter(|name| !self.present.borrow().contains(name)).collect()
    }
}

fn mark(name: &str) {
    if let Ok(storage) = storage() {
        _ = storage.set_item(&format!("{TABS}{name}"), "");
    }
}

fn unmark(name: &str) {
    if let Ok(storage) = storage() {
        _ = storage.remove_item(&format!("{TABS}{name}"));
    }
}

/// Takes a lock that the browser releases when the tab closes. Returns whether the page has locks
/// at all.
fn hold_lock(name: &str) -> bool {
    let for_ever = Closure::once_into_js(|| Promise::new(&mut |_, _| {}));
    let Ok(request) = request_lock(name, &for_ever) else { return false };
    // Where storage is denied the request is rejected, which must not reach the console.
    spawn_local(async { _ = JsFuture::from(request).await });
    true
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
