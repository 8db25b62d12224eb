//! A capture is of one of a board's buses.

use super::{accesses, decode, refusal};

const BOARD: &str = "../tests/descriptions/desk_light.toml";

#[test]
fn a_board_with_several_needs_to_be_told_which() {
    for arguments in [BOARD.to_owned(), format!("{BOARD} --bus spi")] {
        let message = refusal(&arguments, "50 FE C5");
        assert!(
            message.contains("`--bus i2c` or `--bus cable` or `--bus logo`"),
            "{message}"
        );
    }
    assert!(refusal("is31fl3733 --bus i2c", "50 FE C5").contains("only a board"));
}

#[test]
fn only_the_chips_on_that_bus_take_its_messages() {
    // To the IS31FL3743B, 52h writes to the function page, whose 01h is the global current.
    for (bus, capture) in [
        ("cable", "50 FE C5\n50 FD 03\n50 01 40"),
        ("logo", "52 01 40"),
    ] {
        let output = decode(&format!("{BOARD} --bus {bus}"), capture);
        let accesses = accesses(&output).into_iter();
        assert_eq!(
            accesses
                .filter(|line| line.contains("global_current"))
                .count(),
            1,
            "{output}"
        );
    }
}
