//! docs/layers.md

use is31fl_manual::snippet;

use super::{Outcome, no_warnings, simulate};

#[test]
fn registers_light_an_led() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
    snippet!("layers.md#registers");
    assert_eq!(leds.brightness(2, 4), 200);
    no_warnings(&bus)
}
