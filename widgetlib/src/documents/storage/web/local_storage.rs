//! The browser's local storage, which all tabs of a site share.

use std::io;

use super::{
    errors::io_error,
    tabs::Tabs,
    window::{storage, storage_keys},
};
use crate::documents::storage::{backend::LocalFuture, key_values::KeyValueStore};

pub(in crate::documents::storage) struct LocalStorage {
    tabs: Tabs,
}

impl LocalStorage {
    pub(in crate::documents::storage) fn new() -> Self {
        Self { tabs: Tabs::join() }
    }
}

impl KeyValueStore for LocalStorage {
    fn keys(&self) -> io::Result<Vec<String>> {
        storage_keys()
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
        self.tabs.own_name.clone()
    }

    fn live_owners(&self) -> LocalFuture<Vec<String>> {
        Box::pin(self.tabs.clone().live_names())
    }
}
