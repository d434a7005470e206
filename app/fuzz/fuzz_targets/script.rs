#![no_main]

#[expect(dead_code, reason = "the other target uses the rest")]
#[path = "../../tests/support/properties.rs"]
mod properties;

use nestbox::formats::scene::Scene;

thread_local! {
    static PAPER: Scene = Scene::paper().unwrap();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    PAPER.with(|scene| properties::script_or_diagnostic(bytes, scene));
});
