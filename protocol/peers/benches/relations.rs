//! Measures what an edit costs under a rule that relates elements, compared with a full evaluation
//! and with SQLite.

mod measuring;

use std::collections::BTreeSet;

use capsule_protocol::{Capsule, Encapsulated, Invariant, List, Map, invariant};
use fastrand::Rng;
use measuring::{best, bytes};
use rusqlite::Connection;

const COUNT: u64 = 100_000;
/// A number that is not the code or the product of any line.
const UNUSED: u64 = 1 << 40;

#[derive(Clone, Encapsulated)]
struct Line {
    code: u64,
    product: u64,
    from: u64,
    to: u64,
    quantity: u64,
}

#[derive(Clone, Encapsulated)]
struct Data {
    lines: List<Line>,
    products: Map<u64, u64>,
    limit: u64,
}

/// Builds the data with its keys out of order, so that neighbours in the list are not neighbours in
/// a view.
fn data(count: u64) -> Data {
    let line = |at: u64| {
        let code = at * 7_919 % count;
        Line { code, product: code / 10, from: code * 10, to: code * 10 + 5, quantity: 1 }
    };
    let products = (0..count / 10).map(|product| (product, 0)).collect();
    Data { lines: (0..count).map(line).collect(), products, limit: 9 }
}

trait Order: Invariant + Clone {
    fn new(data: Data) -> Self;

    fn data(&mut self) -> &mut Data;
}

macro_rules! orders {
    ($($name:ident: $rule:expr;)*) => {$(
        #[derive(Clone, Encapsulated)]
        #[invariant($rule)]
        struct $name(Data);

        impl Order for $name {
            fn new(data: Data) -> Self {
                Self(data)
            }

            fn data(&mut self) -> &mut Data {
                &mut self.0
            }
        }
    )*};
}

orders! {
    NoRule: true;
    Distinct: self.0.lines.all_distinct(|line| line.code);
    FullDistinct: BTreeSet::from_iter(self.0.lines.iter().map(|line| line.code)).len() == self.0.lines.len();
    Known: self.0.lines.all_in(|line| line.product, &self.0.products);
    FullKnown: self.0.lines.iter().all(|line| self.0.products.contains_key(&line.product));
    Apart: self.0.lines.ordered_by(|line| line.from).all_adjacent(|a, b| a.to <= b.from);
    FullApart: {
        let mut spans = Vec::from_iter(self.0.lines.iter().map(|line| (line.from, line.to)));
        spans.sort_by_key(|span| span.0);
        spans.windows(2).all(|pair| pair[0].1 <= pair[1].0)
    };
    Limited: self.0.lines.all(|line| line.quantity <= self.0.limit);
    FullLimited: self.0.lines.iter().all(|line| line.quantity <= self.0.limit);
}

/// An edit to a random row, and the same in SQL, in which `?1` is that row.
struct Edit {
    name: &'static str,
    is_accepted: bool,
    change: fn(&mut Data, usize),
    sql: Option<&'static str>,
}

const DISTINCT: [Edit; 2] = [
    Edit {
        name: "a new code",
        is_accepted: true,
        change: |data, at| data.lines[at].code ^= UNUSED,
        sql: Some("UPDATE lines SET code = -1 - code WHERE id = ?1"),
    },
    Edit {
        name: "a code in use",
        is_accepted: false,
        change: |data, at| data.lines[at].code = data.lines[at ^ 1].code,
        sql: Some("UPDATE lines SET code = (code | 1) - (code & 1) WHERE id = ?1"),
    },
];

const KNOWN: [Edit; 4] = [
    Edit {
        name: "another product",
        is_accepted: true,
        change: |data, at| data.lines[at].product ^= 1,
        sql: Some("UPDATE lines SET product = (product | 1) - (product & 1) WHERE id = ?1"),
    },
    Edit {
        name: "an unknown product",
        is_accepted: false,
        change: |data, at| data.lines[at].product = UNUSED,
        sql: Some("UPDATE lines SET product = -1 WHERE id = ?1"),
    },
    Edit {
        name: "a product's price",
        is_accepted: true,
        change: |data, at| *data.products.entry(at as u64 / 10).or_default() += 1,
        sql: Some("UPDATE products SET price = price + 1 WHERE id = ?1 / 10"),
    },
    Edit {
        name: "remove one in use",
        is_accepted: false,
        change: |data, at| _ = data.products.remove(&(at as u64 / 10)),
        sql: Some("DELETE FROM products WHERE id = ?1 / 10"),
    },
];

