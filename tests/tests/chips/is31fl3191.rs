//! The IS31FL3190 and IS31FL3191, against the drivers of Linux and Longcheer.

use std::time::Duration;

use embedded_hal::i2c::I2c;
use is31fl::Microamps;
use is31fl::is31fl3191::{DarkTime, OutputCurrent};
use is31fl_sim::Bus;
use is31fl_tests::take_writes;

use crate::rig;

const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

#[test]
fn both_start_draw_and_sleep_as_linux_does_and_read_nothing() {
    macro_rules! check {
        ($chip:ident) => {
            let mut rig = rig!($chip);
            assert!(
                rig.bus
                    .messages()
                    .iter()
                    .all(|message| message.read.is_empty())
            );
            assert!(take_writes(&rig.bus).starts_with("00 01, 2F 00, "));
            let held = [0x00, 0x02, 0x1D].map(|address| rig.chip.peek(None, address));
            assert_eq!(held, [0x20, 0x00, 0x01]);

            rig.display.fill(200);
            rig.display.flush().unwrap();
            assert_eq!(take_writes(&rig.bus), "04 C8, 07 00");
            rig.display.chip().sleep().unwrap();
            assert_eq!(rig.chip.peek(None, 0x00) & 0x01, 0x01);
            assert!(rig.chip.picture().is_dark());
        };
    }
    check!(is31fl3190);
    check!(is31fl3191);
}

/// Longcheer's driver never writes the enable bit, and latches and resets with FFh.
#[test]
fn the_3191_lights_for_longcheers_driver() {
    let mut bus = Bus::new();
    let chip = bus.attach("is31fl3191").unwrap();
    let steady = [
        [0x02, 0],
        [0x00, 0x20],
        [0x03, 0x10],
        [0x04, 90],
        [0x07, 0xFF],
    ];
    for message in steady {
        bus.write(0x68, &message).unwrap();
    }
    assert_eq!(chip.brightness(1, 1), 90);
    bus.write(0x68, &[0x2F, 0xFF]).unwrap();
    assert!(chip.picture().is_dark());
    assert_eq!(bus.warnings(), []);
}

#[test]
fn the_3191_has_five_currents() {
    let mut rig = rig!(is31fl3191);
    rig.bus.clear_log();
    for (level, sent, microamps) in [
        (OutputCurrent::Ua5000, "03 08", 5000),
        (OutputCurrent::Ua10000, "03 04", 10_000),
        (OutputCurrent::Ua17500, "03 10", 17_500),
        (OutputCurrent::Ua30000, "03 0C", 30_000),
        (OutputCurrent::Ua42000, "03 00", 42_000),
    ] {
        rig.display.chip().set_global_current(level).unwrap();
        assert_eq!(take_writes(&rig.bus), sent);
        assert_eq!(rig.display.chip().peak_current(), Microamps(microamps));
    }
}

#[test]
fn the_3191_breathes_with_longcheers_codes() {
    let mut rig = rig!(is31fl3191);
    rig.bus.clear_log();
    let chip = rig.display.chip();
    let delay = DarkTime::from_duration(ms(260)).unwrap();
    chip.breath_start().write(|r| r.set_delay(delay)).unwrap();
    chip.set_breath_times(ms(1040), ms(0), ms(1040), ms(4160))
        .unwrap();
    assert_eq!(take_writes(&rig.bus), "0A 20, 10 60, 16 6C, 1C 00");

    chip.set_breath_times(ms(16_640), ms(16_640), ms(130), ms(66_560))
        .unwrap();
    chip.start_breathing().unwrap();
    chip.stop_breathing().unwrap();
    assert_eq!(take_writes(&rig.bus), "10 F0, 16 14, 1C 00, 02 20, 02 00");
}
