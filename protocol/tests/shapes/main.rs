//! Makes up types of many shapes, plants one invalid part in each, and expects a refusal.

#[path = "../support/package.rs"]
mod package;

use fastrand::Rng;
use package::Package;

const SEED: u64 = 77;
const CASES: usize = 120;

/// A type with a rule, and a value that meets it if `ok`.
const LEAVES: [(&str, &str); 9] = [
    ("Declared", "Declared(ok)"),
    ("Generic<u8>", "Generic(ok, 0)"),
    ("Variant", "Variant::Flag(ok)"),
    ("ByHand", "ByHand(ok)"),
    ("Announced<u8>", "Announced(ok, 0)"),
    ("Stricter<u8>", "Stricter(ok, 0)"),
    ("OneUnit<char>", "OneUnit(ok, PhantomData)"),
    ("Box<dyn Flag>", "Box::new(ok)"),
    ("Arc<dyn Flag>", "Arc::new(ok)"),
];

/// How many of those, from the first, need no cast.
const SOUND_LEAVES: usize = 5;

/// A declaration, a type and a value. In them `$T` is the type inside, `it` is its value, and `$N`
/// is a new name.
const WRAPPERS: [(&str, &str, &str); 42] = [
    ("type $N = $T;", "$N", "it"),
    ("type $N<X> = Vec<X>;", "$N<$T>", "vec![it]"),
    ("#[derive(Encapsulated)] struct $N { a: u8, b: $T }", "$N", "$N { a: 0, b: it }"),
    ("#[derive(Encapsulated)] struct $N<X>(X, String);", "$N<$T>", "$N(it, String::new())"),
    ("#[derive(Encapsulated)] struct $N<X = $T>(Option<Box<X>>);", "$N", "$N(Some(Box::new(it)))"),
    ("#[derive(Encapsulated)] struct $N<X>(X, Vec<$T>);", "$N<u8>", "$N(0, vec![it])"),
    ("#[derive(Encapsulated)] struct $N<'a>(&'a str, $T);", "$N<'static>", "$N(\"\", it)"),
    ("#[derive(Encapsulated)] struct $N<I: IntoIterator>(I::Item);", "$N<Option<$T>>", "$N(it)"),
    (
        "#[derive(Encapsulated)] enum $N { Here($T), Below(Box<Self>) }",
        "$N",
        "$N::Below(Box::new($N::Here(it)))",
    ),
    ("#[derive(Encapsulated)] #[repr(C, packed)] struct $N(u8, $T);", "$N", "$N(0, it)"),
    ("#[derive(Encapsulated)] #[repr(C, packed(2))] struct $N<X>(u8, X);", "$N<$T>", "$N(0, it)"),
    (
        "#[derive(Encapsulated)] struct $N<X: ?Sized>(u8, X);",
        "Box<$N<[$T]>>",
        "Box::new($N(0, [it]))",
    ),
    ("", "Vec<$T>", "vec![it]"),
    ("", "VecDeque<$T>", "[it].into()"),
    ("", "LinkedList<$T>", "[it].into()"),
    ("", "[$T; 1]", "[it]"),
    ("", "(u8, $T)", "(0, it)"),
    ("", "Option<$T>", "Some(it)"),
    ("", "Result<u8, $T>", "Err(it)"),
    ("", "Reverse<$T>", "Reverse(it)"),
    ("", "ops::RangeFrom<$T>", "it.."),
    ("", "ops::Bound<$T>", "ops::Bound::Included(it)"),
    ("", "ops::ControlFlow<$T>", "ops::ControlFlow::Break(it)"),
    ("", "BTreeMap<u8, $T>", "[(0, it)].into()"),
    ("", "HashMap<Key<$T>, u8>", "[(Key(it), 0)].into()"),
    ("", "BTreeSet<Key<$T>>", "[Key(it)].into()"),
    ("", "HashSet<Key<$T>>", "[Key(it)].into()"),
    ("", "BinaryHeap<Key<$T>>", "[Key(it)].into()"),
    ("", "List<$T>", "[it].into()"),
    ("", "Map<u8, $T>", "[(0, it)].into()"),
    ("", "Map<Key<$T>, u8>", "[(Key(it), 0)].into()"),
    ("", "Box<$T>", "Box::new(it)"),
    ("", "Box<[$T]>", "Box::new([it])"),
    ("", "Rc<$T>", "Rc::new(it)"),
    ("", "[Rc<$T>; 2]", "{ let it = Rc::new(it); [it.clone(), it] }"),
    ("", "Arc<[$T]>", "Arc::new([it])"),
    ("", "Pin<Box<$T>>", "Box::pin(it)"),
    ("", "&'static $T", "Box::leak(Box::new(it))"),
    ("", "Cow<'static, [Rc<$T>]>", "Cow::Owned(vec![Rc::new(it)])"),
    ("", "Box<dyn Anything>", "Box::new(it)"),
    ("", "Rc<dyn Anything>", "Rc::new(it)"),
    ("", "&'static dyn Anything", "Box::leak(Box::new(it))"),
];

/// A module whose `run` expects the refusal, under a generic root and under one that is not.
fn case(number: usize, rng: &mut Rng) -> String {
    let leaves = if cfg!(capsule_no_cast) { SOUND_LEAVES } else { LEAVES.len() };
    let (ty, value) = LEAVES[rng.usize(..leaves)];
    let mut ty = ty.to_owned();
    let mut declarations = String::new();
    let mut steps = format!("let it: {ty} = {value};\n");
    for level in 0..rng.usize(1..=5) {
        // Each wrapper is innermost in some case.
        let choice = if level == 0 { number } else { rng.usize(..) } % WRAPPERS.len();
        let fill = |text: &str| text.replace("$T", &ty).replace("$N", &format!("Level{level}"));
        let (declaration, outer, value) = WRAPPERS[choice];
        declarations += &fill(declaration);
        steps += &fill(&format!("let it: {outer} = {value};\n"));
        ty = fill(outer);
    }
    format!(
        "mod case_{number} {{
            use super::*;
            {declarations}
            #[derive(Encapsulated)] #[invariant] struct Concrete({ty});
            fn make(ok: bool) -> {ty} {{ {steps} it }}
            pub fn run() {{
                expect(module_path!(), |ok| Root(make(ok)));
                expect(module_path!(), |ok| Concrete(make(ok)));
            }}
        }}\n"
    )
}

#[test]
fn an_invalid_part_is_refused_in_a_type_of_any_shape() {
    let mut rng = Rng::with_seed(SEED);
    let cases: String = (0..CASES).map(|number| case(number, &mut rng)).collect();
    let runs: String = (0..CASES).map(|number| format!("case_{number}::run();")).collect();
    let source = format!("{}{cases}fn main() {{ {runs} }}", include_str!("prelude.txt"));
    let dependencies = "capsule-protocol.path = PROTOCOL";
    let package = Package { name: "shapes", dependencies, library: "" };
    package.build(&[("shapes".into(), source)])["shapes"].assert_runs();
}
