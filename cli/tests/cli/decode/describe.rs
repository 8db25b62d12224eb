//! What each kind of access is called, and the final picture.

use super::{accesses, decode, lines, picture, summary};

#[test]
fn a_whole_report() {
    let output = decode(
        "is31fl3728",
        lines("60 00 03 / 60 01 11 / 1E 02 00 / 60 0B 10 / 60 0C FF"),
    );
    let expected = "  line  chip  access
     1  0x60  write 00 = 03     configuration: shutdown = false, audio_modulation = false, shape = matrix_5x11
     2  0x60  write 01 = 11     brightness: 8 LEDs from SW1/CS1 to SW8/CS1: SW1/CS1 = 1, SW5/CS1 = 1; the rest 0
     4  0x60  write 0B = 10     brightness: 8 LEDs from SW1/CS11 to SW8/CS11: SW5/CS11 = 1; the rest 0
     5  0x60  write 0C = FF     update: applies brightness

Other devices, skipped: 0x1E (1 message)

IS31FL3728 at 0x60
  nothing wrong found

  #..........
  ...........
  ...........
  ...........
  #.........#
";
    assert_eq!(output, expected);
}

#[test]
fn times_are_given_once_the_capture_settles_them() {
    let output = decode("is31fl3731", lines("74 FD 0B / 74 03 17"));
    assert_eq!(
        accesses(&output)[1],
        "write 03 = 17     auto_play_timing: frame_time = 23 (253ms)"
    );

    let output = decode(
        "is31fl3737b --page function",
        lines("50 06 22 / 50 00 09 / 50 06 22"),
    );
    assert_eq!(
        accesses(&output)[0],
        "write 06 = 22     breath_rise[p2]: rise = 1, hold = 1"
    );
    assert_eq!(
        accesses(&output)[2],
        "write 06 = 22     breath_rise[p2]: rise = 1 (840ms), hold = 1 (420ms)"
    );
}

#[test]
fn wide_registers_whole_and_in_part() {
    let output = decode("is31fl3737b --page 3", lines("50 04 42 64 / 50 04 30"));
    let expected = [
        "write 04 = 42 64  breath_loop[p1]: end = lit, start = rise, count = 612",
        "write 04 = 30     breath_loop[p1]: end = dark, start = off, part of count",
    ];
    assert_eq!(accesses(&output), expected);
}

#[test]
fn a_fault_test_names_the_leds_in_its_window_and_needs_no_times() {
    let output = decode(
        "is31fl3719",
        lines("34 A0 11 0F / 34 A4 00 / 34 B0 23 / 34 B1 R 20 / 34 A4 A2"),
    );
    assert_eq!(
        accesses(&output)[4],
        "read  B1 = 20     faults: 8 LEDs from SW3/CS3 to SW3/CS16: SW3/CS14 = 1; the rest 0"
    );
    assert!(!output.contains("problem"), "{output}");
}

#[test]
fn a_read_may_come_first_or_apart_from_its_register() {
    let output = decode("is31fl3742", lines("30 R 01 02 / 30 FC / 30 R 60 / 30"));
    let expected = [
        "read  2 bytes from a register chosen before the capture",
        "read  FC = 60     id: the chip at 0x30",
        "address only",
    ];
    assert_eq!(accesses(&output), expected);
}

#[test]
fn each_chip_of_the_kind_has_its_own_page_and_picture() {
    let capture = lines("74 FD 00 / 77 FD 0B / 74 24 FF / 77 0A 00");
    let output = decode("is31fl3731", &capture);
    assert_eq!(
        accesses(&output)[2],
        "write 24 = FF     brightness[f1]: SW1/CS1 = 255"
    );
    assert!(output.contains("IS31FL3731 at 0x74\n") && output.contains("IS31FL3731 at 0x77\n"));

    let output = decode("is31fl3731 --address 0x74", &capture);
    assert!(output.contains("skipped: 0x77 (2 messages)"));
    assert_eq!(picture(&output)[0], "#...............");
}

#[test]
fn a_board_is_drawn_in_its_own_pixels() {
    // Red of (0, 0) is PWM register 118, and blue of (1, 0) is 35.
    let output = decode(
        "pimoroni_rgb_5x5 --address 77",
        lines("77 FD 00 / 77 9A FF / 77 47 10"),
    );
    assert_eq!(picture(&output)[..2], ["Rb...", "....."]);
}

#[test]
fn spi_lines_begin_with_the_command() {
    let output = decode(
        "is31fl3743b",
        lines("52 00 09 FF / 51 01 FF / 50 01 80 / D2 03 R 01"),
    );
    assert_eq!(
        accesses(&output)[3],
        "write 01 = 80     brightness: SW1/CS1 = 128"
    );
    assert!(
        accesses(&output)[4].starts_with("read  03 = 01     faults: 6 LEDs"),
        "{output}"
    );
    assert_eq!(summary(&output), ["nothing wrong found"]);
    assert!(picture(&output)[0].starts_with("#."));
}
