//! LEDs of more than 8 bits: their bytes, their messages, and what gamma and brightness make of
//! them.

use std::collections::BTreeSet;

use is31fl::{ColorOrder, Error, Gamma, Led, Microamps, PlaneCopy};
use is31fl_sim::{Bus, Chip};

use crate::random::driver::generated::{deep_board, deep_pairs, deep_records};

/// A described chip's bus, simulated chip and display after `init`, with nothing in the bus's log.
macro_rules! started {
    ($module:ident) => {{
        let bus = Bus::new();
        let chip = bus.attach(concat!("descriptions/", stringify!($module), ".toml"));
        let mut display = $module::Display::new(bus.clone(), $module::Address::Only);
        display.init(&mut bus.delay()).unwrap();
        bus.clear_log();
        (bus, chip.unwrap(), display)
    }};
}

fn sent(bus: &Bus) -> Vec<Vec<u8>> {
    let messages = bus
        .messages()
        .into_iter()
        .map(|message| message.written)
        .collect();
    bus.clear_log();
    messages
}

fn first_led(chip: &Chip) -> u16 {
    chip.brightness_16(1, 1)
}

#[test]
fn a_value_goes_out_whole_even_if_one_of_its_bytes_is_as_before() {
    let (bus, chip, mut display) = started!(deep_records);
    // Ten bits from bit 2 on: 0x2AB becomes 0x0AAC.
    display.set_pixel_16(1, 0, 0x2AB << 6);
    display.flush().unwrap();
    display.set_pixel_16(1, 0, 0x1AB << 6);
    display.flush().unwrap();
    assert_eq!(sent(&bus), [[0x12, 0x0A, 0xAC], [0x12, 0x06, 0xAC]]);
    assert_eq!(chip.brightness_16(1, 2), 0x1AB << 6);
    assert_eq!(
        (display.pixel(1, 0), chip.brightness(1, 2)),
        (Some(0x6A), 0x6A)
    );
}

#[test]
fn eight_bit_pixels_reach_from_dark_to_full() {
    let (_, chip, mut display) = started!(deep_pairs);
    for (drawn, code) in [(1, 0x010), (0x80, 0x808), (0xFF, 0xFFF), (0, 0)] {
        display.set_pixel(0, 0, drawn);
        display.flush().unwrap();
        assert_eq!(
            (first_led(&chip) >> 4, display.pixel(0, 0)),
            (code, Some(drawn))
        );
    }
}

#[test]
fn a_limit_splits_a_pair_only_if_no_pair_fits() {
    let lengths = |max_write| {
        let (bus, chip, mut display) = started!(deep_pairs);
        display.set_max_write(max_write);
        (0..6).for_each(|x| display.set_pixel_16(x, 0, 0xABC0));
        display.flush().unwrap();
        assert!((1..=6).all(|cs| chip.brightness_16(1, cs) == 0xABC0));
        let data = sent(&bus).into_iter().filter(|bytes| bytes[0] < 0xFD);
        data.map(|bytes| bytes.len() - 1).collect::<Vec<_>>()
    };
    assert_eq!(lengths(10), [9]);
    assert_eq!(lengths(9), [6, 3]);
    assert_eq!(lengths(4), [3, 3, 3]);
    assert_eq!(lengths(3), [2, 1, 2, 1, 2, 1]);
}

#[test]
fn a_step_takes_whole_values_and_needs_room_for_one() {
    let (bus, _, mut display) = started!(deep_records);
    (0..3).for_each(|x| display.set_pixel(x, 0, 255));
    assert!(matches!(display.flush_step(3), Err(Error::OutOfRange(_))));
    assert!(!display.flush_step(7).unwrap().is_done());
    assert_eq!(sent(&bus), [[0x10, 0x0F, 0xFC, 0x0F, 0xFC]]);
}

