//! docs/displays.md

use is31fl_manual::snippet;

use super::{Outcome, no_warnings, simulate};

#[test]
fn a_pixel_lights_its_led() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
    snippet!("displays.md#displays");
    assert_eq!(leds.brightness(5, 4), 200);
    no_warnings(&bus)
}

#[test]
fn no_step_exceeds_its_budget() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3742");
    // The first step's bytes share the log with those of `init`, so measure `init` by itself.
    let (alone, _, alone_i2c, mut alone_delay) = simulate("is31fl3742");
    is31fl::is31fl3742::Display::new(alone_i2c, is31fl::is31fl3742::Address::Gnd)
        .init(&mut alone_delay)?;
    let mut sent = alone.bus_bytes();
    let mut scan_keys = || {
        assert!((1..=22).contains(&(bus.bus_bytes() - sent)));
        sent = bus.bus_bytes();
    };
    snippet!("displays.md#in-steps");
    scan_keys();
    assert_eq!(leds.picture().lit().len(), 180);
    no_warnings(&bus)
}

#[test]
fn a_double_buffered_flush_shows_the_other_frame() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3731");
    let watched = leds.clone();
    let samples = bus.watch(is31fl_sim::Every::Message, move || {
        (watched.visible_frame(), watched.picture().lit().len())
    });
    snippet!("displays.md#without-tearing");
    let [.., (hidden, 0), (shown, 144)] = samples.take()[..] else {
        panic!("the last message does not show the whole picture");
    };
    assert_eq!(shown, 1 - hidden);
    no_warnings(&bus)
}

#[test]
fn a_refresh_brings_the_picture_back() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3733");
    use is31fl::is31fl3733::{Address, Display};

    let mut display = Display::new(i2c, Address::GndGnd);
    display.init(&mut delay)?;
    display.fill(80);
    display.flush()?;
    leds.power_cycle();
    assert!(leds.picture().is_dark());
    snippet!("displays.md#refreshing");
    assert_eq!(leds.picture().lit().len(), 192);
    no_warnings(&bus)
}

#[test]
fn restore_brings_back_a_fill_but_no_single_value() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3742");
    snippet!("displays.md#restoring");
    leds.power_cycle();
    let scalings = bus.watch(is31fl_sim::Every::Message, move || {
        [leds.peek(2, 0), leds.peek(2, 1)]
    });
    snippet!("displays.md#restoring 2");
    let mut scalings = scalings.take();
    scalings.dedup();
    assert!(scalings.ends_with(&[[100, 100], [30, 100]]), "{scalings:?}");
    no_warnings(&bus)
}

#[test]
fn an_effect_draws_on_any_display() -> Outcome {
    snippet!("displays.md#one-effect-for-any-display");
    let mut display = is31fl::boards::pimoroni_rgb_5x5::Display::new(is31fl_sim::Bus::new());
    diagonal(&mut display);
    assert_eq!(display.pixel(4, 4), Some([255, 160, 0]));
    Ok(())
}

#[test]
fn text_lights_leds() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3731");
    snippet!("displays.md#text-and-graphics");
    assert!(!leds.picture().is_dark());
    no_warnings(&bus)
}
