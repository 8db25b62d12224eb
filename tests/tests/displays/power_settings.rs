//! The power budget beside the settings that change the current.

use is31fl::{Error, Led, Microamps, is31fl3719, is31fl3728, is31fl3731, is31fl3742};
use is31fl_sim::{BusError, Chip};

use crate::subjects::RESISTOR;
use crate::{started_board, started_chip};

type Outcome = Result<(), Error<BusError>>;

const CAP: Microamps = Microamps::from_milliamps(20);

fn drawn_by(chip: &Chip) -> u32 {
    chip.supply_microamps(RESISTOR.get()).unwrap().round() as u32
}

/// Dimming rounds down twice, the factor and then each LED, so two PWM steps more must not fit.
#[track_caller]
fn assert_just_under_the_cap(chip: &Chip, quiescent: u32) {
    let picture = chip.picture();
    let lit = picture.lit();
    let steps: u32 = lit
        .iter()
        .map(|&(x, y)| u32::from(picture.pixel(x, y)))
        .sum();
    let drawn = drawn_by(chip);
    let one_step_more = (drawn - quiescent) * lit.len() as u32 / steps;
    assert!(
        (drawn..drawn + 2 * one_step_more).contains(&CAP.0),
        "{drawn}"
    );
}

#[test]
fn a_full_3731_draws_what_its_datasheet_says() {
    let (_, _, mut display) = started_chip!(is31fl3731);
    display.fill(255);
    // 144 LEDs at 64.7 V / 20 kΩ × 255 / 256, and 2.17 mA for the chip.
    assert_eq!(display.supply_current(RESISTOR), Microamps(466_190));
}

#[test]
fn the_estimate_follows_the_settings() -> Outcome {
    let (_, chip, mut display) = started_chip!(is31fl3719);
    display.chip().use_six_plus_two_pwm()?;
    let level = is31fl3719::GlobalCurrentLevel::new::<100>();
    display.chip().set_global_current(level)?;
    display.fill(200);
    display.flush()?;
    assert_eq!(display.supply_current(RESISTOR).0, drawn_by(&chip));

    let (_, chip, mut display) = started_chip!(is31fl3728);
    display
        .chip()
        .set_row_current(is31fl3728::RowCurrent::Ma75)?;
    display.fill(200);
    display.flush()?;
    assert_eq!(display.supply_current().0, drawn_by(&chip));

    let (_, chip, mut display) = started_chip!(is31fl3742);
    display.chip().set_scan_lines(is31fl3742::ScanLines::Two)?;
    display.chip().set_scaling(90)?;
    (0..30).for_each(|x| display.set_pixel(x, 1, 200));
    display.flush()?;
    assert_eq!(display.supply_current(RESISTOR).0, drawn_by(&chip));
    Ok(())
}

#[test]
fn the_estimate_is_never_too_low_for_leds_with_their_own_scaling() -> Outcome {
    let (_, chip, mut display) = started_chip!(is31fl3742);
    display.chip().set_scaling(10)?;
    display.chip().scaling().set(Led::new(1, 1), 200)?;
    display.chip().scaling().write(Led::new(2, 1), &[30, 40])?;
    display.set_pixel(0, 0, 255);
    display.flush()?;
    assert_eq!(display.supply_current(RESISTOR).0, drawn_by(&chip));

    display.fill(255);
    display.flush()?;
    assert!(display.supply_current(RESISTOR).0 > drawn_by(&chip));
    Ok(())
}

#[test]
fn each_flush_fits_the_picture_to_the_current_that_is_set() -> Outcome {
    let (bus, chip, mut display) = started_chip!(is31fl3742);
    display.set_power_cap(RESISTOR, Some(CAP));
    display.fill(255);
    for level in [128, 255, 40] {
        display.chip().set_global_current(level)?;
        display.flush()?;
        assert_just_under_the_cap(&chip, 3800);
    }
    display.init(&mut bus.delay())?;
    display.fill(255);
    display.flush()?;
    assert_just_under_the_cap(&chip, 3800);
    Ok(())
}

#[test]
fn a_stored_frame_keeps_to_the_cap() -> Outcome {
    let (_, chip, mut display) = started_chip!(is31fl3731);
    display.set_power_cap(RESISTOR, Some(CAP));
    (0..16).for_each(|x| display.set_pixel(x, 0, 255));
    display.store_frame(is31fl3731::Frame::F4)?;
    display.chip().show_frame(is31fl3731::Frame::F4)?;
    assert_just_under_the_cap(&chip, 2170);
    Ok(())
}

#[test]
fn dimming_keeps_a_colour_s_hue() -> Outcome {
    let (_, board, mut display) = started_board!(pimoroni_rgb_5x5);
    display.set_power_cap(RESISTOR, Some(CAP));
    display.fill([240, 120, 60]);
    display.flush()?;
    assert_just_under_the_cap(&board.chips()[0], 2170);
    let [red, green, blue] = board.picture().rgb(2, 2);
    assert_eq!([green, blue], [red / 2, red / 4]);
    Ok(())
}
