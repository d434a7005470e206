//! The paper's Cage: a hamster never leaves its path.

use capsule_protocol::{Capsule, Encapsulated, invariant, methods, pure};

#[pure]
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
struct Point(f64, f64);

#[pure]
#[derive(Clone, Encapsulated)]
struct Hamster {
    position: Point,
}

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(self.path.contains(&self.hamster.position), "the hamster is off its path")]
struct Cage {
    hamster: Hamster,
    path: Vec<Point>,
}

#[methods]
impl Cage {
    fn advance(&mut self) {
        let passed = self.path.iter().take_while(|&&point| point != self.hamster.position).count();
        self.move_to(self.path[(passed + 1) % self.path.len()]);
    }

    fn move_to(&mut self, point: Point) {
        self.hamster.position = point;
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = vec![Point(0.0, 0.0), Point(0.0, 1.0)];
    let mut cage = Capsule::new(Cage { hamster: Hamster { position: path[0] }, path })?;

    cage.advance()?;
    let violation = cage.move_to(Point(7.0, 7.0)).unwrap_err();
    println!("Refused, as it should be: {violation}");
    assert_eq!(cage.hamster.position, Point(0.0, 1.0));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
