//! Command lines of i2c-tools, and the prints of Adafruit BusIO.

use super::{accesses, decode, lines, picture, refusal};

const CHIP: &str = "is31fl3742 --page pwm";

#[track_caller]
fn expect_like(capture: &str, hex: &str) {
    let output = decode(CHIP, lines(capture));
    let expected = decode(CHIP, lines(hex));
    assert_eq!(accesses(&output), accesses(&expected));
}

#[test]
fn commands_send_what_their_manual_pages_say() {
    for (commands, hex) in [
        ("i2cset -y 1 48 010 10", "30 08 0A"),
        (
            "sudo /usr/sbin/i2cset -f -y 1 0x30 1 0x1234 w >/dev/null 2>&1 || exit",
            "30 01 34 12",
        ),
        (
            "i2cset -y 1 0x30 1 7 8 i && i2cset -y 1 0x30 1 7 8 s",
            "30 01 07 08 / 30 01 02 07 08",
        ),
        (
            "#!/bin/sh / set -e / i2cset -y 1 0x30 0xfc # point / sleep 1 / i2cget -y 1 0x30 / 0x60",
            "30 FC R 60",
        ),
        ("root@pi:~# i2cget -y 1 0x30 2 w / 0x1234", "30 02 R 34 12"),
        (
            "+ for i in 1 / + i2cget -y 1 0x30 2 i 3 / 0x01 0x02 0x03",
            "30 02 R 01 02 03",
        ),
        (
            "i2ctransfer -y 1 w4@0x30 0 0xfe+ \\ /   w3 5 1- w3 9 7=",
            "30 00 FE FF 00 / 30 05 01 00 / 30 09 07 07",
        ),
    ] {
        expect_like(commands, hex);
    }
}

#[test]
fn what_a_command_line_does_not_show_is_unknown() {
    for (commands, access) in [
        (
            "i2cget -y 1 0x30 1",
            "read  01 = ??     brightness: unknown, not in the capture",
        ),
        (
            "i2cset -y -m 0x0f 1 0x30 1 5",
            "write 01 = ??     brightness: unknown, not in the capture",
        ),
        (
            "i2ctransfer -y 1 w3@0x30 0 5p",
            "write 01 = ??     brightness: unknown, not in the capture",
        ),
        (
            "i2cset 1 0x30 1 5 / Continue? [Y/n] y / Error: Write failed",
            "problem: the transfer failed",
        ),
    ] {
        assert_eq!(
            accesses(&decode(CHIP, lines(commands))).last(),
            Some(&access)
        );
    }
    let reset = decode("is31fl3737b --page function", "i2cget -y 1 0x50 0x11");
    assert!(reset.contains("resets the chip") && reset.contains("left in shutdown"));
}

#[test]
fn a_script_that_needs_a_shell_is_refused() {
    for script in [
        "i2cset -y 1 $CHIP 0 1",
        "for i in 1 2; do / i2cset -y 1 0x30 0 1 / done",
        "on() { / i2cset -y 1 0x30 0 1 / }",
        "level=$(i2cget -y 1 0x30 0)",
    ] {
        assert!(refusal(CHIP, lines(script)).contains("bash -x"), "{script}");
    }
    assert!(refusal(CHIP, "i2ctransfer -y 1 w3@0x30 0 1").contains("`w3@0x30` has too few bytes"));
    assert!(refusal(CHIP, "i2cset -y 1 0x30 0 256").contains("`256` is not a number up to 0xFF"));
}

#[test]
fn busio_in_its_several_versions() {
    expect_like(
        "12:00:01.250 -> \tI2CWRITE @ 0x30 :: 0x1, 0xF,  / Stop: 1 / 0x55 is my own print",
        "30 01 0F",
    );
    expect_like(
        "Address 0x31 Not detected / Address 0x48 Detected",
        "31 NACK / 30",
    );
    let failed = decode(
        CHIP,
        lines("I2CWRITE @ 0x30 :: 0x1, 0xF, \tSTOP / Failed to send!"),
    );
    assert_eq!(
        accesses(&failed),
        ["problem: no acknowledge, of the address or of a byte"]
    );
}

#[test]
fn a_print_that_ends_early_is_not_taken_as_whole() {
    let output = decode(CHIP, "I2CWRITE @ 0x30 :: 0x1, 0xFF, 0xF");
    assert!(output.contains("does not show the end of this message"));
    assert!(picture(&output)[0].starts_with(".#???"), "{output}");
}
