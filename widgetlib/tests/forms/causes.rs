//! The control that caused a reason is found by what it does, whatever its caption.

use capsule_protocol::List;

use crate::*;

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.0.contains('@'), "that is no address")]
struct Email(String);

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.guests.len() <= 2, "a room sleeps two")]
struct Room {
    guests: Vec<Guest>,
}

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.age < 130, "nobody is so old")]
struct Guest {
    age: u8,
}

#[derive(Clone, Default, Encapsulated)]
#[invariant(!self.name.is_empty(), "a name is needed")]
#[invariant(!self.rooms.is_empty(), "a room is needed")]
#[invariant(then: self.from <= self.to, "the stay cannot end before it begins")]
struct Stay {
    name: String,
    from: u32,
    to: u32,
    email: Option<Email>,
    rooms: List<Room>,
    wishes: Vec<String>,
}

#[derive(Clone, Encapsulated)]
#[invariant]
struct Hotel {
    #[encapsulated(draft)]
    first: Stay,
    booked: Option<Stay>,
}

impl App for Hotel {
    type Message = Stay;

    fn update(&mut self, stay: Stay, _: &mut Effects<Stay>) {
        self.booked = Some(stay);
    }

    fn view(&self) -> Element<Stay> {
        form((), &self.first, std::convert::identity, whole_stay)
    }
}

fn whole_stay(form: &Form<Stay, Stay>) -> Element<Stay> {
    let room = |room: &FormLine<Room, Stay>| {
        let age = |guest: &FormLine<Guest, Stay>| guest.field("Years", |guest| &mut guest.age);
        column([
            room.lines("People", |room| &mut room.guests, age),
            room.add_line("Add a guest", |room| &mut room.guests, Guest::default()),
            room.remove("Give up"),
        ])
    };
    let wish = |wish: &FormLine<String, Stay>| wish.field("Wish", |wish| wish);
    column([
        form.field("Who", |stay| &mut stay.name),
        form.field("Arrives", |stay| &mut stay.from),
        form.field("Leaves", |stay| &mut stay.to),
        form.optional_field("Email address", |stay| &mut stay.email),
        form.lines("Rooms", |stay| &mut stay.rooms, room),
        form.lines("Wishes", |stay| &mut stay.wishes, wish),
        form.submit("Book"),
    ])
}

impl std::str::FromStr for Email {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(Self(text.into()))
    }
}

impl std::fmt::Display for Email {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

fn new_stay(rooms: usize) -> Harness<Running<Hotel>> {
    let rooms = vec![Room { guests: vec![Guest::default(); 2] }; rooms].into_iter().collect();
    let first = Stay { rooms, wishes: vec!["Quiet".into()], ..Stay::default() };
    Harness::new(Running::new(Hotel { first, booked: None }).unwrap())
}

#[test]
fn a_rule_that_waits_for_another_is_not_blamed_on_the_field_of_that() {
    let mut window = new_stay(1);
    window.fill("Arrives", "5");
    window.fill("Who", "Ada");
    assert_eq!(problems(&window), [("Arrives", "5", "The stay cannot end before it begins.")]);
    window.fill("Leaves", "8");
    assert_eq!(problems(&window), []);
}

#[test]
fn a_newtypes_rule_is_shown_at_its_field_while_the_rest_is_blank() {
    let mut window = new_stay(1);
    window.fill("Email address", "ada");
    window.fill("Leaves", "8");
    assert_eq!(problems(&window), [("Email address", "ada", "That is no address.")]);
}

#[test]
fn untouched_controls_get_their_reasons_at_the_submit() {
    let mut window = new_stay(0);
    window.click("Book");
    let expected = [("Who", "", "A name is needed."), ("Rooms", "", "A room is needed.")];
    assert_eq!(problems(&window), expected);
}

#[test]
fn lists_in_lines_show_each_reason_in_its_own_line() {
    let mut window = new_stay(2);
    window.fill("Who", "Ada");
    window.fill("Years #3", "200");
    window.click("Add a guest");
    let expected = [("People", "", "A room sleeps two."), ("Years", "200", "Nobody is so old.")];
    assert_eq!(problems(&window), expected);
    assert!(window.widget("People").problem.is_some());

    window.click("Give up");
    window.fill("Years", "99");
    window.click("Book");
    let rooms = &window.screen().model().booked.as_ref().unwrap().rooms;
    assert_eq!(rooms.iter().map(|room| room.guests[0].age).collect::<Vec<_>>(), [99]);
}

#[test]
fn a_line_keeps_its_caret_when_another_list_loses_a_line() {
    let mut window = new_stay(1);
    window.fill("Wish", "A view");
    window.click("Give up");
    window.type_text("!");
    assert_eq!(window.widget("Wish").value, "A view!");
}

#[test]
fn of_more_broken_lines_than_a_violation_lists_the_first_show_their_reasons() {
    let mut window = new_stay(9);
    for guest in 1..=18 {
        window.fill(&format!("Years #{guest}"), "200");
    }
    assert_eq!(problems(&window), [("Years", "200", "Nobody is so old."); 16]);
    window.fill("Years", "20");
    assert!(window.widget("Years #17").problem.is_some());
}
