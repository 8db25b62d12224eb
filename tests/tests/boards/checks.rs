//! Questions that many tests ask of a call's result or of a board.

use is31fl::Error;
use is31fl_sim::Chip;
use is31fl_tests::Outcome;

pub fn is_bus_error<T>(outcome: Outcome<T>) -> bool {
    matches!(outcome, Err(Error::Bus(_)))
}

/// The supply current of the board in halves.toml or a variant, whose set resistors differ.
pub fn halves_microamps(chips: &[Chip]) -> f64 {
    let chips = chips.iter().zip([20_000, 10_000]);
    chips
        .map(|(chip, ohms)| chip.supply_microamps(ohms).unwrap())
        .sum()
}

/// The supply current of a board whose set resistors are all 20 kΩ.
pub fn total_microamps(chips: &[Chip]) -> f64 {
    is31fl_tests::microamps(chips, 20_000)
}
