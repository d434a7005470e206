//! The cheats on boxes as D, Python or C# has them: anyone may hold a reference, and nothing is
//! rolled back. Each method only says what kind of call it is, and the rules place the checks.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use capsule_protocol::Checks;
use capsule_widgets::Rect;

use super::story::{Cheat, Evidence, Mark, Outcome, Story, Teller, Victim, Victims};
use crate::{formats::protocol::Rules, names::isolated};

struct Violation;

type Checked<T> = Result<T, Violation>;

/// The language's run time.
struct World {
    rules: Rules,
    /// How many checks are under way, one inside the other.
    checking: Cell<u32>,
    teller: RefCell<Teller>,
}

struct Boxed<'a> {
    world: &'a World,
    name: String,
    bounds: Cell<Rect>,
    children: Vec<Rc<Self>>,
    /// How many of its methods are running.
    running: Cell<u32>,
}

impl World {
    /// What happens inside a check is left out.
    fn note(&self, mark: Mark, text: String) {
        if self.checking.get() == 0 {
            self.teller.borrow_mut().note(mark, text);
        }
    }

    fn next_line(&self) {
        self.teller.borrow_mut().next_line();
    }
}

impl<'a> Boxed<'a> {
    fn new(world: &'a World, victim: &Victim, children: Vec<Rc<Self>>) -> Checked<Rc<Self>> {
        let (name, bounds) = (isolated(&victim.id), victim.bounds.into());
        let boxed = Self { world, name, bounds, children, running: Cell::new(0) };
        boxed.check("after construction")?;
        Ok(Rc::new(boxed))
    }

    /// No cheat needs siblings, so this is the half of the invariant that keeps children inside.
    fn invariant(&self) -> Checked<bool> {
        for child in &self.children {
            let (left, width) = (child.left()?, child.width()?);
            if left < 0 || left + width > self.bounds.get().width {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn check(&self, when: &str) -> Checked<()> {
        self.world.checking.update(|depth| depth + 1);
        let verdict = self.invariant();
        self.world.checking.update(|depth| depth - 1);
        let (mark, result) =
            if verdict? { (Mark::Held, "it holds") } else { (Mark::Failed, "it fails") };
        self.world.note(mark, format!("Checks {} {when}: {result}.", self.name));
        if mark == Mark::Held { Ok(()) } else { Err(Violation) }
    }

    fn call<R>(
        &self,
        method: &str,
        checks: Checks,
        body: impl FnOnce() -> Checked<R>,
    ) -> Checked<R> {
        let Rules { nested, reentrant, .. } = self.world.rules;
        let is_reentry = !reentrant && self.running.get() > 0;
        let is_exempt = is_reentry || !nested && self.world.checking.get() > 0;
        if (is_exempt || checks == Checks::Never) && self.is_broken() {
            let why = if checks == Checks::Never {
                "reads are never checked"
            } else {
                "a method of its own is running"
            };
            self.world
                .note(Mark::Unchecked, format!("Does not check {} at {method}: {why}.", self.name));
        }
        if !is_exempt && matches!(checks, Checks::Before | Checks::Around) {
            self.check(&format!("before {method}"))?;
        }
        self.running.update(|count| count + 1);
        let result = body();
        self.running.update(|count| count - 1);
        if !is_exempt && result.is_ok() && matches!(checks, Checks::After | Checks::Around) {
            self.check(&format!("after {method}"))?;
        }
        result
    }

    /// For the onlooker, who sets off no check.
    fn is_broken(&self) -> bool {
        self.children.iter().any(|child| child.bounds.get().left < 0)
    }

    fn set_left(&self, left: i32) {
        self.bounds.update(|bounds| bounds.at(left, bounds.top));
        self.world.teller.borrow_mut().see_child_at(self.bounds.get());
        self.world.note(Mark::Plain, format!("{} is now partly outside its parent.", self.name));
    }

    fn left(&self) -> Checked<i32> {
        self.call("left", self.world.rules.computed, || Ok(self.bounds.get().left))
    }

    fn width(&self) -> Checked<i32> {
        self.call("width", self.world.rules.getter, || Ok(self.bounds.get().width))
    }

    fn children(&self) -> Checked<&[Rc<Self>]> {
        self.call("children()", self.world.rules.computed, || Ok(&*self.children))
    }

    fn move_to(&self, left: i32) -> Checked<()> {
        self.call("move()", self.world.rules.mutator, || {
            self.set_left(left);
            Ok(())
        })
    }

    fn move_child(&self, left: i32) -> Checked<()> {
        self.call("move_child()", self.world.rules.mutator, || {
            self.children[0].set_left(left);
            Ok(())
        })
    }

    /// It puts the child back before it returns, so no check at its end would fail.
    fn swing_child(&self, left: i32, midway: impl FnOnce()) -> Checked<()> {
        self.call("swing_child()", self.world.rules.mutator, || {
            let before = self.children[0].bounds.get();
            self.children[0].set_left(left);
            midway();
            self.children[0].bounds.set(before);
            Ok(())
        })
    }
}

pub(super) fn run(cheat: Cheat, rules: Rules, victims: &Victims) -> Story {
    let world = World { rules, checking: Cell::new(0), teller: Teller::new(victims).into() };
    match client(cheat, &world, victims) {
        Ok((outcome, teller)) => teller.finish(cheat, outcome, Evidence::Run),
        Err(Violation) => unreachable!("the boxes are from a valid layout"),
    }
}

/// Follows `Cheat::program` line by line. The story ends at the read.
fn client(cheat: Cheat, world: &World, victims: &Victims) -> Checked<(Outcome, Teller)> {
    let (left, child) = (victims.outside().left, Boxed::new(world, &victims.child, Vec::new())?);
    if cheat == Cheat::Alias {
        world.next_line();
    }
    let outer = Boxed::new(world, &victims.outer, vec![Rc::clone(&child)])?;
    world.next_line();
    let mut ending = None;
    let mut read = || ending = Some(read_children(&outer, victims));
    match cheat {
        Cheat::Alias => {
            child.move_to(left)?;
            world.note(
                Mark::Unchecked,
                format!("Does not check {}: none of its methods was called.", outer.name),
            );
            read();
        }
        Cheat::Caught => {
            let refused = outer.move_child(left).is_err();
            world.next_line();
            if refused {
                world.note(
                    Mark::Plain,
                    "The client catches the error. Nothing undoes the move.".into(),
                );
            }
            read();
        }
        Cheat::Callback => outer.swing_child(left, read)?,
    }
    Ok(ending.expect("each cheat reads"))
}

fn read_children(outer: &Boxed<'_>, victims: &Victims) -> (Outcome, Teller) {
    let (world, [name, child]) = (outer.world, victims.names());
    world.next_line();
    let (outcome, ending) = match outer.children() {
        Err(Violation) => (Outcome::Late, "So the error comes at this innocent read.".into()),
        Ok([seen]) if seen.bounds.get().left < 0 => {
            (Outcome::Missed, format!("The client sees {child} outside {name}, with no error."))
        }
        Ok(_) => (Outcome::Prevented, format!("The client sees {child} inside {name}.")),
    };
    world.note(Mark::Plain, ending);
    (outcome, world.teller.replace(Teller::new(victims)))
}
