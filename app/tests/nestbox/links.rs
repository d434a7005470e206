//! What a link to the page carries.

use std::rc::Rc;

use capsule_widgets::Mode;
use nestbox::formats::link::Link;

use crate::{in_process::parse_scene, program::TOUCHING};

fn full() -> Link {
    Link {
        protocols: vec!["d".into(), "a&b=c #é".into()],
        mode: Some(Mode::Fast),
        tour: Some(3),
        scene: Rc::into_inner(parse_scene(TOUCHING)),
    }
}

#[test]
fn a_link_gives_back_what_went_into_it() {
    for link in [Link::default(), full()] {
        assert_eq!(Link::parse(&link.fragment().unwrap()).unwrap(), link);
    }
}

#[test]
fn a_scene_that_is_cut_short_or_altered_is_never_misread() {
    let fragment = full().fragment().unwrap();
    for at in fragment.find("scene=").unwrap() + 6..fragment.len() {
        assert!(Link::parse(&fragment[..at]).unwrap_err().render().contains("cut short"), "{at}");
        let altered = format!("{}A{}", &fragment[..at], &fragment[at + 1..]);
        assert!(Link::parse(&altered).ok().is_none_or(|link| link == full()), "{at}");
    }
}
