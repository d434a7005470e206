//! Tests rules as applications write them, with the crates that applications use.

use std::{collections::HashSet, sync::LazyLock};

use anyhow::{Context, anyhow, bail, ensure};
use capsule_protocol::*;
use itertools::Itertools;
use ordered_float::{NotNan, OrderedFloat};
use regex::Regex;
use rustc_hash::{FxHashMap, FxHashSet};

fn message<T: Invariant>(value: T) -> String {
    Capsule::new(value).err().map(|violation| violation.message()).unwrap_or_default()
}

#[test]
fn statics_that_are_filled_once() {
    static SLUG: LazyLock<Regex> = LazyLock::new(|| Regex::new("(?-u)^([a-z]+)-[0-9]+$").unwrap());
    static RESERVED: LazyLock<HashSet<&str>> = LazyLock::new(|| HashSet::from(["root"]));

    #[pure]
    #[derive(Encapsulated)]
    #[invariant(SLUG.is_match(&self.0), "no slug")]
    #[invariant(SLUG.captures(&self.0).is_none_or(|found| !RESERVED.contains(&found[1])), "reserved")]
    struct Slug(String);

    assert_eq!(
        ["a-1", "A", "root-1"].map(|text| message(Slug(text.into()))),
        ["", "no slug", "reserved"]
    );
}

#[test]
fn anyhows_macros_and_context() {
    #[pure]
    #[derive(Encapsulated)]
    struct Address(String);

    #[pure]
    impl Invariant for Address {
        type Error = anyhow::Error;

        fn invariant(&self) -> anyhow::Result<()> {
            let (host, port) = self.0.split_once(':').context("no colon")?;
            let port: u16 = port.parse().with_context(|| format!("`{port}` is no port"))?;
            ensure!(port >= 1024, "port {} is privileged", port);
            anyhow::ensure!(!host.is_empty());
            host.chars().next().ok_or_else(|| anyhow!("no host"))?.to_string().parse::<char>()?;
            if host == "any" {
                bail!("{host} is no host");
            }
            Ok(())
        }
    }

    let messages =
        ["h:1024", "h", "h:x", "h:80", "any:1024"].map(|text| message(Address(text.into())));
    assert_eq!(
        messages,
        ["", "no colon", "`x` is no port", "port 80 is privileged", "any is no host"]
    );
}

#[test]
fn a_conversion_that_thiserror_wrote() {
    #[derive(Debug, thiserror::Error)]
    #[error("unmarked")]
    struct Unmarked(#[from] Marked);

    #[pure]
    #[derive(Debug, thiserror::Error)]
    enum Marked {
        #[error(transparent)]
        Port(#[from] std::num::ParseIntError),
    }

    #[pure]
    fn port(text: &str) -> Result<u16, Marked> {
        Ok(text.parse()?)
    }

    #[derive(Encapsulated)]
    struct Port(&'static str);

    #[pure]
    impl Invariant for Port {
        type Error = Unmarked;

        fn invariant(&self) -> Result<(), Unmarked> {
            port(self.0)?;
            Ok(())
        }
    }

    assert_eq!(["80", "x"].map(|text| message(Port(text))), ["", "unmarked"]);
}

#[test]
fn adaptors_hashers_and_floats() {
    #[pure]
    #[derive(Clone, Debug, PartialEq, Encapsulated)]
    #[invariant(self.knots.iter().tuple_windows().all(|(a, b)| a < b), "rising")]
    #[invariant(self.knots.iter().all(|knot| knot.is_finite() && knot.0 <= self.most.into_inner()), "most")]
    #[invariant(self.ids.values().all_unique() && self.ids.keys().map(String::len).all_equal(), "ids")]
    #[invariant(self.ids.keys().collect::<FxHashSet<_>>().len() == self.ids.keys().unique().count())]
    #[invariant(self.ids.values().sorted().dedup().array_combinations().all(|[a, b]| a != b))]
    #[invariant(self.ids.values().chunk_by(|id| **id / 9).into_iter().all(|(_, ids)| ids.count() < 9))]
    #[invariant(self.ids.values().counts().len() <= self.ids.keys().join("").len())]
    struct Spline {
        knots: Vec<OrderedFloat<f64>>,
        most: NotNan<f64>,
        ids: FxHashMap<String, usize>,
    }

    let ids = [("a".into(), 1), ("b".into(), 1)].into_iter().collect();
    let spline =
        Spline { knots: vec![2.0.into(), 1.0.into()], most: NotNan::new(1.5).unwrap(), ids };
    assert_eq!(message(spline), "rising; most; ids");
}

#[test]
fn flags_need_no_unsafe() {
    bitflags::bitflags! {
        #[pure]
        #[derive(Clone, Copy, PartialEq, Encapsulated)]
        struct Mode: u8 {
            const WRITE = 1;
            const RUN = 2;
        }
    }

    #[pure]
    #[derive(Clone, Encapsulated)]
    #[invariant(!self.0.contains(Mode::WRITE | Mode::RUN), "both")]
    #[invariant(self.0 - Mode::RUN != Mode::empty() && self.0.bits() < 4, "neither")]
    struct Page(Mode);

    assert_eq!(
        [Mode::WRITE, Mode::all(), Mode::RUN].map(|mode| message(Page(mode))),
        ["", "both", "neither"]
    );
}
