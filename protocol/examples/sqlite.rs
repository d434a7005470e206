//! Reads checked values from SQLite, where a bad row is an error and never a value.

#![forbid(unsafe_code)]

use capsule_protocol::{Capsule, Encapsulated, invariant, pure};
use rusqlite::{Connection, Row, types::Type};

const ADULT: u8 = 18;

#[pure]
#[derive(Debug, Encapsulated)]
#[invariant(self.email.contains('@'), "`{}` has no @", self.email)]
#[invariant(self.age >= ADULT, "{} is under {ADULT}", self.age)]
struct Member {
    email: String,
    age: u8,
}

fn member(row: &Row<'_>) -> rusqlite::Result<Capsule<Member>> {
    let member = Member { email: row.get("email")?, age: row.get("age")? };
    Capsule::new(member).map_err(|violation| {
        // A rule that reads one field names that field, and the columns here have the fields'
        // names.
        let field = violation.fields().into_iter().next();
        let column =
            field.and_then(|field| row.as_ref().column_index(field.path()).ok()).unwrap_or(0);
        let ty = row.get_ref(column).map_or(Type::Null, |value| value.data_type());
        rusqlite::Error::FromSqlConversionFailure(column, ty, violation.message().into())
    })
}

fn members() -> rusqlite::Result<Vec<rusqlite::Result<Capsule<Member>>>> {
    let database = Connection::open_in_memory()?;
    database.execute_batch(
        "CREATE TABLE members (email TEXT, age INTEGER);
         INSERT INTO members VALUES ('first@example.com', 30), ('second@example.com', 12);",
    )?;
    Ok(database.prepare("SELECT email, age FROM members")?.query_map([], member)?.collect())
}

fn main() -> rusqlite::Result<()> {
    for member in members()? {
        match member {
            Ok(member) => println!("{} is {}", member.email, member.age),
            Err(error) => println!("skipped: {error}"),
        }
    }
    Ok(())
}

#[test]
fn a_bad_row_is_an_error_at_its_column() {
    let [Ok(first), Err(second)] = &members().unwrap()[..] else { panic!("one of each") };
    assert_eq!(first.age, 30);
    assert_eq!(
        second.to_string(),
        "Conversion error from type Integer at index: 1, 12 is under 18"
    );
}
