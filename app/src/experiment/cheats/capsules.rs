//! The cheats on real capsules. Two of them are programs that do not compile.

use capsule_protocol::{Counted, Strict, count};
use capsule_widgets::{Refusal, SafeMovable, Widget};

use super::story::{Cheat, Evidence, Mark, Outcome, Story, Teller, Victim, Victims};

const ALIAS: [&str; 2] =
    [include_str!("../../../cheats/alias.rs"), include_str!("../../../cheats/alias.stderr")];
const CALLBACK: [&str; 2] =
    [include_str!("../../../cheats/callback.rs"), include_str!("../../../cheats/callback.stderr")];

pub(super) fn run(cheat: Cheat, victims: &Victims) -> Story {
    let [outer, child] = victims.names();
    let ([program, error], why) = match cheat {
        Cheat::Caught => return caught(victims).expect("the boxes are from a valid layout"),
        Cheat::Alias => (
            ALIAS,
            format!(
                "{outer} owns {child}, so the client has no reference left. A clone is another box."
            ),
        ),
        Cheat::Callback => (
            CALLBACK,
            format!("The change has the only access to {outer} until it has been checked."),
        ),
    };
    let mut teller = Teller::new(victims);
    teller.note(Mark::Plain, "Nothing runs: Rust reads the whole program first.".into());
    teller.next_line();
    teller.next_line();
    let headline = error.lines().next().unwrap_or_default();
    teller.note(Mark::Stopped, format!("It does not compile: {headline}."));
    teller.note(Mark::Plain, why);
    teller.finish(cheat, Outcome::Prevented, Evidence::Compiler { program, error })
}

fn caught(victims: &Victims) -> Result<Story, Refusal> {
    let ([outer_name, child_name], mut teller) = (victims.names(), Teller::new(victims));
    let builder = |victim: &Victim| SafeMovable::builder(victim.id.clone(), victim.bounds);
    let child = builder(&victims.child).build()?;
    let mut outer =
        builder(&victims.outer).child(child).build_with_protocol::<Counted<Strict>>()?;
    for name in [&child_name, &outer_name] {
        teller.note(Mark::Held, format!("Checks {name} after construction: it holds."));
    }

    teller.next_line();
    let moved =
        outer.transform(&mut |children| children[0].update(|it| it.set_bounds(victims.outside())));
    if moved.is_err() {
        teller.note(Mark::Failed, format!("Checks {outer_name} after move_child(): it fails."));
    }
    let (seen, checks) = count(|| outer.children()[0].bounds());
    teller.see_child_at(seen);
    let is_rolled_back = seen == victims.child.bounds;
    if is_rolled_back {
        teller
            .note(Mark::Stopped, "The move is rolled back, before the client hears of it.".into());
    }

    teller.next_line();
    teller.note(Mark::Plain, "The client catches the error.".into());
    teller.next_line();
    let (outcome, place) =
        if is_rolled_back { (Outcome::Prevented, "inside") } else { (Outcome::Missed, "outside") };
    let checks = checks.total();
    teller.note(
        Mark::Plain,
        format!(
            "The client sees {child_name} {place} {outer_name}. The read made {checks} checks."
        ),
    );
    Ok(teller.finish(Cheat::Caught, outcome, Evidence::Run))
}
