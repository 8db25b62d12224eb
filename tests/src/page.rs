//! The first and last lines of a short test, or of one of the manual's snippets.

use std::error::Error;

use is31fl_sim::{Bus, Chip, Delay};

/// A bus with one chip, that chip, and the `I2c` and `DelayNs` for its driver.
pub fn simulate(name: &str) -> (Bus, Chip, Bus, Delay) {
    let bus = Bus::new();
    let (chip, delay) = (bus.attach(name).unwrap(), bus.delay());
    (bus.clone(), chip, bus, delay)
}

/// The result of a snippet: an error if the simulator has a warning.
pub fn no_warnings(bus: &Bus) -> Result<(), Box<dyn Error>> {
    let warnings = bus.warnings();
    warnings
        .first()
        .map_or(Ok(()), |first| Err(first.to_string().into()))
}
