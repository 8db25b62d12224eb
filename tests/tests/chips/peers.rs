//! Drivers that others have published show the same picture on the simulator as ours.

use is31fl::boards::{adafruit_rgb_13x9_qt, framework16_led_matrix_9x34};
use is31fl_sim::{Board, Bus, Picture};
use is31fl_tests::{Rig, level};
use is31fl3741::devices::{AdafruitRGB13x9, CALC_PIXEL, LedMatrix};

use crate::rig;

fn attach(board: &str) -> (Bus, Board) {
    let bus = Bus::new();
    let board = bus.attach_board(board).unwrap();
    (bus, board)
}

#[test]
fn the_is31fl3733_crate() {
    let frame: [u8; 192] = std::array::from_fn(level);
    let Rig {
        chip: ours,
        mut display,
        ..
    } = rig!(is31fl3733);
    display.set_frame(&frame).unwrap();
    display.flush().unwrap();

    let bus = Bus::new();
    let theirs = bus.attach("is31fl3733").unwrap();
    let mut peer = is31fl3733::IS31FL3733::new_blocking(bus.clone(), 0x50);
    peer.initialize().unwrap();
    peer.set_global_current_control(128).unwrap();
    peer.update_leds(&[0xFF; 24]).unwrap();
    peer.update_brightness(&frame).unwrap();

    assert_eq!(theirs.picture().lit().len(), 192);
    assert_eq!(theirs.picture(), ours.picture());
    assert_eq!(bus.warnings(), []);
}

#[test]
fn the_is31fl3741_crate_on_adafruit_s_matrix() {
    let color = |x: usize, y: usize| [0, 1, 2].map(|channel| level(3 * (13 * y + x) + channel));
    let (our_bus, ours) = attach("adafruit_rgb_13x9_qt");
    let mut display = adafruit_rgb_13x9_qt::Display::new(our_bus.clone());
    display.init(&mut our_bus.delay()).unwrap();

    let (bus, theirs) = attach("adafruit_rgb_13x9_qt");
    let mut peer = AdafruitRGB13x9::configure(bus.clone());
    peer.setup(&mut bus.delay()).unwrap();
    peer.set_scaling(255).unwrap();

    for (x, y) in (0..9).flat_map(|y| (0..13).map(move |x| (x, y))) {
        let [r, g, b] = color(x, y);
        display.set_pixel(x, y, [r, g, b]);
        peer.pixel_rgb(x as u8, y as u8, r, g, b).unwrap();
    }
    display.flush().unwrap();

    assert_eq!(theirs.picture(), Picture::color(13, 9, color));
    assert_eq!(theirs.chips()[0].picture(), ours.chips()[0].picture());
    assert_eq!(bus.warnings(), []);
}

#[test]
fn the_is31fl3741_crate_on_framework_s_matrix() {
    let value = |x: usize, y: usize| level(9 * y + x);
    let (our_bus, ours) = attach("framework16_led_matrix_9x34");
    let mut display = framework16_led_matrix_9x34::Display::new(our_bus.clone());
    display.init(&mut our_bus.delay()).unwrap();

    let (bus, theirs) = attach("framework16_led_matrix_9x34");
    let mut peer = LedMatrix::new(bus.clone(), CALC_PIXEL);
    peer.setup(&mut bus.delay()).unwrap();
    peer.set_scaling(50).unwrap();

    for (x, y) in (0..34).flat_map(|y| (0..9).map(move |x| (x, y))) {
        display.set_pixel(x, y, value(x, y));
        // Framework's firmware mirrors a host's columns before it calls the crate.
        peer.device
            .pixel(8 - x as u8, y as u8, value(x, y))
            .unwrap();
    }
    display.flush().unwrap();

    assert_eq!(theirs.picture(), Picture::mono(9, 34, value));
    assert_eq!(theirs.chips()[0].picture(), ours.chips()[0].picture());
    assert_eq!(bus.warnings(), []);
}
