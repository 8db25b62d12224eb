//! docs/functions.md

use is31fl_manual::snippet;

use super::{Outcome, no_warnings, simulate};

#[test]
fn currents_follow_the_datasheet() -> Outcome {
    let (bus, _, i2c, mut delay) = simulate("is31fl3742");
    snippet!("functions.md#current");
    assert_eq!(peak.to_string(), "38.001 mA");
    assert_eq!(average.to_string(), "3.980 mA");
    no_warnings(&bus)
}

#[test]
fn the_power_cap_dims_the_picture() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
    snippet!("functions.md#power-budget");
    assert_eq!(uncapped.0 / 1000, 238);
    assert!((95_000.0..=100_000.0).contains(&leds.supply_microamps(20_000).unwrap()));
    no_warnings(&bus)
}

#[test]
fn sleep_darkens_the_picture_and_wake_shows_it_again() -> Outcome {
    use is31fl::is31fl3728::{Address, Display};

    let (bus, leds, i2c, mut delay) = simulate("is31fl3728");
    let mut display = Display::new(i2c, Address::Gnd);
    display.init(&mut delay)?;
    display.fill(255);
    display.flush()?;

    display.chip().sleep()?;
    assert!(leds.picture().is_dark());
    display.chip().wake()?;
    assert_eq!(leds.picture().lit().len(), 64);
    no_warnings(&bus)
}

#[test]
fn a_chip_starts_after_sdb_has_risen() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3731");
    let pin = leds.sdb();
    snippet!("functions.md#the-sdb-pin");
    no_warnings(&bus)
}

#[test]
fn of_two_chips_on_one_sdb_pin_the_deaf_one_refuses_calls() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3719");
    use is31fl::{Error, ShutdownPin, is31fl3719, is31fl3731};

    let mut sdb = ShutdownPin::new(leds.sdb().shared_with(&bus.attach("is31fl3731")?));
    let mut left = is31fl3719::Display::new(i2c.clone(), is31fl3719::Address::Gnd);
    let mut right = is31fl3731::Display::new(i2c, is31fl3731::Address::Gnd);

    sdb.shut_down([&mut left, &mut right])?;
    assert_eq!(right.init(&mut delay), Err(Error::ShutDown));
    sdb.wake([&mut left, &mut right], &mut delay)?;
    right.init(&mut delay)?;
    no_warnings(&bus)
}

#[test]
fn the_led_test_finds_an_open_led() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3742");
    leds.set_fault(2, 16, is31fl_sim::Fault::Open);
    snippet!("functions.md#open-and-short-test");
    let first = first.unwrap();
    assert_eq!(first.kind, is31fl::FaultKind::Open);
    assert_eq!(first.led, is31fl::Led::new(2, 16));
    assert_eq!(first.pixel, Some((15, 1)));
    no_warnings(&bus)
}

#[test]
fn a_breathing_led_reaches_full_brightness() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
    snippet!("functions.md#breathing");
    bus.advance(ramp + pause / 2);
    assert_eq!(leds.brightness(1, 1), 255);
    no_warnings(&bus)
}

#[test]
fn an_animation_ends_on_the_frame_after_its_last() -> Outcome {
    let (bus, _, i2c, mut delay) = simulate("is31fl3731");
    snippet!("functions.md#animation");
    assert_eq!(chip.frame_state().read()?.frame(), Frame::F5);
    no_warnings(&bus)
}

#[test]
fn a_blink_mark_reads_back_only_in_sleep() -> Outcome {
    let (bus, _, i2c, mut delay) = simulate("is31fl3731");
    snippet!("functions.md#blinking-and-fading");
    assert!(matches!(
        chip.blink(Frame::F1).get(cursor),
        Err(is31fl::Error::Forbidden(_))
    ));
    chip.sleep()?;
    assert!(chip.blink(Frame::F1).get(cursor)?);
    no_warnings(&bus)
}

#[test]
fn the_audio_calls_make_no_mistake() -> Outcome {
    let (bus, _, i2c, mut delay) = simulate("is31fl3731");
    snippet!("functions.md#audio");
    no_warnings(&bus)
}

#[test]
fn an_interrupt_is_taken_once() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
    leds.set_fault(1, 1, is31fl_sim::Fault::Short);
    snippet!("functions.md#interrupts");
    assert!(has_fault && events.short() && !events.open());
    assert!(!chip.take_interrupts()?.short());
    no_warnings(&bus)
}

#[test]
fn the_identity_check_passes_only_where_the_chip_is() -> Outcome {
    use is31fl::is31fl3742::{Address, Chip};

    let (bus, _, i2c, _) = simulate("is31fl3742");
    Chip::new(i2c, Address::Gnd).check_identity()?;
    assert!(
        Chip::new(bus.clone(), Address::Vcc)
            .check_identity()
            .is_err()
    );
    no_warnings(&bus)
}

#[test]
fn a_deep_pixel_is_scaled_to_the_resolution() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3237");
    snippet!("functions.md#more-than-8-bits");
    assert_eq!([leds.peek(None, 1), leds.peek(None, 2)], [3, 0]);
    no_warnings(&bus)
}

#[test]
fn the_remedies_for_noise_make_no_mistake() -> Outcome {
    use is31fl::is31fl3719::{Address, Chip, CsPull, ScanLines, SwPull};

    let (bus, _, i2c, mut delay) = simulate("is31fl3719");
    let mut chip = Chip::new(i2c, Address::Gnd);
    chip.init(&mut delay)?;
    chip.use_six_plus_two_pwm()?;
    chip.set_scan_lines(ScanLines::Four)?;
    chip.set_pulls(SwPull::Mv2400, CsPull::VccMinus2400Mv)?;
    chip.set_de_ghost(true)?;
    no_warnings(&bus)
}

#[test]
fn one_chip_leads_and_the_other_follows() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
    let second = bus.attach_at("is31fl3737b", 0x5F)?;
    snippet!("functions.md#clock-sync");
    assert_eq!([leds.peek(3, 0), second.peek(3, 0)], [0x41, 0x81]);
    no_warnings(&bus)
}

#[test]
fn leaving_test_mode_clears_the_test_register() -> Outcome {
    let (bus, leds, i2c, _) = simulate("is31fl3737b");
    use is31fl::is31fl3737b::{Address, Chip};

    leds.poke(3, 0xE1, 5);
    Chip::new(i2c, Address::Gnd).leave_test_mode()?;
    assert_eq!(leds.peek(3, 0xE1), 0);
    no_warnings(&bus)
}

#[test]
fn a_duration_is_rounded_or_refused() -> Outcome {
    snippet!("functions.md#durations");
    assert_eq!(
        (frame_delay.get(), rounded),
        (23, Duration::from_millis(253))
    );
    assert!(FrameDelay::from_duration(Duration::from_secs(1)).is_err());
    Ok(())
}

#[test]
fn a_forbidden_combination_is_refused_before_any_traffic() -> Outcome {
    let (bus, _, i2c, _) = simulate("is31fl3719");
    use is31fl::is31fl3719::{Address, Chip, CsPull, SwPull};

    let outcome = Chip::new(i2c, Address::Gnd).set_pulls(SwPull::Gnd, CsPull::Vcc);
    assert!(matches!(outcome, Err(is31fl::Error::Forbidden(_))));
    assert_eq!(bus.bus_bytes(), 0);
    no_warnings(&bus)
}
