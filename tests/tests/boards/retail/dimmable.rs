//! Every pixel of the retail boards, against the formulas and tables of their vendors' libraries.
//!
//! An index counts from the chip's first PWM register, as those libraries do.

use is31fl::boards::*;
use is31fl::{ColorOrder, Pixel};
use is31fl_sim::{Bus, Chip, Picture};
use is31fl_tests::recorder::hex;
use is31fl_tests::{Simulated, index_3741, place_3741};

/// A chip's PWM registers, by index.
type Memory = fn(&Chip) -> Vec<u8>;

fn pwm_3731(chip: &Chip) -> Vec<u8> {
    (0..144).map(|index| chip.peek(0, 0x24 + index)).collect()
}

fn pwm_3741(chip: &Chip) -> Vec<u8> {
    (0..351)
        .map(place_3741)
        .map(|(page, at)| chip.peek(page, at))
        .collect()
}

fn pwm_3218(chip: &Chip) -> Vec<u8> {
    (1..=18).map(|address| chip.peek(None, address)).collect()
}

fn on_off_mask(chip: &Chip) -> String {
    hex(&(0..18)
        .map(|address| chip.peek(0, address))
        .collect::<Vec<_>>())
}

/// Lights each pixel alone: its channels hold 1, 2 and 3, and every other register is zero.
fn check<P: Pixel, D: Simulated<P>, const CHANNELS: usize>(
    (bus, chip, mut display): (Bus, Chip, D),
    memory: Memory,
    (width, height): (usize, usize),
    indexes: impl Fn(usize, usize) -> [usize; CHANNELS],
) -> Chip {
    chip.scramble(5);
    display.init(&mut bus.delay()).unwrap();
    assert_eq!((display.width(), display.height()), (width, height));
    let value = if CHANNELS == 1 {
        P::gray(1)
    } else {
        P::rgb([1, 2, 3])
    };
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        display.clear();
        display.set_pixel(x, y, value);
        display.flush().unwrap();

        let held = memory(&chip);
        let mut expected = vec![0; held.len()];
        for (index, value) in indexes(x, y).into_iter().zip(1..) {
            expected[index] = value;
        }
        assert_eq!(held, expected, "({x}, {y})");
        assert_eq!(chip.picture().lit().len(), CHANNELS, "({x}, {y})");
    }
    assert_eq!(bus.warnings(), []);
    chip
}

/// A board's display, on a bare chip at the address that the vendor's library defaults to.
macro_rules! board {
    ($board:ident, $chip:expr, $address:expr) => {{
        let bus = Bus::new();
        let chip = bus.attach_at($chip, $address).unwrap();
        (bus.clone(), chip, $board::Display::new(bus))
    }};
}

#[test]
fn adafruit_charlieplex() {
    let board = board!(adafruit_charlieplex_16x9, "is31fl3731", 0x74);
    let chip = check(board, pwm_3731, (16, 9), |x, y| [x + 16 * y]);
    assert_eq!(on_off_mask(&chip), hex(&[0xFF; 18]));
}

#[test]
fn adafruit_charliewing() {
    let board = board!(adafruit_charliewing_15x7, "is31fl3731", 0x74);
    let index = |x, y| {
        [if x <= 7 {
            16 * x + 7 - y
        } else {
            16 * (15 - x) + 8 + y
        }]
    };
    let chip = check(board, pwm_3731, (15, 7), index);
    assert_eq!(
        on_off_mask(&chip),
        format!("FE 00{} 00 00", " FE 7F".repeat(7))
    );
}

#[test]
fn adafruit_bonnet() {
    let board = board!(adafruit_bonnet_16x8, "is31fl3731", 0x74);
    let index = |x, y| {
        [if x <= 7 {
            16 * x + 23 - y
        } else {
            16 * (x - 6) - 1 - y
        }]
    };
    let chip = check(board, pwm_3731, (16, 8), index);
    assert_eq!(on_off_mask(&chip), format!("00 00{}", " FF".repeat(16)));
}

#[test]
fn pimoroni_scroll_phat_hd_pico_scroll_and_scroll_bit() {
    let phat = board!(pimoroni_scroll_phat_hd_17x7, "is31fl3731", 0x74);
    let pico = board!(pimoroni_pico_scroll_17x7, "is31fl3731", 0x74);
    let bit = board!(pimoroni_scroll_bit_17x7, "is31fl3731", 0x74);
    let index = |x, y| {
        [if x <= 8 {
            16 * (8 - x) + 6 - y
        } else {
            16 * (x - 9) + 8 + y
        }]
    };
    for chip in [
        check(phat, pwm_3731, (17, 7), index),
        check(pico, pwm_3731, (17, 7), index),
        check(bit, pwm_3731, (17, 7), index),
    ] {
        assert_eq!(on_off_mask(&chip), format!("{}00", "7F ".repeat(17)));
    }
}

