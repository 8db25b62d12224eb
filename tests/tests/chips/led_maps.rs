//! Every LED of every chip is where its datasheet or its drivers put it.

use is31fl_sim::Picture;
use is31fl_tests::{Rig, Simulated, index_3741, level, place_3741};

use crate::rig;

/// Lights each LED alone, then all at once. `place` gives the page and address for SW and CS.
fn dimmable<D: Simulated<u8>, Page: Into<Option<u8>>>(
    Rig {
        bus,
        chip,
        mut display,
        ..
    }: Rig<D>,
    (sw_lines, cs_lines): (usize, usize),
    place: impl Fn(usize, usize) -> (Page, usize),
) {
    assert_eq!((display.height(), display.width()), (sw_lines, cs_lines));
    let leds = || (1..=sw_lines).flat_map(|sw| (1..=cs_lines).map(move |cs| (sw, cs)));
    let held = |sw, cs| {
        let (page, address) = place(sw, cs);
        (
            chip.peek(page, address as u8),
            chip.brightness(sw as u8, cs as u8),
        )
    };
    for (sw, cs) in leds() {
        display.clear();
        display.set_pixel(cs - 1, sw - 1, 255);
        display.flush().unwrap();
        assert_eq!(held(sw, cs), (255, 255), "SW{sw}/CS{cs}");
    }
    for (index, (sw, cs)) in leds().enumerate() {
        display.set_pixel(cs - 1, sw - 1, level(index));
    }
    display.flush().unwrap();
    for (index, (sw, cs)) in leds().enumerate() {
        assert_eq!(held(sw, cs), (level(index), level(index)), "SW{sw}/CS{cs}");
    }
    assert_eq!(bus.warnings(), []);
}

#[test]
fn chips_with_an_output_for_each_led() {
    let from = |first: usize| move |_, cs| (None, first + cs - 1);
    dimmable(rig!(is31fl3190), (1, 1), from(0x04));
    dimmable(rig!(is31fl3191), (1, 1), from(0x04));
    dimmable(rig!(is31fl3193), (1, 3), from(0x04));
    dimmable(rig!(is31fl3196), (1, 6), from(0x07));
    dimmable(rig!(is31fl3197), (1, 4), from(0x10));
    dimmable(rig!(is31fl3199), (1, 9), from(0x07));
    dimmable(rig!(is31fl3206), (1, 12), from(0x04));
    dimmable(rig!(is31fl3208), (1, 18), from(0x01));
    dimmable(rig!(is31fl3209), (1, 18), from(0x01));
    dimmable(rig!(is31fl3216), (1, 16), |_, cs| (None, 0x20 - cs));
    dimmable(rig!(is31fl3216a), (1, 16), |_, cs| (None, 0x20 - cs));
    dimmable(rig!(is31fl3235), (1, 28), from(0x05));
    dimmable(rig!(is31fl3235a), (1, 28), from(0x05));
    dimmable(rig!(is31fl3194), (1, 3), |_, cs| {
        (None, [0x10, 0x21, 0x32][cs - 1])
    });
    dimmable(rig!(is31fl3195), (1, 4), |_, cs| {
        (None, [0x10, 0x21, 0x32, 0x40][cs - 1])
    });
}

#[test]
fn is31fl3732() {
    dimmable(rig!(is31fl3732), (9, 16), |sw, cs| {
        (0, 0x24 + 16 * (sw - 1) + cs - 1)
    });
}

#[test]
fn is31fl3733() {
    let place = |sw, cs| (1, 16 * (sw - 1) + cs - 1);
    dimmable(rig!(is31fl3733), (12, 16), place);
    dimmable(rig!(is31fl3733b), (12, 16), place);
}

#[test]
fn is31fl3736() {
    let place = |sw, cs| (1, 16 * (sw - 1) + 2 * (cs - 1));
    dimmable(rig!(is31fl3736), (12, 8), place);
    dimmable(rig!(is31fl3736b), (12, 8), place);
}

#[test]
fn is31fl3737() {
    let slot = |cs| if cs <= 6 { cs - 1 } else { cs + 1 };
    dimmable(rig!(is31fl3737), (12, 12), |sw, cs| {
        (1, 16 * (sw - 1) + slot(cs))
    });
}

#[test]
fn is31fl3741() {
    let place = |sw, cs| {
        let (page, address) = place_3741(index_3741(sw, cs));
        (page, address.into())
    };
    assert_eq!([place(1, 31), place(9, 39)], [(1, 0x5A), (1, 0xAA)]);
    dimmable(rig!(is31fl3741), (9, 39), place);
    dimmable(rig!(is31fl3741a), (9, 39), place);
}

#[test]
fn is31fl3742a() {
    dimmable(rig!(is31fl3742a), (6, 30), |sw, cs| {
        (0, 30 * (sw - 1) + cs - 1)
    });
}

