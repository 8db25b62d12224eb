//! The snippets of the manual, run on the simulator, with one file for each page.
//!
//! These files import nothing that a snippet needs, so a snippet without its `use` lines fails to
//! compile. A test with no `snippet!` checks a statement in the page's prose.

mod displays;
mod functions;
mod getting_started;
mod keyboards;
mod layers;
mod several_chips;
mod simulator;
mod troubleshooting;

use is31fl_sim::{Bus, Chip, Delay};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// A bus with one chip, that chip, and the `i2c` and `delay` that a snippet takes from its reader.
fn simulate(name: &str) -> (Bus, Chip, Bus, Delay) {
    let bus = Bus::new();
    let chip = bus.attach(name).unwrap();
    (bus.clone(), chip, bus.clone(), bus.delay())
}

/// Ends a test by checking that the simulator saw no mistake.
#[track_caller]
fn no_warnings(bus: &Bus) -> Outcome {
    assert_eq!(bus.warnings(), []);
    Ok(())
}
