use capsule_protocol::Encapsulated;

struct Foreign<K, V>(K, V);

struct Line(std::cell::Cell<u8>);

type Lines = Foreign<u8, Line>;

#[derive(Encapsulated)]
struct Order(#[encapsulated(unsafe(container))] Foreign<u8, Line>);

#[derive(Encapsulated)]
struct Aliased(#[encapsulated(unsafe(container))] Lines);

fn main() {}
