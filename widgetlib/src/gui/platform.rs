//! Picks the code for the platform that the crate is built for.

#[cfg(not(target_family = "wasm"))]
mod desktop;
#[cfg(all(unix, not(target_vendor = "apple"), not(target_os = "android")))]
mod linux;
#[cfg(any(target_os = "macos", test))]
mod macos;
#[cfg(target_family = "wasm")]
mod web;

#[cfg(not(target_family = "wasm"))]
pub(super) use super::screen_reader::ScreenReaderBridge;
#[cfg(not(target_family = "wasm"))]
pub(super) use desktop::{Presenter, connect_desktop};
#[cfg(target_family = "wasm")]
pub(super) use web::{Presenter, ScreenReaderBridge, connect_desktop};

cfg_select! {
    target_family = "wasm" => { pub(super) use web::WebPlatform as CurrentPlatform; }
    target_os = "macos" => { pub(super) use macos::MacOsPlatform as CurrentPlatform; }
    all(unix, not(target_vendor = "apple"), not(target_os = "android")) => {
        pub(super) use linux::LinuxPlatform as CurrentPlatform;
    }
    _ => {
        /// Windows needs nothing of its own, so it uses the trait's defaults.
        pub(super) struct CurrentPlatform;

        impl super::platform_trait::Platform for CurrentPlatform {}
    }
}
