//! `is31fl show` and `is31fl list`

use is31fl_devices::{BOARDS, CHIPS};

use crate::output;

/// Asserts that `text` has `lines` in this order, whatever the spacing between their words.
#[track_caller]
fn assert_lines(text: &str, lines: &[&str]) {
    let mut actual = text
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    for line in lines {
        assert!(
            actual.any(|actual| actual == *line),
            "`{line}` is missing or out of order in:\n{text}"
        );
    }
}

#[test]
fn a_chip_is_shown_page_by_page_with_the_place_of_each_led() {
    let lines = [
        "0x5F vcc",
        "Every page",
        "0xF1 status ro 0x00 volatile",
        "0 fault bool; reading clears",
        "0xFE (selector lock) wo 0xC5 unlocks",
        "Page 0x00: function",
        "5:2 lines 1 to 4",
        "0x02 fade rw 0x00 3 times, 1 apart",
        "0x11 software_reset ro 0x00 reading resets",
        "Page 0x02: frame, 4 times, 1 apart",
        "0x00-0x1F brightness rw 0x00 plane",
        "mode picture = 0, play = 1, breathe = 2|3",
        "(power-on) 8x4 CS 1:8 SW 1:4",
        "SW4 18 19 1A 1B 1C 1D 1E 1F",
        "Plane open: address.bit in hex",
        "SW2 05.0 05.1 05.2 05.3 05.4 05.5 05.6 05.7",
    ];
    assert_lines(&output(&["show", "base.toml"]), &lines);
}

#[test]
fn every_built_in_description_is_listed_and_shown() {
    let list = output(&["list"]);
    assert_lines(
        &list,
        &[
            "An output for each LED:",
            "is31fl3195 IS31FL3195 4 8 I2C several drivers",
            "is31fl3218 IS31FL3218 18 8 I2C datasheet",
            "A matrix:",
            "is31fl3728 IS31FL3728 8x8 1 I2C datasheet",
            "is31fl3731 IS31FL3731 16x9 8 I2C datasheet",
            "is31fl3737 IS31FL3737 12x12 8 I2C related datasheet",
            "is31fl3743b IS31FL3743B 18x11 8 SPI datasheet",
        ],
    );
    for description in CHIPS.iter().chain(BOARDS) {
        let row = list
            .lines()
            .find(|row| row.starts_with(&format!("{} ", description.name)));
        let shown = output(&["show", description.name]);
        assert!(
            row.unwrap().contains(shown.lines().next().unwrap()),
            "{}",
            description.name
        );
    }
}

#[test]
fn a_board_is_shown_with_the_channels_that_it_lacks_and_its_places() {
    let lines = [
        "0 R a1/1 - - - a1/1",
        "0 G a1/2 - - b1/2 a1/2",
        "0 B a1/3 b1/1 - b1/3 a1/4",
        "(0, 0) at -5, 7 key row 0 column 1, row 2 column 3",
        "(1, 0) indicator",
    ];
    let file = "../../../tests/descriptions/uneven.toml";
    assert_lines(&output(&["show", file]), &lines);
}

/// Shows one of the invented chips in `tests/tests/format`.
fn invented(name: &str) -> String {
    output(&["show", &format!("../../../tests/tests/format/{name}.toml")])
}

#[test]
fn a_constant_id_is_shown() {
    assert_lines(
        &invented("ids"),
        &["0x02 plain ro 0xCE identifies the chip"],
    );
}

#[test]
fn the_last_wait_of_a_start_up_is_shown() {
    assert_lines(
        &invented("settling"),
        &["Start-up ends with a wait of 70000 µs"],
    );
}

#[test]
fn both_buses_are_shown() {
    let spi = "SPI: write 0x30, read 0xB0, each ORed with the page";
    assert_lines(&invented("buses"), &["I2C", "0x33 vcc", spi]);
}

#[test]
fn the_flag_for_auto_increment_is_shown() {
    assert_lines(
        &invented("flag"),
        &["I2C, with 0x80 in the register byte for auto-increment"],
    );
}

#[test]
fn a_plane_says_how_its_bytes_hold_a_deep_led() {
    let lines = [
        "0x01-0x48 brightness (PWM) rw 0x00 plane",
        "Plane brightness (PWM): address in hex, of the low byte, which the high byte follows; \
         16 bits, of which 8/10/12/16 count by control.resolution; also at +02",
    ];
    assert_lines(&output(&["show", "is31fl3238"]), &lines);
}

#[test]
fn a_field_that_clears_by_itself_says_so() {
    assert_lines(
        &invented("self_clearing"),
        &["7 restart bool; clears by itself"],
    );
}

#[test]
fn spare_bits_are_shown_in_their_register_and_at_their_addresses() {
    let shown = invented("spare_bits");
    let lines = [
        "0x10-0x11 output rw 0x0001 4 times, 3 apart; big-endian",
        "13:2 duty 0 to 4095",
        "Plane brightness, which is output.duty: address in hex, of the high byte, which the low \
         byte follows; 12 bits",
        "SW2 16 19",
        "Plane slew, which is output.slew: address.bit in hex",
        "SW2 17.0 1A.0",
        "Plane enable, which is output.enabled: address.bit in hex",
        "SW2 16.7 19.7",
    ];
    assert_lines(&shown, &lines);
    assert!(!shown.contains("0x10-0x1A"), "{shown}");
}
