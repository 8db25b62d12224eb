//! The IS31FL3194 and IS31FL3197, against the drivers of Zephyr, kriswiner, omeErik and
//! apurvaaddula.

use std::time::Duration;

use is31fl::{Error, Led, Microamps, is31fl3194, is31fl3197};
use is31fl_tests::recorder::Recorder;
use is31fl_tests::{Rig, take_writes};

use crate::rig;

mod bands {
    is31fl::device!("descriptions/bands.toml");
}

const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

#[test]
fn the_3194_starts_and_draws_as_kriswiner_does() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3194);
    assert!(take_writes(&bus).starts_with("01 00, 4F C5, "));
    assert_eq!(
        [1, 2, 3].map(|address| chip.peek(None, address)),
        [0x01, 0x07, 0x00]
    );
    display.fill(0x20);
    display.flush().unwrap();
    assert_eq!(take_writes(&bus), "10 20, 21 20, 32 20, 40 C5");
}

#[test]
fn the_3194_names_itself_and_the_3197_its_address() {
    let bus = Recorder::new();
    let mut chip = is31fl3194::Chip::new(bus.clone(), is31fl3194::Address::Fixed);
    bus.reply(&[0xCE, 0xA6]);
    assert_eq!(chip.check_identity(), Ok(()));
    assert!(matches!(
        chip.check_identity(),
        Err(Error::WrongIdentity { found: 0xA6, .. })
    ));

    let mut chip = is31fl3197::Chip::new(bus.clone(), is31fl3197::Address::Vcc);
    bus.reply(&[0xA6, 0xCE]);
    assert_eq!(chip.check_identity(), Ok(()));
    assert!(matches!(
        chip.check_identity(),
        Err(Error::WrongIdentity { found: 0xCE, .. })
    ));
    assert_eq!(bus.take(), ["read 00"; 4].join(", "));
}

#[test]
fn a_band_of_the_3194_is_its_milliamps_over_ten_less_one() {
    use is31fl3194::Band::{Ma20, Ma40};
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3194);
    display.fill(128);
    display.flush().unwrap();
    assert_eq!(display.supply_current(), Microamps(3 * 5000));

    bus.clear_log();
    display.chip().scaling().set(Led::new(1, 2), Ma20).unwrap();
    display.chip().scaling().set(Led::new(1, 3), Ma40).unwrap();
    assert_eq!(take_writes(&bus), "03 04, 03 34");
    assert_eq!(chip.supply_microamps(1).map(f64::round), Some(35_000.0));
    assert_eq!(display.supply_current(), Microamps(3 * 20_000));

    display.set_power_cap(Some(Microamps(30_000)));
    display.flush().unwrap();
    assert!((60..=64).contains(&chip.brightness(1, 3)));
}

#[test]
fn the_3194_breathes_as_kriswiner_sets_it() {
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3194);
    bus.clear_log();
    let chip = display.chip();
    let second = is31fl3194::Output::Out2;
    chip.set_breath_times(second, ms(2100), ms(1040), ms(2100), ms(2100))
        .unwrap();
    assert_eq!(take_writes(&bus), "29 80, 2A 86, 2B 88");
    chip.start_breathing().unwrap();
    assert_eq!(take_writes(&bus), "01 71, 41 C5, 42 C5, 43 C5");
    chip.third_color(second)
        .write(|r| r.set_out1(0x80))
        .unwrap();
    assert_eq!(take_writes(&bus), "26 80 00 00");
}

#[test]
fn the_enable_bits_of_the_3197_share_a_byte_with_its_shutdown() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3197);
    assert!(take_writes(&bus).starts_with("01 00, 3F C5, "));
    // Zephyr also sets bit 7 of 02h, which the other drivers give no meaning.
    assert_eq!(
        [1, 2, 5].map(|address| chip.peek(None, address)),
        [0xF1, 0x7F, 0xFF]
    );
    display.fill(9);
    display.flush().unwrap();
    assert_eq!(take_writes(&bus), "10 09 09 09 09, 2B C5");

    let driver = display.chip();
    driver.enable().set(Led::new(1, 4), false).unwrap();
    driver.sleep().unwrap();
    driver.enable().set(Led::new(1, 1), false).unwrap();
    driver.wake().unwrap();
    assert_eq!(take_writes(&bus), "01 71, 01 70, 01 60, 01 61");
    assert_eq!(chip.picture().lit(), [(1, 0), (2, 0)]);
}

#[test]
fn the_3197_has_bands_a_pwm_and_one_pattern() {
    use is31fl3197::{Band, PwmDuty, PwmIndex};
    let Rig {
        bus, mut display, ..
    } = rig!(is31fl3197);
    bus.clear_log();
    let chip = display.chip();
    let fourth = Led::new(1, 4);
    chip.scaling().set(fourth, Band::Half).unwrap();
    chip.pwm(PwmIndex::new::<3>())
        .write(|r| r.set_duty(PwmDuty::MAX))
        .unwrap();
    chip.pwm_update().trigger().unwrap();
    assert_eq!(take_writes(&bus), "05 7F, 20 FF 0F, 2C C5");

    chip.set_breath_times(ms(130), ms(260), ms(380), ms(8300))
        .unwrap();
    chip.start_breathing().unwrap();
    assert_eq!(take_writes(&bus), "22 10, 23 32, 24 FF, 02 55, 2D C5");
    assert_eq!(chip.scaling().get(fourth), Ok(Band::Half));
}

#[test]
fn a_board_can_fill_the_bands() {
    let bus = is31fl_sim::Bus::new();
    let board = bus.attach_board("descriptions/bands.toml").unwrap();
    bands::Display::new(bus.clone())
        .init(&mut bus.delay())
        .unwrap();
    assert_eq!(board.chips()[0].peek(None, 0x03), 0b10_10_10);
}

#[test]
fn a_reset_leaves_the_3194_at_20_milliamps_as_bjornsson_has_it() {
    let mut rig = rig!(is31fl3194);
    rig.display.chip().reset().unwrap();
    assert_eq!(rig.chip.peek(None, 0x03), 0x15);
    assert_eq!(rig.display.chip().peak_current(), Microamps(20_000));
}
