//! Features of the format that few built-in chips have, tested on invented chips.

use super::{accesses, decode, lines, refusal};

/// The listing of a capture, for one of the chips in `tests/tests/format`.
fn listing(chip: &str, options: &str, capture: &str) -> Vec<String> {
    let arguments = format!("../tests/tests/format/{chip}.toml {options}");
    let output = decode(arguments.trim_end(), lines(capture));
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    accesses(&output).into_iter().map(words).collect()
}

#[test]
fn a_constant_id_is_compared() {
    assert_eq!(
        listing("ids", "", "34 01 R 8A / 34 02 R 68"),
        [
            "read 01 = 8A constant: the ID of the IDS",
            "read 02 = 68 plain: not the ID of the IDS, 0xCE"
        ]
    );
}

#[test]
fn times_from_a_table_are_given_where_a_code_has_one() {
    assert_eq!(
        listing("times", "", "64 01 2A / 64 02 70 / 64 02 50"),
        [
            "write 01 = 2A off: time = 42 (10.4s)",
            "write 02 = 70 rise: time = 7 (100µs)",
            "write 02 = 50 rise: time = 5"
        ]
    );
}

#[test]
fn a_chip_with_both_buses_is_on_spi_if_asked() {
    let trim = "write A1 = 02 trim[0]: time = 2 (2ms)";
    assert_eq!(listing("buses", "--spi", "32 A1 02"), [trim]);
    assert_eq!(listing("buses", "--page function", "30 A1 02"), [trim]);
    assert_eq!(
        refusal("is31fl3731 --spi", ""),
        "error: the IS31FL3731 has no SPI"
    );
    let error = refusal("snled27351", "spi-1: 23 00 01\n");
    assert!(error.ends_with("with --spi"), "{error}");
}

#[test]
fn a_burst_needs_the_flag_for_auto_increment() {
    assert_eq!(
        listing("flag", "", "60 88 01 02"),
        ["write 08 = 01 02 period: ticks = 258"]
    );
    let problem = "problem: without 0x80 in the register byte, a burst stays at address 0x02";
    assert_eq!(listing("flag", "", "60 02 01 02").last().unwrap(), problem);
}
