//! White balance, in the IS31FL3742's scaling registers: page 2, at 30 × (SW - 1) + CS - 1.

use is31fl::{ColorOrder, Ohms};

use super::*;

fn started() -> (Recorder, DisplayRgbPair<Recorder>) {
    let bus = Recorder::new();
    let mut display = DisplayRgbPair::new(bus.clone());
    display.init(&mut bus.clone()).prepares(&bus);
    (bus, display)
}

#[test]
fn each_led_gets_the_share_of_its_colour() {
    let (bus, mut display) = started();
    display.set_white_balance([0xFF, 0x7F, 0x00]).run().unwrap();
    assert_eq!(joined(&bus), "FE C5, FD 02, 00 FF 7F 00, 1E 00 7F FF");
    display.set_color_order(ColorOrder::Grb);
    display.set_white_balance([0xFF, 0x7F, 0x00]).run().unwrap();
    assert_eq!(joined(&bus), "00 7F FF 00, 1E 00 FF 7F");
}

#[test]
fn shares_are_of_the_chips_scaling_and_do_not_compound() {
    let (bus, mut display) = started();
    display.chip().set_scaling(0x50).prepares(&bus);
    for _ in 0..2 {
        display.set_white_balance([255, 128, 64]).run().unwrap();
        assert_eq!(joined(&bus), "00 50 28 14, 1E 14 28 50");
    }
}

#[test]
fn the_estimate_stays_an_upper_bound() {
    let (bus, leds) = simulated("is31fl3742");
    let mut display = DisplayRgbPair::new(bus.clone());
    display.init(&mut bus.delay()).run().unwrap();
    display.set_white_balance([100, 255, 30]).run().unwrap();
    display.fill([0, 255, 0]);
    display.flush().run().unwrap();
    let estimate = f64::from(display.supply_current(Ohms::new::<10_000>()).0);
    assert!(estimate + 0.5 >= leds.supply_microamps(10_000).unwrap());
    assert_eq!(bus.warnings(), []);
}
