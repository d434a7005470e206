//! Generates types of many shapes, puts one invalid part in each, and expects a capsule to refuse
//! it.

#[path = "../support/package.rs"]
mod package;

use fastrand::Rng;
use package::Package;

const SEED: u64 = 77;
const CASES: usize = 120;

/// The innermost types. Each row holds a type with a rule, and a value that meets the rule if `ok`
/// is true.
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

/// The number of rows at the start of `LEAVES` that need no cast.
const SOUND_LEAVES: usize = 5;

/// The ways to wrap a type. Each row holds a declaration, a type and a value. In them, `$T` is the
/// wrapped type, `inner` is its value, and `$N` is a new name.
const WRAPPERS: [(&str, &str, &str); 42] = [
    ("type $N = $T;", "$N", "inner"),
    ("type $N<X> = Vec<X>;", "$N<$T>", "vec![inner]"),
    ("#[derive(Encapsulated)] struct $N { a: u8, b: $T }", "$N", "$N { a: 0, b: inner }"),
    ("#[derive(Encapsulated)] struct $N<X>(X, String);", "$N<$T>", "$N(inner, String::new())"),
    (
        "#[derive(Encapsulated)] struct $N<X = $T>(Option<Box<X>>);",
        "$N",
        "$N(Some(Box::new(inner)))",
    ),
    ("#[derive(Encapsulated)] struct $N<X>(X, Vec<$T>);", "$N<u8>", "$N(0, vec![inner])"),
    ("#[derive(Encapsulated)] struct $N<'a>(&'a str, $T);", "$N<'static>", "$N(\"\", inner)"),
    ("#[derive(Encapsulated)] struct $N<I: IntoIterator>(I::Item);", "$N<Option<$T>>", "$N(inner)"),
    (
        "#[derive(Encapsulated)] enum $N { Here($T), Below(Box<Self>) }",
        "$N",
        "$N::Below(Box::new($N::Here(inner)))",
    ),
    ("#[derive(Encapsulated)] #[repr(C, packed)] struct $N(u8, $T);", "$N", "$N(0, inner)"),
    (
        "#[derive(Encapsulated)] #[repr(C, packed(2))] struct $N<X>(u8, X);",
        "$N<$T>",
        "$N(0, inner)",
    ),
    (
        "#[derive(Encapsulated)] struct $N<X: ?Sized>(u8, X);",
        "Box<$N<[$T]>>",
        "Box::new($N(0, [inner]))",
    ),
    ("", "Vec<$T>", "vec![inner]"),
    ("", "VecDeque<$T>", "[inner].into()"),
    ("", "LinkedList<$T>", "[inner].into()"),
    ("", "[$T; 1]", "[inner]"),
    ("", "(u8, $T)", "(0, inner)"),
    ("", "Option<$T>", "Some(inner)"),
    ("", "Result<u8, $T>", "Err(inner)"),
    ("", "Reverse<$T>", "Reverse(inner)"),
    ("", "ops::RangeFrom<$T>", "inner.."),
    ("", "ops::Bound<$T>", "ops::Bound::Included(inner)"),
    ("", "ops::ControlFlow<$T>", "ops::ControlFlow::Break(inner)"),
    ("", "BTreeMap<u8, $T>", "[(0, inner)].into()"),
    ("", "HashMap<Key<$T>, u8>", "[(Key(inner), 0)].into()"),
    ("", "BTreeSet<Key<$T>>", "[Key(inner)].into()"),
    ("", "HashSet<Key<$T>>", "[Key(inner)].into()"),
    ("", "BinaryHeap<Key<$T>>", "[Key(inner)].into()"),
    ("", "List<$T>", "[inner].into()"),
    ("", "Map<u8, $T>", "[(0, inner)].into()"),
    ("", "Map<Key<$T>, u8>", "[(Key(inner), 0)].into()"),
    ("", "Box<$T>", "Box::new(inner)"),
    ("", "Box<[$T]>", "Box::new([inner])"),
    ("", "Rc<$T>", "Rc::new(inner)"),
    ("", "[Rc<$T>; 2]", "{ let inner = Rc::new(inner); [inner.clone(), inner] }"),
    ("", "Arc<[$T]>", "Arc::new([inner])"),
    ("", "Pin<Box<$T>>", "Box::pin(inner)"),
    ("", "&'static $T", "Box::leak(Box::new(inner))"),
    ("", "Cow<'static, [Rc<$T>]>", "Cow::Owned(vec![Rc::new(inner)])"),
    ("", "Box<dyn Anything>", "Box::new(inner)"),
    ("", "Rc<dyn Anything>", "Rc::new(inner)"),
    ("", "&'static dyn Anything", "Box::leak(Box::new(inner))"),
];

/// Returns a module whose `run` expects a refusal, under a generic root type and under a concrete
/// one.
fn case(number: usize, rng: &mut Rng) -> String {
    let leaves = if cfg!(capsule_no_cast) { SOUND_LEAVES } else { LEAVES.len() };
    let (ty, value) = LEAVES[rng.usize(..leaves)];
    let mut ty = ty.to_owned();
    let mut declarations = String::new();
    let mut steps = format!("let inner: {ty} = {value};\n");
    for level in 0..rng.usize(1..=5) {
        // Each wrapper is innermost in some case.
        let choice = if level == 0 { number } else { rng.usize(..) } % WRAPPERS.len();
        let fill = |text: &str| text.replace("$T", &ty).replace("$N", &format!("Level{level}"));
        let (declaration, outer, value) = WRAPPERS[choice];
        declarations += &fill(declaration);
        steps += &fill(&format!("let inner: {outer} = {value};\n"));
        ty = fill(outer);
    }
    format!(
        "mod case_{number} {{
            use super::*;
            {declarations}
            #[derive(Encapsulated)] #[invariant] struct Concrete({ty});
            fn make(ok: bool) -> {ty} {{ {steps} inner }}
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
