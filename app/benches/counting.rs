//! Times `d` on the paper's script: measured, predicted, and as the D compiler checks it. This
//! benchmark needs `ldc2`.

#[path = "../tests/support/in_process.rs"]
mod in_process;
#[path = "../tests/support/reference.rs"]
mod reference;
mod timing;

use capsule_widgets::Mode;
use in_process::{parse_scene, replay};
use nestbox::{
    experiment::{counting::Method, protocols::BuiltIn},
    formats::script::Script,
};
use reference::{Reference, as_printed};
use timing::{Target::AtLeast, best_of, report};

fn main() {
    let scene = parse_scene(include_str!("../../assets/paper.toml"));
    let script = Script::paper(&scene).unwrap();
    let ours =
        |method: Method| as_printed(&replay(&scene, &script, BuiltIn::D, method, Mode::Paper));
    let native = Reference::build("case_study.d");
    let expected = ours(Method::Predicted);

    let [in_d, measured, predicted] = best_of(
        5,
        [
            &mut || assert_eq!(native.run(&scene, &script), expected),
            &mut || assert_eq!(ours(Method::Measured), expected),
            &mut || assert_eq!(ours(Method::Predicted), expected),
        ],
    );
    report("ldc2 -O3 / measured d", in_d, measured, AtLeast(4.0));
    report("measured d / predicted d", measured, predicted, AtLeast(1_000.0));
}