const APART: [Edit; 2] = [
    Edit {
        name: "a move",
        is_accepted: true,
        change: |data, at| data.lines[at].from ^= 1,
        sql: None,
    },
    Edit {
        name: "an overlap",
        is_accepted: false,
        change: |data, at| data.lines[at | 1].from -= 8,
        sql: None,
    },
];

const LIMITED: [Edit; 2] = [
    Edit {
        name: "within it",
        is_accepted: true,
        change: |data, at| data.lines[at].quantity ^= 2,
        sql: None,
    },
    Edit {
        name: "over it",
        is_accepted: false,
        change: |data, at| data.lines[at].quantity = 10,
        sql: None,
    },
];

fn time<T: Order>(count: u64, calls: u32, edit: &Edit) -> f64 {
    let mut order = Capsule::new(T::new(data(count))).ok().unwrap();
    let mut rng = Rng::with_seed(0);
    best(calls, || {
        let changed =
            order.transform(|order| (edit.change)(order.data(), rng.usize(..count as usize)));
        assert_eq!(changed.is_ok(), edit.is_accepted);
    })
}

fn sqlite_time(constraint: &str, edit: &Edit) -> Option<f64> {
    let sql = edit.sql?;
    let database = Connection::open_in_memory().unwrap();
    let setup = format!(
        "PRAGMA foreign_keys = ON;
         CREATE TABLE products (id INTEGER PRIMARY KEY, price INTEGER);
         CREATE TABLE lines (id INTEGER PRIMARY KEY, code INTEGER, product INTEGER, {constraint};
         CREATE TEMP TABLE rows AS WITH RECURSIVE numbers (at) AS
             (SELECT 0 UNION ALL SELECT at + 1 FROM numbers WHERE at + 1 < {COUNT})
             SELECT at, at * 7919 % {COUNT} AS code FROM numbers;
         INSERT INTO products SELECT DISTINCT at / 10, 0 FROM rows;
         INSERT INTO lines SELECT at, code, code / 10 FROM rows;"
    );
    database.execute_batch(&setup).unwrap();
    let mut statement = database.prepare(sql).unwrap();
    let mut rng = Rng::with_seed(0);
    Some(best(5_000, || {
        assert_eq!(statement.execute([rng.u32(..COUNT as u32)]).is_ok(), edit.is_accepted)
    }))
}

fn report<Ours: Order, Full: Order>(rule: &str, constraint: &str, edits: &[Edit]) {
    let memory = bytes(|| Capsule::new(Ours::new(data(COUNT))).ok())
        / bytes(|| Capsule::new(NoRule::new(data(COUNT))).ok());
    println!("{rule}: {memory:.2}x the memory");
    for edit in edits {
        let [small, middle, large] =
            [COUNT / 10, COUNT, COUNT * 10].map(|count| time::<Ours>(count, 5_000, edit));
        let full = time::<Full>(COUNT, 4, edit);
        let sqlite = sqlite_time(constraint, edit)
            .map(|time| format!("; SQLite {time:.0} ns, ours {:.2}x that", middle / time));
        println!(
            "  {:<18} {:<8} {small:.0}, {middle:.0} and {large:.0} ns: steps of {:.2}x and {:.2}x; {:.0}x as fast as in full{}",
            edit.name,
            if edit.is_accepted { "accepted" } else { "refused" },
            middle / small,
            large / middle,
            full / middle,
            sqlite.unwrap_or_default(),
        );
    }
}

fn main() {
    report::<Distinct, FullDistinct>("all_distinct", "UNIQUE (code))", &DISTINCT);
    let foreign_key =
        "FOREIGN KEY (product) REFERENCES products); CREATE INDEX uses ON lines (product)";
    report::<Known, FullKnown>("all_in", foreign_key, &KNOWN);
    report::<Apart, FullApart>("ordered_by", "", &APART);
    report::<Limited, FullLimited>("a captured limit", "", &LIMITED);
}
