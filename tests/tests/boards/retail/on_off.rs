//! Every LED of the retail boards with an IS31FL3730, against the bits that Pimoroni's libraries
//! set.

use is31fl::boards::*;
use is31fl_sim::Bus;
use is31fl_tests::Simulated;
use is31fl_tests::recorder::{Event, Recorder};

/// The chip's I2C address, the register and the bit.
type Place = (u8, u8, u8);

/// Lights each pixel alone. A pixel without a place is a gap, and sets no bit at all.
/// `settings` are what the library writes to 00h and 0Dh.
fn check<D: Simulated<u8>>(
    new: fn(Bus) -> D,
    addresses: &[u8],
    settings: [u8; 2],
    (width, height): (u8, u8),
    place: impl Fn(u8, u8) -> Option<Place>,
) {
    let bus = Bus::new();
    let attach = |&address: &u8| bus.attach_at("is31fl3730", address).unwrap();
    let chips: Vec<_> = addresses.iter().map(attach).collect();
    chips.iter().for_each(|chip| chip.scramble(5));
    let mut display = new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    let size = (display.width(), display.height());
    assert_eq!(size, (width.into(), height.into()));

    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        display.clear();
        display.set_pixel(x.into(), y.into(), 255);
        display.flush().unwrap();

        let mut bits = Vec::new();
        let mut lit = 0;
        for (chip, &address) in chips.iter().zip(addresses) {
            assert_eq!([0x00, 0x0D].map(|at| chip.peek(None, at)), settings);
            for register in (0x01..=0x0B).chain(0x0E..=0x18) {
                let set = (0..8).filter(|bit| chip.peek(None, register) >> bit & 1 == 1);
                bits.extend(set.map(|bit| (address, register, bit)));
            }
            let leds = (1..=16).flat_map(|sw| (1..=11).map(move |cs| (sw, cs)));
            lit += leds.filter(|&(sw, cs)| chip.brightness(sw, cs) > 0).count();
        }
        assert_eq!(bits, Vec::from_iter(place(x, y)), "({x}, {y})");
        assert_eq!(lit, bits.len(), "({x}, {y})");
    }
    assert_eq!(bus.warnings(), []);
}

/// The settings for both matrices as 8×8, at 35 mA.
const TWO_DIGITS: [u8; 2] = [0x18, 0x0E];

/// A pixel of the left or right LTP-305 on a chip. Row 7 has the decimal point.
fn digit(address: u8, is_left: bool, x: u8, y: u8) -> Option<Place> {
    match (is_left, x, y) {
        (true, ..5, ..7) => Some((address, 0x0E + x, y)),
        (false, ..5, ..7) => Some((address, 0x01 + y, x)),
        (true, 0, 7) => Some((address, 0x15, 6)),
        (false, 0, 7) => Some((address, 0x07, 7)),
        _ => None,
    }
}

#[test]
fn pimoroni_micro_dot_phat() {
    let new = pimoroni_micro_dot_phat_45x8::Display::new;
    check(new, &[0x63, 0x62, 0x61], TWO_DIGITS, (45, 8), |x, y| {
        digit(0x63 - x / 16, x % 16 < 8, x % 8, y)
    });
}

#[test]
fn one_call_dims_all_chips_of_the_micro_dot_phat() {
    let mut bus = Recorder::new();
    let mut display = pimoroni_micro_dot_phat_45x8::Display::new(bus.clone());
    display.init(&mut bus).unwrap();
    bus.take();
    // The PWM register is 19h, and 128 is full brightness.
    for (level, code) in [(0, 0), (1, 1), (127, 64), (255, 128)] {
        display.set_global_pwm(level).unwrap();
        let expected = [0x63, 0x62, 0x61].map(|address| Event::Write {
            address,
            bytes: vec![0x19, code],
        });
        assert_eq!(bus.take_events(), expected);
    }
}

#[test]
fn pimoroni_led_dot_matrix() {
    let new = pimoroni_led_dot_matrix_10x8::Display::new;
    check(new, &[0x61], TWO_DIGITS, (10, 8), |x, y| {
        digit(0x61, x < 5, x % 5, y)
    });
}

#[test]
fn pimoroni_scroll_phat() {
    // Pimoroni's library leaves the current as it is at power-on.
    let new = pimoroni_scroll_phat_11x5::Display::new;
    check(new, &[0x60], [0x03, 0x00], (11, 5), |x, y| {
        Some((0x60, 0x01 + x, y))
    });
}
