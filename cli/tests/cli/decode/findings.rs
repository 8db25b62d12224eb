//! What is wrong is pointed out, and what the capture cannot show is not claimed.

use super::{accesses, decode, lines, picture, run, summary};

/// Resets an IS31FL3742 and lights SW1/CS1, ending on the function page.
const GOOD: &str = "30 FE C5 / 30 FD 04 / 30 3F AE / 30 FE C5 / 30 FD 02 / 30 00 FF / \
                    30 FE C5 / 30 FD 00 / 30 00 80 / 30 FE C5 / 30 FD 04 / 30 00 31 40";

/// Asserts the findings that are summed up after the listing, and returns the whole output.
#[track_caller]
fn expect(arguments: &str, transactions: &str, findings: &[&str]) -> String {
    let output = decode(arguments, lines(transactions));
    assert_eq!(summary(&output), findings);
    output
}

#[test]
fn each_reason_for_darkness_is_named() {
    let output = expect("is31fl3742", GOOD, &["nothing wrong found"]);
    assert!(picture(&output)[0].starts_with("#."));
    for (mistake, finding) in [
        (
            "30 00 30",
            "problem: the chip is left in shutdown: it needs configuration.running = true",
        ),
        (
            "30 01 00",
            "problem: global_current.level is zero, so no current flows",
        ),
        (
            "30 FE C5 / 30 FD 02 / 30 00 00",
            "problem: scaling is zero for every LED with a brightness",
        ),
        (
            // Two lines are scanned, and the only LED with a brightness is on the third.
            "30 00 71 / 30 FE C5 / 30 FD 02 / 30 3C FF / 30 FE C5 / 30 FD 00 / 30 00 00 / 30 3C FF",
            "problem: the line is not scanned for every LED with a brightness",
        ),
        (
            "30 FE C5 / 30 FD 00 / 30 00 00",
            "note: the capture leaves no LED with a brightness",
        ),
    ] {
        let output = expect("is31fl3742", &format!("{GOOD} / {mistake}"), &[finding]);
        assert!(!picture(&output).concat().contains('#'));
    }
}

#[test]
fn problems_are_the_exit_code_only_on_request() {
    for (traffic, code) in [
        ("60 00 00", 0),
        ("60 00 80", 3),
        ("60 NACK", 3),
        ("60 00 0G", 1),
    ] {
        let [plain, strict] = ["is31fl3728", "is31fl3728 --fail-on-problem"]
            .map(|arguments| run(arguments, traffic.as_bytes()));
        assert_eq!(
            (plain.status.code(), strict.status.code()),
            (Some(code % 3), Some(code))
        );
        assert_eq!(plain.stdout, strict.stdout);
    }
}

#[test]
fn some_leds_kept_dark_is_only_a_note() {
    let more = format!("{GOOD} / 30 FE C5 / 30 FD 00 / 30 01 01 01");
    expect(
        "is31fl3742",
        &more,
        &["note: scaling is zero for 2 of 3 LEDs with a brightness"],
    );
}

#[test]
fn a_repeated_mistake_is_summed_up_once() {
    let finding = "problem: page 0 was selected without the unlock key, so the page did not change (line 13 and 2 more)";
    expect(
        "is31fl3742",
        &format!("{GOOD} / 30 FD 00 / 30 FD 00 / 30 FD 00"),
        &[finding],
    );
}

#[test]
fn reserved_values_and_a_forgotten_latch() {
    let output = expect(
        "is31fl3728",
        "60 0D 0F / 60 0E 00 / 60 01 01",
        &[
            "problem: code 15 of lighting_effect.row_current is reserved (line 1)",
            "problem: address 0x0E is reserved (line 2)",
            "problem: update was not written after a change to 1 byte, which has no effect until then",
        ],
    );
    assert!(accesses(&output)[0].ends_with("row_current = 15 (reserved)"));
}

#[test]
fn no_acknowledge_of_an_address_or_a_byte() {
    expect(
        "is31fl3742",
        "30 NACK / 30 NACK",
        &[
            "problem: no acknowledge of the address (line 1 and 1 more)",
            "note: it never answers: check its address, power, SDB and the bus's pull-ups",
        ],
    );
    let finding =
        "problem: no acknowledge of byte 2 (00), so the message is lost from there (line 13)";
    expect("is31fl3742", &format!("{GOOD} / 30 01 00 NACK"), &[finding]);
    // A controller ends every read with a NACK.
    expect(
        "is31fl3742",
        &format!("{GOOD} / 30 01 R 40 NACK"),
        &["nothing wrong found"],
    );
    assert!(!decode("is31fl3737b", lines("A0 F1 / A1 00 NACK")).contains("problem"));
}

#[test]
fn what_came_before_the_capture_is_unknown_unless_stated() {
    let unset = "note: the capture never sets configuration.running, global_current.level, enable; \
                 the picture assumes that something did, or LEDs stay dark";
    let unknown_page = "note: the page is not known for 1 byte at the start; name it with --page";
    let blank = "note: the capture leaves no LED with a brightness";
    expect("is31fl3737b", "50 01 FF", &[unknown_page, blank, unset]);
    let output = expect("is31fl3737b --page pwm", "50 01 FF", &[unset]);
    assert_eq!(picture(&output)[0], ".#..........");

    expect(
        "is31fl3737b --from-power-up",
        "50 FE C5 / 50 FD 01 / 50 01 FF",
        &[
            "problem: the chip is left in shutdown: it needs configuration.running = true",
            "problem: global_current.level is zero, so no current flows",
            "problem: the enable bit is off for every LED with a brightness",
        ],
    );
}

