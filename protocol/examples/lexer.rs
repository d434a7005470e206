//! The paper's Reader, ArrayReader and Lexer. A method that gives up an object's contents consumes
//! the object, so no object is ever left "unpacked".

use capsule_protocol::{Capsule, Encapsulated, invariant, methods, pure};

trait Reader: Encapsulated {
    fn read_char(&mut self) -> Option<char>;
}

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(self.position <= self.source.len(), "the reader is past its end")]
struct ArrayReader {
    source: Vec<char>,
    position: usize,
}

impl Reader for ArrayReader {
    fn read_char(&mut self) -> Option<char> {
        let next: char = *self.source.get(self.position)?;
        self.position += 1;
        Some(next)
    }
}

#[methods]
impl ArrayReader {
    fn relinquish_reader(self) -> Vec<char> {
        self.source
    }
}

/// The lexer's reader is a plain field, whose invariant is checked together with the lexer's.
#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(!self.last_token.contains(char::is_whitespace), "a token has a space in it")]
struct Lexer<R: Reader> {
    reader: R,
    last_token: String,
}

#[methods]
impl<R: Reader> Lexer<R> {
    fn next_token(&mut self) -> String {
        let characters = std::iter::from_fn(|| self.reader.read_char());
        let token = characters.skip_while(|c| c.is_whitespace()).take_while(|c| !c.is_whitespace());
        self.last_token = token.collect();
        self.last_token.clone()
    }

    fn relinquish_reader(self) -> R {
        self.reader
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let reader = ArrayReader { source: "let  x".chars().collect(), position: 0 };
    let mut lexer = Capsule::new(Lexer { reader, last_token: String::new() })?;
    assert_eq!([lexer.next_token()?, lexer.next_token()?], ["let", "x"]);

    let refused = lexer.transform(|lexer| lexer.reader.source.clear()).unwrap_err();
    println!("{refused}");
    assert_eq!(refused.message(), "reader: the reader is past its end");

    // After these two calls, neither `lexer` nor `reader` can be used, and the array is free to
    // change.
    let reader: Capsule<ArrayReader> = Capsule::new(lexer.relinquish_reader()?)?;
    let mut source: Vec<char> = reader.relinquish_reader()?;
    source.truncate(3);
    assert_eq!(source, ['l', 'e', 't']);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
