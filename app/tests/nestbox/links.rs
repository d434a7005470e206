//! Tests of what a link to the page carries.

use std::rc::Rc;

use capsule_widgets::Mode;
use nestbox::formats::{
    files::Source,
    link::Link,
    protocol::{ProtocolFile, Rules},
};

use crate::{in_process::parse_scene, program::TOUCHING};

fn full() -> Link {
    Link {
        protocols: vec!["d".into(), ",a&b=c, #é,".into()],
        mode: Some(Mode::Fast),
        tour: Some(3),
        lab: Some("mine (2).".into()),
        own: Some("name = 'mine (2).'\n".into()),
        script: Some("say \"Guess!\"\npress P down\n".into()),
        scene: Rc::into_inner(parse_scene(TOUCHING)),
    }
}

#[test]
fn a_link_gives_back_what_went_into_it() {
    for link in [Link::default(), full()] {
        assert_eq!(Link::parse(&link.fragment().unwrap()).unwrap(), link);
    }
}

/// Returns a link as earlier releases wrote it, with no marks for its start and its end.
fn released() -> String {
    let link = Link { lab: None, own: None, script: None, ..full() };
    link.fragment().unwrap().replace("v=2&", "").replace("&end", "")
}

fn is_seen_to_be_cut(fragment: &str) -> bool {
    Link::parse(fragment).is_err_and(|error| error.render().contains("cut short"))
}

#[test]
fn a_protocol_is_written_as_it_is_read() {
    for rules in Rules::all().into_iter().step_by(97) {
        let file = ProtocolFile { name: "\"It's\" \\ é".try_into().unwrap(), rules };
        let source = Source::from_bytes("own", file.to_string().as_bytes()).unwrap();
        assert_eq!(ProtocolFile::parse(&source, &[]).unwrap(), file);
    }
}

#[test]
fn a_cut_is_noticed_wherever_it_is() {
    let fragment = full().fragment().unwrap();
    for at in "#v".len()..fragment.len() {
        assert!(is_seen_to_be_cut(&fragment[..at]), "{}", &fragment[..at]);
    }
}

#[test]
fn a_released_link_opens_and_is_seen_to_be_cut_from_its_last_key_on() {
    let fragment = released();
    assert_eq!(Link::parse(&fragment).unwrap().scene, full().scene);
    assert_eq!(Link::parse("#protocols=d,deal&tour=3").unwrap().tour, Some(3));
    for at in fragment.find("scene=").unwrap()..fragment.len() {
        assert!(is_seen_to_be_cut(&fragment[..at]), "{}", &fragment[..at]);
    }
}

#[test]
fn a_scene_that_is_altered_is_never_misread() {
    let fragment = full().fragment().unwrap();
    for at in fragment.find("scene=").unwrap() + 6..fragment.len() {
        let altered = format!("{}A{}", &fragment[..at], &fragment[at + 1..]);
        assert!(Link::parse(&altered).ok().is_none_or(|link| link == full()), "{at}");
    }
}

#[test]
fn punctuation_after_a_link_is_not_part_of_it() {
    for fragment in [full().fragment().unwrap(), released(), "#tour=3".into(), "#lab=d".into()] {
        for after in [".", ")", ").", ",", "%29", "%3E", "%22", "%E2%80%9D", "?%20"] {
            let link = Link::parse(&format!("{fragment}{after}")).unwrap();
            assert_eq!(link, Link::parse(&fragment).unwrap(), "{after}");
        }
    }
}
