//! Rules that are proved pure can use other crates' comparisons, arithmetic and getters.

use std::hash::RandomState;

use capsule_protocol::{Capsule, Encapsulated, invariant, pure};
use chrono::{Datelike, TimeDelta};
use rust_decimal::Decimal;

#[pure]
#[derive(Clone, Debug, PartialEq, Encapsulated)]
#[invariant(self.body.len() < 9 && self.body.starts_with(b"ok") && self.body != "okay")]
#[invariant(self.at + TimeDelta::days(1) > self.at && self.at.year() < 2000)]
#[invariant(self.at.format("%F").to_string().len() == 10)]
#[invariant(self.counts.values().sum::<u8>() > 0 && self.counts.contains_key("a"))]
#[invariant(self.stamp.duration_since(jiff::Timestamp::UNIX_EPOCH).as_secs() < 5)]
#[invariant((self.prices.iter().sum::<Decimal>() * Decimal::from(2)).round_dp(2) < Decimal::TEN)]
#[invariant(self.version >= semver::Version::new(1, 0, 0) && self.version.pre.is_empty())]
#[invariant(self.json["name"] == "pen" && self.json.get("id").is_none_or(|id| id.is_u64()))]
#[invariant((self.day - time::Date::MIN).whole_days() < 7 && self.day.year() < 0)]
#[invariant(self.link.scheme() == "https" && self.link.host_str().is_some())]
#[invariant(!self.id.is_nil() && self.id.to_string().len() == 36)]
struct Record {
    body: bytes::Bytes,
    at: chrono::DateTime<chrono::Utc>,
    counts: indexmap::IndexMap<String, u8, RandomState>,
    stamp: jiff::Timestamp,
    prices: smallvec::SmallVec<[Decimal; 2]>,
    version: semver::Version,
    json: serde_json::Value,
    day: time::Date,
    link: url::Url,
    id: uuid::Uuid,
}

#[test]
fn a_pure_rule_reads_other_crates_types() {
    let record = Record {
        body: "ok".into(),
        at: chrono::DateTime::UNIX_EPOCH,
        counts: [("a".into(), 1)].into_iter().collect(),
        stamp: jiff::Timestamp::UNIX_EPOCH,
        prices: smallvec::smallvec![Decimal::ONE],
        version: semver::Version::new(1, 2, 3),
        json: serde_json::json!({ "name": "pen" }),
        day: time::Date::MIN,
        link: "https://example.org".parse().unwrap(),
        id: uuid::Uuid::max(),
    };
    let mut record = Capsule::new(record).unwrap();
    assert!(record.transform(|record| record.prices.push(Decimal::TEN)).is_err());
}