#[test]
fn switches_that_the_capture_never_sets_are_named_like_an_enable_plane() {
    let drawn = "3C 00 01 / 3C 01 FF / 3C 25 00";
    let unset = "note: the capture never sets output.enabled; \
                 the picture assumes that something did, or LEDs stay dark";
    expect("is31fl3236", drawn, &[unset]);
    let switched = format!("3C 26 01 / {drawn}");
    expect("is31fl3236", &switched, &["nothing wrong found"]);
}

#[test]
fn only_the_first_write_may_rely_on_an_unlock_before_the_capture() {
    let first = |arguments| summary(&decode(arguments, lines("50 FD 01 / 50 FD 03")))[0].to_owned();
    assert_eq!(
        first("is31fl3737b"),
        "note: no unlock key before this; it is taken to have come before the capture (line 1)"
    );
    assert!(
        first("is31fl3737b --from-power-up").starts_with("problem: page 1 was selected without")
    );
    assert!(
        decode("is31fl3737b", lines("50 FD 01 / 50 FD 03"))
            .contains("problem: page 3 was selected without")
    );
}

#[test]
fn rules_and_needs_are_judged_only_on_what_was_seen() {
    for (chip, unseen, seen) in [
        ("is31fl3719", "34 A0 19", "34 A2 01 / 34 A0 19"),
        (
            "is31fl3737b --page function",
            "50 E1 00",
            "50 E0 00 / 50 E1 00",
        ),
    ] {
        assert!(!decode(chip, lines(unseen)).contains("problem"));
        assert!(decode(chip, lines(seen)).contains("problem"));
    }
}

#[test]
fn a_read_tells_what_the_chip_holds() {
    let output = decode("is31fl3719", "34 A0 R 10 40");
    assert_eq!(
        summary(&output)[0],
        "problem: the chip is left in shutdown: it needs configuration.running = true"
    );
}

#[test]
fn frames_and_breathing_are_explained() {
    let drawn = "74 FD 02 / 74 00 01 / 74 24 FF / 74 FD 0B / 74 0A 01";
    let note = "note: the capture never sets picture.frame; the picture is that of brightness[f3]";
    assert!(picture(&expect("is31fl3731", drawn, &[note]))[0].starts_with("#."));
    let first =
        |more| summary(&decode("is31fl3731", lines(&format!("{drawn} / {more}"))))[0].to_owned();
    assert_eq!(
        first("74 01 00"),
        "note: the capture draws in brightness[f3], but brightness[f1] is on show"
    );
    assert_eq!(
        first("74 00 0A"),
        "note: frames are playing; the picture shows the first"
    );

    let output = decode(
        "is31fl3737b --page breath",
        lines("50 00 01 / 50 FE C5 / 50 FD 03 / 50 00 03"),
    );
    assert_eq!(
        summary(&output)[0],
        "note: breathing is on for 1 LED; the picture shows its start"
    );
}

#[test]
fn frames_beside_the_picture_need_only_their_own_enable_bits() {
    let playing = "note: frames are playing; the picture shows the first";
    let capture = "74 32 FF FF / 74 43 80 / 74 B7 20 / 74 00 20";
    let output = expect("is31fl3216", capture, &[playing]);
    assert!(picture(&output)[0].starts_with("#."));
}

#[test]
fn a_scaling_is_dark_by_its_amount_and_not_by_its_code() {
    let band_zero = "53 4F C5 / 53 01 01 / 53 02 07 / 53 03 00 / 53 10 FF / 53 40 C5";
    expect("is31fl3194", band_zero, &["nothing wrong found"]);
    let current_zero = "6C 2F 00 / 6C 00 01 / 6C 01 FF / 6C 13 00";
    let dark = "problem: scaling is zero for every LED with a brightness";
    expect("is31fl3209", current_zero, &[dark]);
}

#[test]
fn an_enable_bit_that_is_left_to_chance_is_a_problem() {
    let capture = |enable: &str| {
        let clear = " 00".repeat(135);
        format!("74 FD 0B / 74 0A 01 / 74 FD 00 / 74 24 FF FF 00 00 00 00 00 00 FF{clear}{enable}")
    };
    let problem = |leds| {
        format!(
            "problem: the capture gives {leds} a brightness but no enable bit, which is random at power-up"
        )
    };
    for (enable, finding, row) in [
        ("", problem("3 LEDs"), "??......?......."),
        (" / 74 00 FF", problem("1 LED"), "##......?......."),
        (
            " / 74 00 FF FF",
            "nothing wrong found".to_owned(),
            "##......#.......",
        ),
    ] {
        let output = expect("is31fl3731 --from-power-up", &capture(enable), &[&finding]);
        assert_eq!(picture(&output)[0], row);
    }
}
