//! A service's configuration: checked as serde loads it, and again at each change.

use std::net::SocketAddr;

use capsule_protocol::{Capsule, Encapsulated, invariant, pure};
use serde::{Deserialize, Serialize};

#[pure]
#[derive(Clone, Debug, Serialize, Deserialize, Encapsulated)]
#[invariant(self.min_workers >= 1, "there must be a worker")]
#[invariant(self.min_workers <= self.max_workers, "min_workers is above max_workers")]
#[invariant(self.tls || self.listen.ip().is_loopback(), "a public address needs TLS")]
struct Config {
    listen: SocketAddr,
    tls: bool,
    min_workers: u16,
    max_workers: u16,
}

const GOOD: &str = r#"{"listen":"127.0.0.1:80","tls":false,"min_workers":2,"max_workers":8}"#;
const BAD: &str = r#"{"listen":"0.0.0.0:80","tls":false,"min_workers":9,"max_workers":8}"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let refused = serde_json::from_str::<Capsule<Config>>(BAD).unwrap_err().to_string();
    println!("{refused}");
    assert!(refused.contains("min_workers is above max_workers; a public address needs TLS"));

    let mut config: Capsule<Config> = serde_json::from_str(GOOD)?;
    config.transform(|config| {
        config.min_workers = 16;
        config.max_workers = 32;
    })?;

    let typo = config.try_transform(|config| {
        config.tls = true;
        "localhost".parse().map(|address| config.listen = address)
    });
    assert!(typo.is_err());
    assert_eq!((config.tls, config.min_workers), (false, 16));

    println!("{}", serde_json::to_string(&config)?);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
