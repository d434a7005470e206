#![no_main]

#[expect(dead_code, reason = "the other target uses the rest")]
#[path = "../../tests/support/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    properties::scene_or_diagnostic(bytes);
});
