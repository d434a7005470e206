//! The macros work when the crate has another name.

#[path = "../support/package.rs"]
mod package;

const PROGRAM: &str = "
    use cp::*;

    #[pure]
    #[derive(Clone, Encapsulated)]
    #[invariant(self.all.all(|n| is_under(*n, self.limit)), \"over {}\", self.limit)]
    struct Bounded { all: List<u8>, limit: u8 }

    #[pure]
    fn is_under<T: Ord>(value: T, limit: T) -> bool { value < limit }

    #[methods]
    impl Bounded {
        #[call(field = all)]
        fn push(&mut self, n: u8) { self.all.push(n) }
    }

    fn main() {
        let mut bounded = Capsule::new(Bounded { all: List::new(), limit: 2 }).ok().unwrap();
        assert_eq!(bounded.push(2).unwrap_err().message(), \"over 2\");
    }
";

#[test]
fn the_crate_may_have_another_name() {
    let dependencies = "cp = { package = 'capsule-protocol', path = PROTOCOL }";
    let package = package::Package { name: "renamed", dependencies, library: "" };
    package.build(&[("renamed".into(), PROGRAM.into())])["renamed"].assert_runs();
}
