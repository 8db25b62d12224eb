//! The brightness and the white balance.

use is31fl::{Gamma, is31fl3719, is31fl3742};
use is31fl_sim::{Applied, Bus};
use is31fl_tests::simulate;

use crate::fixed_programs::{WHITE, each_display, subject};
use crate::random::calls::{Call, Draw, Mishap};
use crate::random::checker::Checker;
use crate::random::driver::RESISTOR;
use crate::random::driver::generated::{scaled_by_column, scaled_pair};

#[test]
fn the_brightness_dims_what_gamma_gives_and_leaves_the_drawing() {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3742");
    let mut display = is31fl3742::Display::new(i2c, is31fl3742::Address::Gnd);
    display.init(&mut delay).unwrap();
    display.set_gamma(Some(Gamma::STEPS_32));
    display.set_pixel(0, 0, 255);
    // The datasheet's 17th step of 32 is 78.
    display.set_pixel(1, 0, 128);
    for (brightness, sent) in [
        (127, [127, 39]),
        (0, [0, 0]),
        (63, [63, 19]),
        (255, [255, 78]),
    ] {
        bus.clear_log();
        display.set_brightness(brightness);
        assert_eq!((bus.bus_bytes(), display.pixel(1, 0)), (0, Some(128)));
        display.flush().unwrap();
        assert_eq!([1, 2].map(|cs| leds.brightness(1, cs)), sent);
        let drawn = leds.supply_microamps(RESISTOR.get()).unwrap();
        assert!((f64::from(display.supply_current(RESISTOR).0) - drawn).abs() <= 1.0);
    }

    for mut checker in each_display(|_| true) {
        checker.play([
            Call::Brightness(100),
            Call::Init,
            Call::Draw(Draw::Frame(2)),
            Call::Flush,
        ]);
        checker.play([Call::Brightness(0), Call::Steps(40)]);
        assert_eq!(checker.lit(), 0, "{}", checker.subject);
    }
}

#[test]
fn only_a_brightness_of_zero_darkens_an_on_off_led() {
    let (_, leds, i2c, mut delay) = simulate("is31fl3719");
    let mut display = is31fl3719::Display::new(i2c, is31fl3719::Address::Gnd);
    display.init(&mut delay).unwrap();
    display.fill(255);
    // CS1 is on or off, and CS3 dimmable.
    for (brightness, shown) in [(1, [255, 1]), (0, [0, 0]), (200, [255, 200])] {
        display.set_brightness(brightness);
        display.flush().unwrap();
        assert_eq!([1, 3].map(|cs| leds.brightness(1, cs)), shown);
    }
}

#[test]
fn the_white_balance_survives_restore_and_refresh_until_init_or_a_fill() {
    let bus = Bus::new();
    let board = bus.attach_board("descriptions/scaled_pair.toml").unwrap();
    let upper = &board.chips()[0];
    let mut delay = bus.delay();
    // The first pixel is wired blue, green, red, and the board starts at a scaling of 90.
    let scaling = || [3, 2, 1].map(|address| upper.peek(1, address));
    let mut display = scaled_pair::Display::new(bus.clone());
    display.init(&mut delay).unwrap();
    display.set_white_balance([255, 127, 63]).unwrap();
    assert_eq!(scaling(), [90, 45, 22]);

    upper.power_cycle();
    display.restore(&mut delay).unwrap();
    assert_eq!(scaling(), [90, 45, 22]);
    upper.power_cycle();
    display.refresh();
    display.flush().unwrap();
    assert_eq!(scaling(), [90, 45, 22]);

    display.upper_chip().set_scaling(80).unwrap();
    display.restore(&mut delay).unwrap();
    assert_eq!(scaling(), [80; 3]);

    bus.fail_after(0, Applied::Nothing);
    display.set_white_balance([63, 255, 255]).unwrap_err();
    display.flush().unwrap();
    assert_eq!(scaling(), [20, 80, 80]);

    display.init(&mut delay).unwrap();
    assert_eq!(scaling(), [90; 3]);
    assert_eq!(bus.warnings(), []);

    let mut checker = Checker::started(subject("descriptions/scaled_pair.toml"));
    checker.cut_short(
        &[Call::Init, WHITE],
        &Call::WhiteBalance([9, 99, 199]),
        |checker| {
            checker.play([Call::Flush, Call::Refresh, Call::Flush]);
        },
    );
}

#[test]
fn colours_that_share_a_scaling_byte_cannot_have_different_shares() {
    let bus = Bus::new();
    let board = bus
        .attach_board("descriptions/scaled_by_column.toml")
        .unwrap();
    let scaling = || [0x90, 0x91].map(|address| board.chips()[0].peek(None, address));
    let mut display = scaled_by_column::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    display.set_white_balance([255, 127, 127]).unwrap();
    assert_eq!(scaling(), [255, 127]);

    bus.clear_log();
    display.set_white_balance([255, 255, 0]).unwrap_err();
    assert_eq!(bus.bus_bytes(), 0);
    display.restore(&mut bus.delay()).unwrap();
    assert_eq!(scaling(), [255, 127]);

    // Under another colour order, other colours share the byte.
    let mut checker = Checker::started(subject("descriptions/scaled_by_column.toml"));
    checker.play([
        Call::Draw(Draw::ColorOrder(is31fl::ColorOrder::Bgr)),
        Call::WhiteBalance([255, 255, 0]),
        Call::Flush,
    ]);
    assert!(matches!(
        checker.attempt(&Call::WhiteBalance([255, 127, 127]), Mishap::None),
        Some(Err(_))
    ));
}
