//! The hints on which other chip a capture could be of.

use super::{decode, lines, refusal};

#[test]
fn a_silent_bus_gets_the_addresses_that_are_left() {
    let output = decode("is31fl3731", lines("74 NACK / 75 NACK / 54 NACK"));
    let has_row = |addresses: &str, chip: &str| {
        let mut rows = output.lines().map(str::trim);
        rows.any(|row| row.starts_with(addresses) && row.contains(chip))
    };
    assert!(has_row("0x76 to 0x77", "IS31FL3731") && has_row("0x34 to 0x37", "IS31FL3719"));
    assert!(!output.contains("IS31FL3218"), "{output}");
}

#[test]
fn an_address_that_answers_is_looked_up() {
    let output = decode("is31fl3731", lines("74 NACK / 34 / 48 / 30 NACK"));
    assert!(output.contains("\n\n0x34 could be ") && output.contains("IS31FL3729"));
    assert_eq!(output.matches("could be").count(), 1, "{output}");
    assert!(refusal("is31fl3742", "74 FD 0B").contains("\n0x74 could be IS31FL3731"));
}

#[test]
fn its_traffic_narrows_down_what_an_address_could_be() {
    for (traffic, chip, ruled_out) in [
        (
            "60 FE C5 / 60 FD 01 / 60 50 01",
            "IS31FL3746A",
            "IS31FL3730",
        ),
        (
            "60 00 18 / 60 0E 01 / 60 0C 00",
            "IS31FL3730",
            "IS31FL3746A",
        ),
        (
            "50 FE C5 / 50 FD 01 / 50 06 01 01",
            "IS31FL3733",
            "IS31FL3737",
        ),
    ] {
        let silent = decode("is31fl3731", lines(&format!("74 NACK / {traffic}")));
        for output in [silent, refusal("is31fl3731", lines(traffic))] {
            let hint = output
                .lines()
                .find(|line| line.contains("could be"))
                .unwrap();
            assert!(hint.contains(chip) && !hint.contains(ruled_out), "{hint}");
        }
    }
}

#[test]
fn traffic_for_another_chip_is_recognized() {
    for (arguments, traffic, other) in [
        (
            "is31fl3728",
            "60 FE C5 / 60 FD 01 / 60 50 01",
            "IS31FL3746A",
        ),
        (
            "is31fl3746a",
            "60 00 03 / 60 01 11 / 60 0C 00",
            "IS31FL3728",
        ),
        // 50h is also the 8-bit address of an IS31FL3743A.
        (
            "is31fl3743a",
            "50 FE C5 / 50 FD 03 / 50 00 01",
            "IS31FL3733",
        ),
        (
            "is31fl3737b --address 74",
            "74 FD 0B / 74 0A 01",
            "IS31FL3731",
        ),
        (
            "is31fl3742 --address 10",
            "10 FD 0B / 10 0A 01",
            "IS31FL3731",
        ),
    ] {
        let output = decode(arguments, lines(traffic));
        let hint = output.lines().find(|line| line.contains(" better: "));
        assert!(hint.is_some_and(|hint| hint.contains(other)), "{output}");
    }
}

#[test]
fn a_slip_or_a_late_start_blames_no_other_chip() {
    for (arguments, traffic) in [
        ("is31fl3737b", "50 FE C5 / 50 FD 01 / 50 FD 03"),
        ("is31fl3746a", "60 01 FF"),
        ("is31fl3746a", "60 01 FF / 60 02 FF / 60 30 FF"),
        ("is31fl3737b --address-format none", "01 FF / 02 FF / 03 FF"),
    ] {
        assert!(
            !decode(arguments, lines(traffic)).contains("better"),
            "{traffic}"
        );
    }
}
