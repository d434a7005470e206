//! A user's container with checked children accepts and refuses the same changes as a box.

use capsule_protocol::Encapsulated;
use capsule_widgets::*;

use crate::{arrow, boxed, built, layout, route};

#[derive(Clone, Encapsulated)]
pub(crate) struct Card {
    pub(crate) body: SafeMovable,
}

impl Widget for Card {
    checked_children!(body);
}

fn add(root: &mut Child, id: &str, left: i32) -> Result<(), Refusal> {
    root.edit(&route(&["room", "card"]), &mut |card| {
        card.update(|card| {
            card.transform(&mut |children| {
                children.push(Label::new(id, Rect::new(left, 30, 10, 10), "").into());
                Ok(())
            })
        })
    })
}

#[test]
fn it_accepts_and_refuses_what_a_box_does() {
    type Change = fn(&mut Child) -> Result<(), Refusal>;
    let changes: [(Change, bool); 9] = [
        (|root| add(root, "new", 70), true),
        (|root| add(root, "new", 90), false),
        (|root| add(root, "touching", 80), false),
        (|root| add(root, "outside", 120), false),
        (|root| root.press(&arrow(&["room", "card"], Direction::Down)).map(drop), true),
        (|root| root.press(&arrow(&["room", "card"], Direction::Left)).map(drop), false),
        (|root| root.press(&arrow(&["room", "card", "toy"], Direction::Up)).map(drop), true),
        (|root| root.edit(&route(&["room", "card"]), &mut |card| resize(card, 50, 50)), false),
        (|root| zoom(root, 200), true),
    ];
    let toy = built(boxed("toy", [30, 40, 32, 32]).arrows());
    let body = boxed("card", [0, 0, 128, 128]).arrows().child(toy).build().unwrap();
    let [mut with_card, mut with_box] = [Child::new(Card { body: body.clone() }), body.into()]
        .map(|child| built(boxed("room", [0, 0, 200, 200]).child(child)));
    for (step, (change, is_accepted)) in changes.into_iter().enumerate() {
        let verdict = change(&mut with_card);
        assert_eq!(verdict.is_ok(), is_accepted, "step {step}: {verdict:?}");
        assert_eq!((verdict, layout(&with_card)), (change(&mut with_box), layout(&with_box)));
    }
}