#[test]
fn the_picture_follows_the_mode_field() {
    let (_, chip, mut display) = started!(deep_pairs);
    display.set_pixel_16(0, 0, 0xABCD);
    use deep_pairs::Mode::{Coarse, Fine, Middling};
    for (mode, bytes) in [
        (Coarse, [0xAB, 0]),
        (Fine, [0xAB, 0xC]),
        (Middling, [0xAB, 0xC]),
    ] {
        display
            .chip()
            .configuration()
            .modify(|r| r.set_mode(mode))
            .unwrap();
        display.flush().unwrap();
        assert_eq!([chip.peek(0, 1), chip.peek(0, 3)], bytes);
    }
}

#[test]
fn gamma_keeps_its_exponent_in_the_dark() {
    let (_, chip, mut display) = started!(deep_pairs);
    display.set_gamma(Some(Gamma::STEPS_256));
    for drawn in 1..=255 {
        display.set_pixel(0, 0, drawn);
        display.flush().unwrap();
        let wanted = (65535.0 * (f64::from(drawn) / 255.0).powf(2.2)).round() as u16;
        assert_eq!(first_led(&chip) >> 4, (wanted >> 4).max(1), "for {drawn}");
    }
}

#[test]
fn a_dim_fade_has_sixteen_times_the_steps_of_eight_bits() {
    let (_, chip, mut display) = started!(deep_pairs);
    display.set_brightness(15);
    let mut level = |drawn| {
        display.set_pixel(0, 0, drawn);
        display.flush().unwrap();
        first_led(&chip)
    };
    assert_eq!(
        (0..=255).map(&mut level).collect::<BTreeSet<_>>().len(),
        256
    );
    display.set_brightness(0);
    display.flush().unwrap();
    assert_eq!(first_led(&chip), 0);
}

#[test]
fn the_current_counts_the_low_bits() {
    let (_, chip, mut display) = started!(deep_records);
    // Three 1024ths of 20 mA, half of the time, and the chip's own 500 µA.
    display.set_pixel_16(0, 0, 3 << 6);
    display.flush().unwrap();
    assert_eq!(display.supply_current(), Microamps(529));
    assert_eq!(chip.supply_microamps(0).unwrap().round(), 529.0);
}

#[test]
fn each_chip_of_a_board_takes_the_bits_that_it_has() {
    let bus = Bus::new();
    let board = bus.attach_board("descriptions/deep_board.toml").unwrap();
    let mut display = deep_board::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    display.set_color_order(ColorOrder::Brg);
    display.set_pixel_16(0, 0, [0x1234, 0x5678, 0x9ABC]);
    display.flush().unwrap();
    let [plain, records, pairs] = board.chips() else {
        panic!("three chips");
    };
    let shown = [(pairs, 3, 2), (plain, 1, 1), (records, 1, 5)];
    assert_eq!(
        shown.map(|(chip, sw, cs)| chip.brightness_16(sw, cs)),
        [0x9AB0, 0x1200, 0x5640]
    );
    assert_eq!(display.pixel(0, 0), Some([0x12, 0x56, 0x9A]));
}

#[test]
fn a_plane_changes_one_led_of_a_pair_and_keeps_the_other() {
    use deep_pairs::planes::{Brightness, values::Brightness as Code};
    let (bus, _, mut display) = started!(deep_pairs);
    let first = Led::new(1, 1);
    let second = Led::new(1, 2);
    let chip = display.chip();
    chip.brightness().set(first, Code::new::<0x123>()).unwrap();
    bus.clear_log();
    chip.brightness().set(second, Code::new::<0xABC>()).unwrap();
    assert!(sent(&bus).contains(&vec![0x01, 0x12, 0xAB, 0xC3]));
    assert_eq!(chip.brightness().get(first).unwrap().get(), 0x123);

    let mut copy = PlaneCopy::<Brightness>::filled(Code::new::<0x456>());
    bus.clear_log();
    chip.brightness()
        .with_copy(&mut copy)
        .set(first, Code::MAX)
        .unwrap();
    assert_eq!(sent(&bus), [vec![0x01, 0xFF, 0x45, 0x6F], vec![0xFD, 0]]);
    assert_eq!(copy.get(first), Some(Code::MAX));
}
