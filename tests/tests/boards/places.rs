//! Positions, kinds and keys; pixels with fewer channels; LEDs in two pixels.

use is31fl::place::{Key, Kind, Place, Position};
use is31fl_sim::{Board, Bus};

mod uneven {
    is31fl::device!("descriptions/uneven.toml");
}

mod red_and_green {
    is31fl::device!("descriptions/red_and_green.toml");
}

mod own_names {
    is31fl::device!("descriptions/uneven.toml");

    pub const PLACES: &str = "the user's";
}

fn start() -> (Board, uneven::Display<Bus>) {
    let bus = Bus::new();
    let board = bus.attach_board("descriptions/uneven.toml").unwrap();
    let mut display = uneven::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    display.flush().unwrap();
    (board, display)
}

/// CS1 to CS4 of SW1: from 01h on the IS31FL3743A's PWM page, and from 00h on the IS31FL3741's.
fn pwm(board: &Board) -> [[u8; 4]; 2] {
    [(0, 1), (1, 0)]
        .map(|(chip, first)| [0, 1, 2, 3].map(|offset| board.chips()[chip].peek(0, first + offset)))
}

#[test]
fn places_are_those_of_the_file_without_its_gaps() {
    let [key, lamp, cyan, twin] = uneven::PLACES else {
        panic!("{:?}", uneven::PLACES);
    };
    assert_eq!(
        [key, lamp, cyan, twin].map(Place::pixel),
        [(0, 0), (1, 0), (3, 0), (4, 0)]
    );
    assert_eq!(
        (key.position(), lamp.position()),
        (Some(Position { x: -5, y: 7 }), None)
    );
    assert_eq!(
        (cyan.key(), lamp.key()),
        (Some(Key { row: 4, column: 0 }), None)
    );

    let kinds = [Kind::Key, Kind::Modifier, Kind::Underglow, Kind::Indicator];
    assert_eq!(kinds.map(|kind| key.is(kind)), [true, false, false, false]);
    assert_eq!(kinds.map(|kind| lamp.is(kind)), [false, false, false, true]);
    assert_eq!(kinds.map(|kind| cyan.is(kind)), [false, true, true, false]);
}

#[test]
fn a_key_leads_to_the_first_pixel_that_lights_it() {
    const CYAN: (usize, usize) = uneven::place_of_key(4, 0).unwrap().pixel();
    assert_eq!(CYAN, (3, 0));
    let found = [(0, 1), (2, 3), (1, 0), (255, 255)];
    let found = found.map(|(row, column)| uneven::place_of_key(row, column).map(Place::pixel));
    assert_eq!(found, [Some((0, 0)), Some((0, 0)), None, None]);
}

#[test]
fn a_users_own_name_wins() {
    assert_eq!(own_names::PLACES, "the user's");
    assert_eq!(own_names::place_of_key(4, 0), uneven::place_of_key(4, 0));
}

#[test]
fn a_pixel_shows_and_keeps_only_the_channels_that_it_has() {
    let (board, mut display) = start();
    display.set_pixel(1, 0, [10, 20, 30]);
    display.flush().unwrap();
    assert_eq!(pwm(&board), [[0; 4], [30, 0, 0, 0]]);

    display.set_pixel(3, 0, [40, 50, 60]);
    display.set_pixel(2, 0, [255; 3]);
    display.flush().unwrap();
    assert_eq!(pwm(&board), [[0; 4], [30, 50, 60, 0]]);
    let drawn = [1, 2, 3].map(|x| display.pixel(x, 0));
    assert_eq!(drawn, [Some([0, 0, 30]), None, Some([0, 50, 60])]);
    assert_eq!(
        [1, 3].map(|x| board.picture().rgb(x, 0)),
        [[0, 0, 30], [0, 50, 60]]
    );

    display.fill([1, 2, 3]);
    display.flush().unwrap();
    assert_eq!(pwm(&board), [[1, 2, 3, 3], [3, 2, 3, 0]]);
}

#[test]
fn white_balance_knows_the_colour_of_a_lone_led() {
    let (board, mut display) = start();
    display.set_white_balance([255, 255, 0]).unwrap();
    // The IS31FL3741's scaling is on page 2.
    assert_eq!(
        [0, 1, 2].map(|address| board.chips()[1].peek(2, address)),
        [0, 255, 0]
    );
}

#[test]
fn a_shared_led_shows_what_either_pixel_was_given_last() {
    let (board, mut display) = start();
    display.set_pixel(0, 0, [1, 2, 3]);
    display.flush().unwrap();
    assert_eq!(pwm(&board)[0], [1, 2, 3, 0]);
    display.set_pixel(4, 0, [4, 5, 6]);
    display.flush().unwrap();
    assert_eq!(pwm(&board)[0], [4, 5, 3, 6]);
    assert_eq!(display.pixel(0, 0), Some([4, 5, 3]));
}

#[test]
fn a_red_and_green_matrix_ignores_blue() {
    let bus = Bus::new();
    let board = bus.attach_board("descriptions/red_and_green.toml").unwrap();
    let mut display = red_and_green::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    display.set_pixel(1, 0, [255, 0, 255]);
    display.set_pixel(0, 2, [0, 255, 255]);
    display.set_pixel(7, 7, [0, 0, 255]);
    display.flush().unwrap();

    // A register is a CS line and a bit an SW line. The matrices begin at 01h and 0Eh.
    let registers = [0x02, 0x10].map(|address| board.chips()[0].peek(None, address));
    assert_eq!(registers, [1, 1]);
    assert_eq!(board.picture().lit(), [(1, 0), (0, 2)]);
    assert_eq!(display.pixel(7, 7), Some([0; 3]));
    assert_eq!(bus.warnings(), []);
}