#[test]
fn eighteen_columns_from_address_one() {
    let place = |sw, cs| (0, 18 * (sw - 1) + cs);
    dimmable(rig!(is31fl3743a), (11, 18), place);
    dimmable(rig!(is31fl3743b), (11, 18), place);
    dimmable(rig!(is31fl3745), (8, 18), place);
    dimmable(rig!(is31fl3746a), (4, 18), place);
}

#[test]
fn is31fl3729() {
    let place = |sw, cs| (None, 16 * (sw - 1) + cs);
    dimmable(rig!(is31fl3729), (8, 16), place);
    dimmable(rig!(is31fl3729::matrix_15x9), (9, 15), place);
}

#[test]
fn snled27351() {
    let place = |cb, ca| (1, 16 * (cb - 1) + ca - 1);
    dimmable(rig!(snled27351), (12, 16), place);
    dimmable(rig!(snled27351::spi), (12, 16), place);
}

#[test]
fn aw20216s() {
    // The simulator knows page 1 by its bits in the command byte.
    dimmable(rig!(aw20216s), (12, 18), |sw, cs| {
        (1 << 1, 18 * (sw - 1) + cs - 1)
    });
}

#[test]
fn chips_without_a_matrix() {
    let place = |_, output| (None, output);
    dimmable(rig!(is31fl3218), (1, 18), place);
    dimmable(rig!(is31fl3236), (1, 36), place);
    dimmable(rig!(is31fl3236a), (1, 36), place);
}

/// An IS31FL3730 with `matrices` of that shape, one above the other.
fn on_off<D: Simulated<u8>>(
    rig: Rig<D>,
    matrices: usize,
    (rows, columns): (usize, usize),
    configuration: u8,
) {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig;
    assert_eq!(
        (display.height(), display.width()),
        (matrices * rows, columns)
    );
    assert_eq!(chip.peek(None, 0x00), configuration);
    for (x, y) in (0..matrices * rows).flat_map(|y| (0..columns).map(move |x| (x, y))) {
        display.clear();
        display.set_pixel(x, y, 255);
        display.flush().unwrap();

        let (matrix, row) = (y / rows, y % rows);
        let column = [0x01, 0x0E][matrix] + x as u8;
        for address in (0x01..=0x0B).chain(0x0E..=0x18) {
            let expected = u8::from(address == column) << row;
            assert_eq!(
                chip.peek(None, address),
                expected,
                "({x}, {y}) at {address:#04X}"
            );
        }
        assert_eq!(
            chip.brightness((8 * matrix + row + 1) as u8, x as u8 + 1),
            255
        );
    }
    assert_eq!(bus.warnings(), []);
}

#[test]
fn is31fl3730() {
    on_off(rig!(is31fl3730), 1, (8, 8), 0x00);
    on_off(rig!(is31fl3730::matrix_7x9), 1, (7, 9), 0x01);
    on_off(rig!(is31fl3730::matrix_6x10), 1, (6, 10), 0x02);
    on_off(rig!(is31fl3730::matrix_5x11), 1, (5, 11), 0x03);
    on_off(rig!(is31fl3730::dual_8x8), 2, (8, 8), 0x18);
    on_off(rig!(is31fl3730::dual_7x9), 2, (7, 9), 0x19);
    on_off(rig!(is31fl3730::dual_6x10), 2, (6, 10), 0x1A);
    on_off(rig!(is31fl3730::dual_5x11), 2, (5, 11), 0x1B);
}

#[test]
fn the_picture_survives_sleep_and_comes_back_after_a_power_loss() {
    macro_rules! check {
        ($($chip:ident $(:: $module:ident)?),*) => {$(
            let Rig { bus, chip, mut display, .. } = rig!($chip $(:: $module)?);
            let name = stringify!($chip $(:: $module)?);
            let checkers = |x: usize, y: usize| 255 * ((x + y) % 2) as u8;
            let picture = Picture::mono(display.width(), display.height(), checkers);
            for (x, y) in picture.lit() {
                display.set_pixel(x, y, 255);
            }
            display.flush().unwrap();

            display.chip().sleep().unwrap();
            assert!(chip.picture().is_dark(), "{name}");
            display.chip().wake().unwrap();
            assert_eq!(chip.picture(), picture, "{name}");

            chip.power_cycle();
            display.restore(&mut bus.delay()).unwrap();
            assert_eq!(chip.picture(), picture, "{name}");

            display.chip().reset().unwrap();
            assert!(chip.picture().is_dark(), "{name}");
            assert_eq!(bus.warnings(), [], "{name}");
        )*};
    }
    check!(
        is31fl3733,
        is31fl3733b,
        is31fl3736,
        is31fl3737,
        is31fl3741,
        is31fl3741a,
        is31fl3742a,
        is31fl3743a
    );
    check!(
        is31fl3743b,
        is31fl3745,
        is31fl3746a,
        is31fl3729,
        is31fl3730,
        is31fl3218,
        is31fl3236,
        is31fl3236a
    );
    check!(snled27351, snled27351::spi);
}
