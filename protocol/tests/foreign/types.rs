//! Other crates' types go in a capsule with no `unsafe`.

use std::hash::RandomState;

use capsule_protocol::{Capsule, Encapsulated, invariant};
use indexmap::{IndexMap, IndexSet};
use smallvec::{SmallVec, smallvec};

#[test]
fn plain_data() {
    #[derive(Clone, Encapsulated)]
    #[invariant(!self.id.is_nil() && self.link.scheme() == "https")]
    struct Row {
        id: uuid::Uuid,
        link: url::Url,
        rest: Rest,
    }

    #[derive(Clone, Default, Encapsulated)]
    struct Rest {
        body: (bytes::Bytes, bytes::BytesMut, serde_json::Value),
        chrono: (chrono::DateTime<chrono::Utc>, chrono::NaiveDate, chrono::TimeDelta),
        jiff: (jiff::Timestamp, Option<jiff::ZonedDateTime>, jiff::civil::Date, jiff::Span),
        time: Option<(time::OffsetDateTime, time::PrimitiveDateTime, time::Duration)>,
        price: rust_decimal::Decimal,
        versions: (Option<semver::Version>, semver::VersionReq),
    }

    let link = "https://example.org".parse().unwrap();
    let mut row = Capsule::new(Row { id: uuid::Uuid::max(), link, rest: Rest::default() }).unwrap();
    assert!(row.transform(|row| row.id = uuid::Uuid::nil()).is_err());
    assert!(row.transform(|row| row.link.set_scheme("http")).is_err());
    assert!(row.transform(|row| row.rest.price += rust_decimal::Decimal::ONE).is_ok());
}

#[test]
fn containers_have_their_elements_checked() {
    #[derive(PartialEq, Eq, Hash, Encapsulated)]
    #[invariant(self.0 > 0, "zero")]
    struct Count(u8);

    #[derive(Encapsulated)]
    #[invariant(true)]
    struct Stock {
        map: IndexMap<&'static str, Count, RandomState>,
        set: IndexSet<Count, RandomState>,
        few: SmallVec<[Count; 2]>,
    }

    let stock = Stock {
        map: IndexMap::from_iter([("secret", Count(0))]),
        set: IndexSet::from_iter([Count(1), Count(0)]),
        few: smallvec![Count(0)],
    };
    let message = Capsule::new(stock).err().unwrap().message();
    assert_eq!(message, "map[#0]: zero; set[1]: zero; few[0]: zero");
}

#[test]
fn a_sum_of_decimals_is_exact_or_else_goes_from_left_to_right() {
    use capsule_protocol::List;
    use rust_decimal::Decimal;

    #[derive(Encapsulated)]
    #[invariant(self.0.sum(|term| *term) == self.0.iter().sum())]
    struct Sums(List<Decimal>);

    let prices = (0..500).map(|at| Decimal::new(at * 7 - 999, at as u32 % 5));
    let rounding = (1..500).map(|at| Decimal::from(1_000) / Decimal::from(at));
    assert!(Capsule::new(Sums(prices.collect())).is_ok());
    assert_eq!(List::from([Decimal::ONE, Decimal::new(0, 3)]).sum(|term| *term).scale(), 0);
    assert!(Capsule::new(Sums(rounding.collect())).is_ok());
}
