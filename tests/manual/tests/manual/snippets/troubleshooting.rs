//! docs/troubleshooting.md

use is31fl_manual::snippet;

use super::{Outcome, no_warnings, simulate};
use crate::{blocks_in, read};

#[test]
fn a_scan_finds_the_chip() -> Outcome {
    let mut i2c = is31fl_sim::Bus::new();
    i2c.attach_at("is31fl3731", 0x77)?;
    snippet!("troubleshooting.md#no-acknowledge-or-the-wrong-address");
    assert_eq!(found, Some(is31fl::is31fl3731::Address::Vcc.get()));
    Ok(())
}

/// The tests of boards run the same text on a bus that has only embedded-hal 0.2.
#[test]
fn the_wrapper_for_an_old_hal_compiles() {
    snippet!("troubleshooting.md#a-hal-on-embedded-hal-02");
    let _ = Old(());
}

#[test]
fn the_pulls_reach_their_registers() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
    snippet!("troubleshooting.md#ghosting");
    assert_eq!([leds.peek(3, 0x0F), leds.peek(3, 0x10)], [7, 7]);
    no_warnings(&bus)
}

#[test]
fn the_frequency_against_whine_reaches_its_register() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
    use is31fl::is31fl3737b::{Address, Display, PwmFrequency};

    let mut display = Display::new(i2c, Address::Gnd);
    display.init(&mut delay)?;
    display.chip().set_pwm_frequency(PwmFrequency::Hz26700)?;
    assert_eq!(leds.peek(3, 0x00), 0b0001_0001);
    no_warnings(&bus)
}

#[test]
fn the_corrected_map_runs_column_by_column() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3719_by_column.toml");
    snippet!("troubleshooting.md#correcting-the-is31fl3719s-led-map");
    assert_eq!(leds.peek(None, 0x11), 200);
    assert_eq!(
        blocks_in("docs/troubleshooting.md", "toml"),
        [read("is31fl3719_by_column.toml")]
    );
    no_warnings(&bus)
}