#[test]
fn elecfreaks_picoed() {
    let board = board!(elecfreaks_picoed_17x7, "is31fl3731", 0x74);
    check(board, pwm_3731, (17, 7), |x, y| match x {
        ..=8 => [16 * x + 7 - y],
        _ => [16 * (17 - x) + 8 + y],
    });
}

#[test]
fn pimoroni_11x7() {
    let board = board!(pimoroni_matrix_11x7, "is31fl3731", 0x75);
    let index = |x, y| {
        [if x <= 5 {
            16 * x + 6 - y
        } else {
            16 * (x - 6) + 14 - y
        }]
    };
    let chip = check(board, pwm_3731, (11, 7), index);
    assert_eq!(
        on_off_mask(&chip),
        hex(&[&[0x7F; 11][..], &[0; 7]].concat())
    );
}

#[rustfmt::skip]
const SHIM: [[usize; 28]; 3] = [
    [118, 117, 116, 115, 114, 113, 112, 134, 133, 132, 131, 130, 129, 128, 127, 121, 122, 123, 124, 125, 126,  15,   8,   9,  10,  11,  12, 13],
    [ 69,  68,  84,  83,  82,  81,  80,  21,  20,  19,  18,  17,  33,  32,  47,  41,  25,  26,  27,  28,  29,  95,  89,  90,  91,  92,  76, 77],
    [ 85, 101, 100,  99,  98,  97,  96,  37,  36,  35,  34,  50,  49,  48,  63,  57,  58,  42,  43,  44,  45, 111, 105, 106, 107, 108, 109, 93],
];

#[test]
fn pimoroni_led_shim() {
    let board = board!(pimoroni_led_shim_28x1, "is31fl3731", 0x75);
    let chip = check(board, pwm_3731, (28, 1), |x, _| {
        SHIM.map(|channel| channel[x])
    });
    assert_eq!(
        on_off_mask(&chip),
        "00 BF 3E 3E 3F BE 07 86 30 30 3F BE 3F BE 7F FE 7F 00"
    );
}

#[test]
fn pimoroni_5x5() {
    // The LED SHIM's first 25 pixels, down the even columns and up the odd ones.
    let snake = |x: usize, y: usize| 5 * x + [y, 4 - y][x % 2];
    let board = board!(pimoroni_rgb_5x5, "is31fl3731", 0x74);
    let chip = check(board, pwm_3731, (5, 5), |x, y| {
        SHIM.map(|channel| channel[snake(x, y)])
    });
    assert_eq!(
        on_off_mask(&chip),
        "00 87 3E 3E 3F BE 07 86 30 00 3F 8E 3F 8E 7F FE 7F 00"
    );
}

#[test]
fn pimoroni_encoder_wheel() {
    #[rustfmt::skip]
    const RING: [[usize; 24]; 3] = [
        [128, 129, 130, 131, 132, 133, 134, 112, 113, 114, 115, 116, 117, 118, 127, 121, 122, 123, 124, 125, 126,  15,   8,   9],
        [ 32,  33,  17,  18,  19,  20,  21,  80,  81,  82,  83,  84,  68,  69,  47,  41,  25,  26,  27,  28,  29,  95,  89,  90],
        [ 48,  49,  50,  34,  35,  36,  37,  96,  97,  98,  99, 100, 101,  85,  63,  57,  58,  42,  43,  44,  45, 111, 105, 106],
    ];
    let board = board!(pimoroni_encoder_wheel_24x1, "is31fl3731", 0x77);
    check(board, pwm_3731, (24, 1), |x, _| {
        RING.map(|channel| channel[x])
    });
}

#[test]
fn pimoroni_piglow() {
    const LEGS: [[usize; 6]; 3] = [
        [6, 7, 8, 5, 4, 9],
        [17, 16, 15, 13, 11, 10],
        [0, 1, 2, 3, 14, 12],
    ];
    let board = board!(pimoroni_piglow_6x3, "is31fl3218", 0x54);
    check(board, pwm_3218, (6, 3), |ring, leg| [LEGS[leg][ring]]);
}

