//! The list in which the user ticks the protocols to count under.

use capsule_widgets::{Align, Child, Rect, TextStyle};

use super::{Request, WIDTH, list};
use crate::window::{
    catalogue::{Catalogue, Offer},
    controls::Control,
    form::{Built, button, column, label, row},
    lineup::{BASELINE, Lineup},
    theme::{ACCENT, CARD, CONTROL, FINE, HEADING, TEXT},
    tile::Tile,
};

pub(super) fn build(
    catalogue: &Catalogue,
    lineup: &Lineup,
    first: &mut usize,
    height: i32,
) -> Built {
    let heading: [Child; 2] = [
        label("title", (WIDTH - 86, 30), "Protocols to compare", HEADING),
        button("Done", 80, Control::Why(Request::Choose), ACCENT).into(),
    ];
    let offers: &[Offer] = catalogue.offers();
    let tile_at = |place: usize| {
        tile(&offers[place], place, lineup.place_of(offers[place].protocol).is_some())
    };
    let list: Child = list::build(offers.len(), tile_at, first, height - 38)?;
    column("chooser", 8, [row("heading", 6, heading)?, list])
}

fn tile(offer: &Offer, place: usize, is_ticked: bool) -> Tile {
    let Offer { protocol, origin } = *offer;
    let tick: Rect = Rect::new(9, 9, 18, 18);
    let name: Rect = Rect::new(36, 2, WIDTH - 44, 17);
    let tile: Tile = Tile::new(&format!("offer {protocol}"), WIDTH, 36)
        .background(CARD)
        .fill(tick, if is_ticked && protocol != BASELINE { ACCENT } else { CONTROL })
        .text(
            tick,
            if is_ticked { "✓" } else { "" },
            TextStyle::new(13.0, TEXT).aligned(Align::Center),
        )
        .text(name, protocol.name(), TextStyle::new(12.0, TEXT).bold())
        .text(name.at(36, 18), protocol.summary(), FINE);
    match protocol {
        BASELINE => tile.text(name, "always counted", FINE.aligned(Align::Right)),
        _ => tile.text(name, origin, FINE.aligned(Align::Right)).sending(Control::Toggle(place)),
    }
}
