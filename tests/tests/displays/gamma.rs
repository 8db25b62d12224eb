//! The gamma tables, and their way to the chip.

use is31fl::Gamma;

use crate::started_chip;

/// The IS31FL3731C datasheet's Table 17.
const STEPS_32: &str = "
    0 1 2 4 6 10 13 18
    22 28 33 39 46 53 61 69
    78 86 96 106 116 126 138 149
    161 173 186 199 212 226 240 255";

/// Table 18 of the same datasheet.
const STEPS_64: &str = "
    0 1 2 3 4 5 6 7
    8 10 12 14 16 18 20 22
    24 26 29 32 35 38 41 44
    47 50 53 57 61 65 69 73
    77 81 85 89 94 99 104 109
    114 119 124 129 134 140 146 152
    158 164 170 176 182 188 195 202
    209 216 223 230 237 244 251 255";

#[test]
fn the_datasheet_s_steps_share_the_brightness_values_evenly() {
    for (gamma, table) in [(Gamma::STEPS_32, STEPS_32), (Gamma::STEPS_64, STEPS_64)] {
        let steps = table.split_whitespace().map(|step| step.parse().unwrap());
        let steps: Vec<u8> = steps.collect();
        assert_eq!(gamma.steps(), steps);
        for brightness in 0..=255 {
            let step = usize::from(brightness) / (256 / steps.len());
            assert_eq!(gamma.apply(brightness), steps[step]);
        }
    }
}

#[test]
fn the_fine_curve_has_an_exponent_of_2_2_and_only_zero_is_dark() {
    for brightness in 0..=255_u8 {
        let exact = 255.0 * (f64::from(brightness) / 255.0).powf(2.2);
        let expected = (exact.round() as u8).max(brightness.min(1));
        assert_eq!(Gamma::STEPS_256.apply(brightness), expected);
    }
}

#[test]
fn gamma_corrects_what_is_drawn_already_and_can_be_taken_off() {
    let (_, chip, mut display) = started_chip!(is31fl3719);
    // An on/off LED, and a dimmable one.
    display.set_pixel(0, 0, 128);
    display.set_pixel(2, 0, 128);
    for (gamma, pwm) in [(None, 128), (Some(Gamma::STEPS_32), 78), (None, 128)] {
        display.set_gamma(gamma);
        display.flush().unwrap();
        assert_eq!([chip.peek(None, 0x61), chip.peek(None, 0x10)], [0x01, pwm]);
        assert_eq!(display.pixel(2, 0), Some(128));
    }
}

#[test]
fn a_change_within_one_step_costs_nothing() {
    let (bus, _, mut display) = started_chip!(is31fl3731);
    display.set_gamma(Some(Gamma::STEPS_32));
    display.fill(128);
    display.flush().unwrap();
    bus.clear_log();
    display.fill(135);
    display.flush().unwrap();
    assert_eq!(bus.bus_bytes(), 0);
}

#[test]
fn a_custom_table_lights_no_dark_led_and_fills_no_hole() {
    let (bus, chip, mut display) = started_chip!(is31fl3737b);
    display.set_gamma(Some(Gamma::custom(&[7; 256])));
    display.set_pixel(5, 0, 1);
    display.set_pixel(6, 0, 255);
    display.invalidate();
    display.flush().unwrap();
    assert_eq!(chip.picture().lit(), [(5, 0), (6, 0)]);
    assert_eq!([chip.peek(1, 0x05), chip.peek(1, 0x08)], [7, 7]);
    assert_eq!(bus.warnings(), []);
}
