//! The IS31FL3235, 3206, 3208 and 3209, against Linux, a driver for each and the 3235A's datasheet.
//! An output's enable bit and current are in one write-only byte.

use is31fl::{Error, Led, Microamps, Ohms, PlaneCopy};
use is31fl::{is31fl3206, is31fl3208, is31fl3209, is31fl3235, is31fl3235a};
use is31fl_tests::{Rig, take_writes};

use crate::rig;

const fn out(number: u8) -> Led {
    Led::new(1, number)
}

/// `init` shuts the chip down, resets it, gives `count` outputs from `first` on a `code`, and runs
/// it.
fn starts<D>(rig: Rig<D>, reset: &str, (first, count, code): (u8, u8, u8), update: &str) {
    let sent = take_writes(&rig.bus);
    assert!(sent.starts_with(&format!("00 00, {reset}, ")), "{sent}");
    assert!(sent.ends_with(&format!(", 00 01, {update}")), "{sent}");
    assert!((first..first + count).all(|address| rig.chip.peek(None, address) == code));
}

#[test]
fn init_gives_every_output_its_full_current() {
    starts(rig!(is31fl3235), "4F 00", (0x2A, 28, 0x01), "25 00");
    starts(rig!(is31fl3235a), "4F 00", (0x2A, 28, 0x01), "25 00");
    starts(rig!(is31fl3206), "2F 00", (0x17, 12, 0x10), "13 00");
    starts(rig!(is31fl3208), "2F 00", (0x14, 18, 0x10), "13 00");
    starts(rig!(is31fl3209), "2F 00", (0x14, 18, 0x30), "13 00");
}

#[test]
fn each_plane_of_the_3235_keeps_the_bits_of_the_other() {
    use is31fl3235::OutputCurrent::{Half, Quarter, Third};
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3235);
    bus.clear_log();
    let chip = display.chip();
    chip.scaling()
        .write(out(26), &[Half, Third, Quarter])
        .unwrap();
    assert_eq!(take_writes(&bus), "43 03, 44 05, 45 07, 25 00");
    chip.enable().set(out(28), false).unwrap();
    chip.scaling().set(out(28), Third).unwrap();
    assert_eq!(take_writes(&bus), "45 06, 25 00, 45 04, 25 00");

    assert_eq!(
        chip.enable().set(out(29), true),
        Err(Error::NoSuchLed(out(29)))
    );
    assert_eq!(take_writes(&bus), "");
}

#[test]
fn restore_brings_back_single_leds_of_a_plane_that_is_a_field() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3235);
    let mut copy = PlaneCopy::filled(true);
    let enable = display.chip().enable().with_copy(&mut copy);
    enable.set(out(2), false).unwrap();
    assert_eq!(
        [1, 2].map(|output| copy.get(out(output))),
        [Some(true), Some(false)]
    );
    let half = is31fl3235::OutputCurrent::Half;
    display.chip().scaling().fill(half).unwrap();
    display.fill(255);
    display.flush().unwrap();

    chip.power_cycle();
    display.restore(&mut bus.delay()).unwrap();
    assert_eq!(
        [0x2A, 0x2B, 0x45].map(|address| chip.peek(None, address)),
        [0x03, 0x02, 0x03]
    );
    assert_eq!([1, 2, 28].map(|cs| chip.brightness(1, cs)), [255, 0, 255]);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn the_3235_draws_23_ma_at_3300_ohms() {
    use is31fl3235::OutputCurrent::{Half, Quarter};
    let Rig {
        chip, mut display, ..
    } = rig!(is31fl3235);
    let resistor = Ohms::new::<3300>();
    assert_eq!(display.chip().peak_current(resistor), Microamps(23_000));
    display.chip().set_all_output_currents(Quarter).unwrap();
    assert_eq!(display.chip().peak_current(resistor), Microamps(5750));
    display.chip().scaling().set(out(28), Half).unwrap();
    assert_eq!(display.chip().peak_current(resistor), Microamps(11_500));

    display.set_pixel(0, 0, 128);
    display.set_pixel(27, 0, 128);
    display.flush().unwrap();
    assert_eq!(
        chip.supply_microamps(3300).map(f64::round),
        Some(2875.0 + 5750.0)
    );
}

#[test]
fn the_3235a_draws_what_its_datasheet_says() {
    let Rig {
        chip, mut display, ..
    } = rig!(is31fl3235a);
    // Formula 2: 58.5 × 1.3 V / 2 kΩ.
    let peak = display.chip().peak_current(Ohms::new::<2000>());
    assert_eq!(peak, Microamps(38_025));
    assert_eq!(chip.supply_microamps(3300), Some(9000.0));
    display.chip().sleep().unwrap();
    assert_eq!(chip.supply_microamps(3300), Some(3.0));
}

#[test]
fn currents_have_the_codes_that_the_drivers_list() {
    let codes = is31fl3209::OutputCurrent::ALL
        .iter()
        .map(|current| (current.bits(), current.twenty_fourths()));
    let listed = [
        (0x30, 24),
        (0x31, 23),
        (0x35, 22),
        (0x32, 21),
        (0x36, 20),
        (0x33, 19),
        (0x3A, 18),
        (0x3E, 16),
        (0x3F, 14),
        (0x10, 12),
        (0x11, 11),
        (0x12, 9),
        (0x13, 7),
        (0x00, 0),
    ];
    assert_eq!(codes.collect::<Vec<_>>(), listed);

    let listed = [(0x10, 12), (0x11, 11), (0x12, 9), (0x13, 7), (0x00, 0)];
    let codes = is31fl3208::OutputCurrent::ALL
        .iter()
        .map(|current| (current.bits(), current.twelfths()));
    assert_eq!(codes.collect::<Vec<_>>(), listed);
    let codes = is31fl3206::OutputCurrent::ALL
        .iter()
        .map(|current| (current.bits(), current.twelfths()));
    assert_eq!(codes.collect::<Vec<_>>(), listed);
}

#[test]
fn an_output_of_the_3209_is_dark_at_a_current_of_zero() {
    use is31fl3209::OutputCurrent::{Off, Share7};
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3209);
    display.fill(200);
    display.flush().unwrap();
    bus.clear_log();
    display
        .chip()
        .scaling()
        .write(out(17), &[Share7, Off])
        .unwrap();
    assert_eq!(take_writes(&bus), "24 13, 25 00, 13 00");
    assert_eq!([17, 18].map(|cs| chip.brightness(1, cs)), [200, 0]);
}

#[test]
fn the_frequency_and_the_switch_for_all_outputs_are_bit_0() {
    macro_rules! check {
        ($chip:ident, $frequency:ident, $expected:expr) => {
            let mut rig = rig!($chip);
            rig.bus.clear_log();
            let chip = rig.display.chip();
            chip.set_pwm_frequency($chip::PwmFrequency::$frequency)
                .unwrap();
            chip.global_control()
                .write(|r| r.set_all_off(true))
                .unwrap();
            assert_eq!(take_writes(&rig.bus), $expected);
        };
    }
    check!(is31fl3235a, Hz22000, "4B 01, 4A 01");
    check!(is31fl3206, Hz3600, "27 01, 26 01");
    check!(is31fl3208, Hz3450, "27 01, 26 01");
    check!(is31fl3209, Hz3450, "27 01, 26 01");
}
