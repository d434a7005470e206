//! A batch of transfers may overdraw an account midway, but not at the end. The holder is
//! shared and mutable, so it sits where the invariant cannot read it.

use std::{cell::RefCell, rc::Rc};

use capsule_protocol::{BrokenRules, Capsule, Encapsulated, MutOnly, Violation, invariant, pure};

#[derive(Default)]
struct Holder {
    inbox: Vec<String>,
}

#[pure]
#[derive(Encapsulated)]
#[invariant(self.balance >= 0, "the account is overdrawn")]
struct Account {
    balance: i64,
    holder: MutOnly<Rc<RefCell<Holder>>>,
}

fn settle(account: &mut Capsule<Account>, batch: &[i64]) -> Result<(), Violation<BrokenRules>> {
    let opening = account.balance;
    account.transform_or_undo(
        |account| batch.iter().for_each(|amount| account.balance += amount),
        |account, ()| {
            account.balance = opening;
            account.holder.get_mut().borrow_mut().inbox.push("a batch was refused".into());
        },
    )
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let holder = Rc::new(RefCell::new(Holder::default()));
    let mut account = Capsule::new(Account { balance: 100, holder: Rc::clone(&holder).into() })?;

    settle(&mut account, &[-250, 200])?;
    println!("{}", settle(&mut account, &[20, -90]).unwrap_err());

    assert_eq!(account.balance, 50);
    assert_eq!(holder.borrow().inbox, ["a batch was refused"]);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