#[test]
fn pimoroni_gfx_hat_backlight() {
    let board = board!(pimoroni_gfx_hat_backlight_6x1, "is31fl3218", 0x54);
    check(board, pwm_3218, (6, 1), |x, _| {
        let blue = 3 * [2, 1, 0, 5, 4, 3][x];
        [blue + 2, blue + 1, blue]
    });
}

#[test]
fn pimoroni_keybow() {
    const KEYS: [[[usize; 3]; 4]; 4] = [
        [[120, 88, 104], [136, 40, 72], [112, 80, 96], [128, 32, 64]],
        [[121, 89, 105], [137, 41, 73], [113, 81, 97], [129, 33, 65]],
        [[122, 90, 106], [138, 25, 74], [114, 82, 98], [130, 17, 66]],
        [[123, 91, 107], [139, 26, 75], [115, 83, 99], [131, 18, 67]],
    ];
    let board = board!(pimoroni_keybow2040_4x4, "is31fl3731", 0x74);
    let chip = check(board, pwm_3731, (4, 4), |x, y| KEYS[y][x]);
    assert_eq!(
        on_off_mask(&chip),
        format!("00 00 06 06 03 03 00 00{}", " 0F".repeat(10))
    );
}

#[test]
fn adafruit_13x9() {
    let indexes = |x: usize, y: usize| {
        let row = [8, 5, 4, 3, 2, 1, 0, 7, 6][y];
        let first = if x < 10 {
            30 * row + 3 * x
        } else {
            270 + 9 * row + 3 * (x - 10)
        };
        let offsets = if x % 2 == 1 || x == 12 {
            [1, 0, 2]
        } else {
            [2, 1, 0]
        };
        offsets.map(|offset| first + offset)
    };
    check(
        board!(adafruit_rgb_13x9_qt, "is31fl3741", 0x30),
        pwm_3741,
        (13, 9),
        indexes,
    );
}

#[test]
fn lumissil_evaluation_board() {
    let board = board!(lumissil_is31fl3741_evb_9x13, "is31fl3741", 0x30);
    check(board, pwm_3741, (9, 13), |x, y| {
        let blue = match y {
            ..=2 => 3 * (92 + 3 * x - y),
            _ => 3 * (10 * x + 12 - y),
        };
        [blue + 2, blue + 1, blue]
    });
}

#[test]
fn framework() {
    let index = |x: usize, y: usize| match (x, y) {
        (1.., _) => [index_3741(9 - x, y + 1)],
        (0, ..10) => [index_3741(1 + y / 5, [36, 37, 38, 39, 35][y % 5])],
        (0, _) => [index_3741(3 + (y - 10) / 4, [36, 37, 38, 35][(y - 10) % 4])],
    };
    let board = board!(framework16_led_matrix_9x34, "is31fl3741a", 0x30);
    let chip = check(board, pwm_3741, (9, 34), index);

    assert_eq!([chip.peek(4, 0x00), chip.peek(4, 0x01)], [0x11, 0xFF]);
    let scaling = |index| {
        let (page, address) = place_3741(index);
        chip.peek(page + 2, address)
    };
    assert!((0..34).all(|y| (0..9).all(|x| scaling(index(x, y)[0]) == 50)));
    assert!((0..351).all(|index| scaling(index) <= 50));
}

#[test]
fn the_address_and_the_colour_order_change_without_a_file() {
    let bus = Bus::new();
    let board = bus.attach_board_at("pimoroni_rgb_5x5", &[0x77]).unwrap();
    let mut display =
        pimoroni_rgb_5x5::Display::with_address(bus.clone(), pimoroni_rgb_5x5::Address::Vcc);
    display.init(&mut bus.delay()).unwrap();

    // What reaches the LEDs that the file calls red, green and blue.
    for (order, wired) in [
        (ColorOrder::Rgb, [1, 2, 3]),
        (ColorOrder::Rbg, [1, 3, 2]),
        (ColorOrder::Grb, [2, 1, 3]),
        (ColorOrder::Gbr, [2, 3, 1]),
        (ColorOrder::Brg, [3, 1, 2]),
        (ColorOrder::Bgr, [3, 2, 1]),
    ] {
        display.set_color_order(order);
        display.fill([1, 2, 3]);
        display.flush().unwrap();
        assert_eq!(
            board.picture(),
            Picture::color(5, 5, |_, _| wired),
            "{order:?}"
        );
        assert_eq!(display.pixel(4, 4), Some([1, 2, 3]));
    }
}
