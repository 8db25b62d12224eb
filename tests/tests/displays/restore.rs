//! What `restore` brings back beside the picture, and what it leaves to the caller.

use std::time::Duration;

use is31fl::{Error, Led, LedDisplay, is31fl3719, is31fl3728, is31fl3731, is31fl3737b, is31fl3742};
use is31fl_sim::{Applied, Bus, BusError, Chip, Every};

use crate::subjects::Page;
use crate::{started_board, started_chip};

type Outcome = Result<(), Error<BusError>>;

mod waiting {
    is31fl::device!("tests/displays/waiting.toml");
}

/// After `settings`, a power loss and `restore`, each byte of `pages` must be as before the loss.
fn survives<D: LedDisplay<Pixel = u8, BusError = BusError>>(
    (bus, chip, mut display): (Bus, Chip, D),
    pages: &[Page],
    settings: impl FnOnce(&mut D) -> Outcome,
) -> Outcome {
    let contents = |page| (0..=0xFC).map(|at| chip.peek(page, at)).collect::<Vec<_>>();
    let memory = || pages.iter().copied().map(contents).collect::<Vec<_>>();
    display.draw_test_pattern();
    display.flush()?;
    let started = memory();
    settings(&mut display)?;
    let set = memory();
    let picture = chip.picture();
    assert_ne!(set, started);

    chip.power_cycle();
    display.restore(&mut bus.delay())?;
    assert_eq!(memory(), set);
    assert_eq!(chip.picture(), picture);
    assert_eq!(bus.warnings(), []);
    Ok(())
}

#[test]
fn settings_of_the_3719() -> Outcome {
    use is31fl3719::{CsPull, GlobalCurrentLevel, ScanLines, SwPull};
    survives(started_chip!(is31fl3719), &[None], |display| {
        let chip = display.chip();
        chip.set_global_current(GlobalCurrentLevel::new::<9>())?;
        chip.use_six_plus_two_pwm()?;
        chip.set_scan_lines(ScanLines::Four)?;
        chip.set_pulls(SwPull::Mv2400, CsPull::VccMinus2400Mv)
    })
}

#[test]
fn settings_of_the_3728() -> Outcome {
    survives(started_chip!(is31fl3728), &[None], |display| {
        let chip = display.chip();
        chip.set_row_current(is31fl3728::RowCurrent::Ma15)?;
        chip.set_audio_modulation(true)?;
        chip.sleep()
    })
}

#[test]
fn settings_and_filled_planes_of_the_3731() -> Outcome {
    let pages = [Some(0), Some(0x0B)];
    survives(started_chip!(is31fl3731), &pages, |display| {
        let chip = display.chip();
        let time = Duration::from_millis;
        chip.blink(is31fl3731::Frame::F1).fill(true)?;
        chip.start_blinking(time(540))?;
        chip.start_fading(time(208), time(14), time(208))
    })
}

#[test]
fn settings_and_filled_planes_of_the_3737b() -> Outcome {
    use is31fl3737b::{BreathPattern, Pattern, PwmFrequency};
    let pages = [0, 1, 2, 3].map(Some);
    survives(started_chip!(is31fl3737b), &pages, |display| {
        let chip = display.chip();
        let time = Duration::from_millis(840);
        chip.set_global_current(9)?;
        chip.set_pwm_frequency(PwmFrequency::Hz4200)?;
        chip.set_breath_times(Pattern::P2, time, time, time, time)?;
        chip.breath().fill(BreathPattern::P2)?;
        chip.start_breathing()
    })
}

#[test]
fn settings_and_filled_planes_of_the_3742() -> Outcome {
    let pages = [0, 2, 4].map(Some);
    survives(started_chip!(is31fl3742), &pages, |display| {
        let chip = display.chip();
        chip.set_global_current(9)?;
        chip.set_scan_lines(is31fl3742::ScanLines::Three)?;
        chip.scaling().fill(77)
    })
}

#[test]
fn only_a_board_s_fitted_leds_are_enabled_again() -> Outcome {
    let (bus, board, display) = started_board!(adafruit_charliewing_15x7);
    let chip = board.chips()[0].clone();
    survives(
        (bus, chip.clone(), display),
        &[Some(0), Some(0x0B)],
        |display| display.chip().set_audio_modulation(true),
    )?;
    let enabled: u32 = (0..18).map(|at| chip.peek(0, at).count_ones()).sum();
    assert_eq!(enabled, 15 * 7);
    Ok(())
}

#[test]
fn a_single_led_s_value_gives_way_to_that_of_its_plane() -> Outcome {
    let (bus, chip, mut display) = started_chip!(is31fl3742);
    display.chip().scaling().fill(77)?;
    display.chip().scaling().set(Led::new(1, 2), 200)?;
    chip.power_cycle();
    display.restore(&mut bus.delay())?;
    assert_eq!([chip.peek(2, 0x00), chip.peek(2, 0x01)], [77, 77]);
    Ok(())
}

#[test]
fn stored_frames_come_back_dark_and_not_as_garbage() -> Outcome {
    let (bus, chip, mut display) = started_chip!(is31fl3731);
    display.fill(50);
    display.store_frame(is31fl3731::Frame::F3)?;
    display.chip().show_frame(is31fl3731::Frame::F3)?;
    chip.power_cycle();
    display.restore(&mut bus.delay())?;
    assert_eq!(chip.visible_frame(), 2);
    assert!(chip.picture().is_dark(), "{}", chip.picture());
    Ok(())
}

#[test]
fn init_forgets_settings_and_picture() -> Outcome {
    let (bus, chip, mut display) = started_chip!(is31fl3742);
    display.chip().set_global_current(9)?;
    display.chip().scaling().fill(77)?;
    display.fill(255);
    display.flush()?;
    display.init(&mut bus.delay())?;
    assert_eq!([chip.peek(4, 0x01), chip.peek(2, 0x00)], [128, 255]);
    assert_eq!(display.pixel(0, 0), Some(0));
    assert!(chip.picture().is_dark());
    Ok(())
}

#[test]
fn a_flush_overwrites_brightness_that_was_written_through_the_chip() -> Outcome {
    let (_, chip, mut display) = started_chip!(is31fl3737b);
    display.chip().brightness().set(Led::new(2, 7), 99)?;
    assert_eq!(chip.picture().lit(), [(6, 1)]);
    display.flush()?;
    assert!(chip.picture().is_dark());
    Ok(())
}

#[test]
fn a_flush_cannot_finish_a_start_up_that_still_has_to_wait() -> Outcome {
    let (bus, chip, i2c, mut delay) = is31fl_tests::simulate("is31fl3731");
    let mut display = waiting::Display::new(i2c, waiting::Address::Gnd);
    bus.fail_after(1, Applied::Nothing);
    assert_eq!(
        display.init(&mut delay),
        Err(Error::Bus(BusError::Injected))
    );
    display.set_pixel(1, 2, 255);
    assert_eq!(display.flush(), Err(Error::StartupUnfinished));

    let clock = bus.clone();
    let times = bus.watch(Every::Message, move || clock.now().as_millis());
    display.restore(&mut delay)?;
    assert_eq!(times.take()[..3], [0, 0, 10]);
    assert_eq!(chip.picture().lit(), [(1, 2)]);
    Ok(())
}
