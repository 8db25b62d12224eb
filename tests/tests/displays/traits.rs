//! One effect for any display, and the test pattern.

use is31fl::{Canvas, ColorOrder, LedDisplay, LedDisplayAsync, Pixel, Rotation, is31fl3742};
use is31fl_sim::{Bus, BusError, Picture, block_on};

use crate::{started_board, started_chip};

fn diagonal<C: Canvas>(canvas: &mut C) {
    for at in 0..canvas.width().min(canvas.height()) {
        canvas.set_pixel(at, at, C::Pixel::rgb([255, 160, 0]));
    }
}

/// Shows the effect through each of the trait's ways to the chip.
fn play(
    bus: Bus,
    mut display: impl LedDisplay<BusError = BusError>,
    picture: impl Fn() -> Picture,
) {
    display.init(&mut bus.delay()).unwrap();
    diagonal(&mut display);
    display.flush().unwrap();
    let side = display.width().min(display.height());
    assert!(picture().lit().into_iter().eq((0..side).map(|at| (at, at))));

    display.clear();
    while !display.flush_step(8).unwrap().is_done() {}
    assert!(picture().is_dark());

    display.fill(Pixel::gray(255));
    display.restore(&mut bus.delay()).unwrap();
    assert_eq!(picture().lit().len(), display.width() * display.height());
}

#[test]
fn an_effect_is_written_once_for_on_off_dimmable_and_colour_displays() {
    let (bus, chip, display) = started_chip!(is31fl3728);
    play(bus, display, || chip.picture());
    let (bus, chip, display) = started_chip!(is31fl3731);
    play(bus, display.double_buffered(), || chip.picture());
    let (bus, board, display) = started_board!(pimoroni_rgb_5x5);
    play(bus, display, || board.picture());
}

#[test]
fn the_async_trait_has_the_same_calls() {
    async fn play(
        bus: &Bus,
        display: &mut impl LedDisplayAsync<BusError = BusError>,
        lit: impl Fn() -> usize,
    ) {
        display.init(&mut bus.delay()).await.unwrap();
        diagonal(display);
        display.flush().await.unwrap();
        assert_eq!(lit(), 6);
        display.clear();
        while !display.flush_step(8).await.unwrap().is_done() {}
        assert_eq!(lit(), 0);
        display.fill(Pixel::gray(1));
        display.restore(&mut bus.delay()).await.unwrap();
        assert_eq!(lit(), 180);
    }
    let (bus, chip, i2c, _) = is31fl_tests::simulate("is31fl3742");
    let mut display = is31fl3742::DisplayAsync::new(i2c, is31fl3742::Address::Gnd);
    block_on(play(&bus, &mut display, || chip.picture().lit().len()));
}

#[test]
fn the_test_pattern_looks_different_in_each_of_the_eight_orientations() {
    let (_, chip, mut display) = started_chip!(is31fl3728);
    let mut seen = Vec::new();
    for rotation in crate::orientation::ROTATIONS {
        for mirrored in [false, true] {
            display.set_rotation(rotation);
            display.set_mirrored(mirrored);
            display.draw_test_pattern();
            display.flush().unwrap();
            assert!(!seen.contains(&chip.picture()), "{rotation:?}, {mirrored}");
            seen.push(chip.picture());
        }
    }
    assert_eq!(seen[0].lit(), [(0, 0), (1, 0), (2, 0), (0, 1), (7, 7)]);
}

#[test]
fn the_test_pattern_shows_colours_and_rotation() {
    let (_, board, mut display) = started_board!(pimoroni_rgb_5x5);
    for (rotation, rows) in [
        (
            Rotation::Deg0,
            ["RGB..", "W....", ".....", ".....", "....W"],
        ),
        (
            Rotation::Deg90,
            ["...WR", "....G", "....B", ".....", "W...."],
        ),
    ] {
        display.set_rotation(rotation);
        display.draw_test_pattern();
        display.flush().unwrap();
        assert_eq!(board.picture().rows(), rows);
    }
}

#[test]
fn the_colours_read_off_the_test_pattern_name_the_order_that_corrects_it() {
    use ColorOrder::{Bgr, Brg, Gbr, Grb, Rbg, Rgb};
    let (_, board, mut display) = started_board!(pimoroni_rgb_5x5);
    for order in [Rgb, Rbg, Grb, Gbr, Brg, Bgr] {
        // What the LEDs that the board's file calls red, green and blue really are.
        let real = format!("{order:?}").to_uppercase();
        display.set_color_order(order);
        display.draw_test_pattern();
        display.flush().unwrap();

        let wired = board.picture().rows()[0][..3].to_owned();
        let wires = wired.chars().map(|color| "RGB".find(color).unwrap());
        assert_eq!(wires.map(|at| &real[at..=at]).collect::<String>(), "RGB");
        assert_eq!(display.pixel(0, 0), Some([255, 0, 0]));
    }
}
