//! Variants of built-in descriptions, in a user's crate.

use is31fl_sim::Bus;
use is31fl_tests::{Hardware, Rig, level};

mod corrected {
    is31fl::device!("descriptions/is31fl3719_by_column.toml");
}

mod prototype {
    is31fl::device!("descriptions/framework_prototype.toml");
}

#[test]
fn a_variant_corrects_the_led_map_of_the_3719() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = Rig::new(
        Hardware::Chip("descriptions/is31fl3719_by_column.toml"),
        |bus| corrected::matrix_15x9::Display::new(bus, corrected::Address::Gnd),
    )
    .start_from_garbage();
    let dimmable = || [3, 4, 5, 6, 7, 14, 15].into_iter().enumerate();
    let leds = || {
        dimmable()
            .flat_map(|(column, cs)| (1..=9).map(move |sw| (sw, cs, 0x10 + 9 * column + sw - 1)))
    };
    for (sw, cs, address) in leds() {
        display.set_pixel(cs - 1, sw - 1, level(address));
    }
    display.set_pixel(0, 1, 255);
    display.flush().unwrap();

    for (sw, cs, address) in leds() {
        assert_eq!(
            chip.peek(None, address as u8),
            level(address),
            "SW{sw}/CS{cs}"
        );
    }
    // What the variant leaves alone is the base's.
    assert_eq!(chip.peek(None, 0x62), 0x01);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn a_variant_rewires_a_board_and_keeps_its_scaling() {
    let bus = Bus::new();
    let chip = bus.attach("is31fl3741a").unwrap();
    let mut display = prototype::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    display.set_pixel(0, 33, 200);
    display.flush().unwrap();

    assert_eq!(chip.picture().lit(), [(33, 8)]);
    assert_eq!(
        [(4, 0x00), (2, 0x00)].map(|(page, address)| chip.peek(page, address)),
        [0x01, 50]
    );
}
