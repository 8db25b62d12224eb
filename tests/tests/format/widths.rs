//! An `enable` of several bits, and a `scaling` of fewer than eight.

use is31fl::{Led, Microamps};
use is31fl_sim::Bus;
use is31fl_tests::{Hardware, Rig, take_writes};

mod odd {
    is31fl::device!("descriptions/odd_widths.toml");
}

use odd::planes::values::Scaling;

fn rig() -> Rig<odd::Display<Bus>> {
    Rig::new(Hardware::Chip("descriptions/odd_widths.toml"), |bus| {
        odd::Display::new(bus, odd::Address::Gnd)
    })
    .start_from_garbage()
}

#[test]
fn true_is_written_as_the_code_for_on() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig();
    let sent = take_writes(&bus);
    assert!(sent.contains("10 30 30 30 30 30 30, 20 AA 0A"), "{sent}");

    let driver = display.chip();
    let third = Led::new(1, 3);
    driver.enable_all(true).unwrap();
    driver
        .enable()
        .write(Led::new(1, 2), &[true, false])
        .unwrap();
    assert_eq!(take_writes(&bus), "10 30 30 30 30 30 30, 11 30 00");
    assert_eq!(driver.enable().get(third), Ok(false));
    assert_eq!(driver.enable().get(Led::new(1, 2)), Ok(true));

    display.fill(255);
    display.flush().unwrap();
    assert_eq!(chip.picture().lit(), [0, 1, 3, 4, 5].map(|x| (x, 0)));
}

#[test]
fn the_current_follows_two_bits_of_scaling() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig();
    display.fill(255);
    display.flush().unwrap();
    assert_eq!(display.supply_current(), Microamps(6 * 20_000));

    bus.clear_log();
    let scaling = display.chip().scaling();
    scaling.set(Led::new(1, 6), Scaling::new::<3>()).unwrap();
    assert_eq!(chip.peek(None, 0x21), 0b11_10);
    // The driver counts each LED at the highest scaling, and the simulator at its own.
    assert_eq!(display.supply_current(), Microamps(6 * 30_000));
    assert_eq!(chip.supply_microamps(1).map(f64::round), Some(130_000.0));
}
