//! Bytes that working firmware sends give no problem, and faults that hide among them are found.

use super::{decode, lines, picture, summary};

/// What is said under single messages, without the line numbers.
fn findings(arguments: &str, transactions: &str) -> Vec<String> {
    let output = decode(arguments, lines(transactions));
    let findings = summary(&output).into_iter();
    findings
        .filter_map(|finding| Some(finding.split_once(" (line ")?.0.to_owned()))
        .collect()
}

#[track_caller]
fn expect_note(arguments: &str, transactions: &str, words: &[&str]) {
    let findings = findings(arguments, transactions);
    let fits =
        |text: &String| text.starts_with("note: ") && words.iter().all(|word| text.contains(word));
    assert!(
        matches!(&findings[..], [only] if fits(only)),
        "{findings:?}"
    );
}

#[test]
fn the_3730s_second_matrix_is_drawn() {
    for (configuration, row, width, height) in
        [("18", 8, 8, 16), ("08", 8, 8, 16), ("1B", 5, 11, 10)]
    {
        let capture = format!("60 00 {configuration} / 60 0E 01 / 60 0C 00");
        let output = decode("is31fl3730", lines(&capture));
        let mut expected = vec![".".repeat(width); height];
        expected[row].replace_range(..1, "#");
        assert_eq!(picture(&output), expected, "{configuration}");
    }
}

#[test]
fn zeros_that_fill_a_burst_or_the_last_row_are_harmless() {
    let adafruit = format!("74 FD 0B / 74 00{}", " 00".repeat(13));
    for (chip, capture) in [
        ("is31fl3737", "50 FE C5 / 50 FD 01 / 50 BD 01 00 00"),
        ("is31fl3737 --page pwm", "50 BE 00 / 50 BF 00"),
        ("is31fl3736 --page pwm", "50 BE 01 00 / 50 BF 00"),
        ("is31fl3731", &adafruit),
    ] {
        assert_eq!(findings(chip, capture), [""; 0], "{capture}");
    }
}

#[test]
fn a_zero_for_the_outputs_of_a_larger_part_is_a_note() {
    expect_note("is31fl3196", "64 02 00", &["IS31FL3199 has enable"]);
    expect_note("is31fl3196", "64 0D 00", &["IS31FL3199 has brightness"]);
    expect_note("is31fl3196", "64 1C 00", &["IS31FL3199 has breath_shape"]);
    for capture in ["64 02 01", "64 30 00"] {
        assert!(findings("is31fl3196", capture)[0].starts_with("problem"));
    }
}

#[test]
fn other_writes_to_nowhere_stay_problems() {
    for (chip, capture, address) in [
        ("is31fl3737 --page pwm", "50 BD 01 00 01", "0xBF of page 1"),
        ("is31fl3737 --page pwm", "50 C0 00", "0xC0 of page 1"),
        (
            "is31fl3731 --page function",
            "74 20 00 00",
            "0x20 of page 11",
        ),
        (
            "is31fl3731 --page function",
            "74 03 00 01",
            "0x04 of page 11",
        ),
    ] {
        assert_eq!(
            findings(chip, capture),
            [format!("problem: address {address} is reserved")]
        );
    }
}

#[test]
fn a_register_of_the_a_part_gets_a_note_that_names_it() {
    expect_note(
        "is31fl3741",
        "30 FE C5 / 30 FD 04 / 30 36 00",
        &["IS31FL3741A has pwm_clock"],
    );
    expect_note(
        "is31fl3742 --page function",
        "30 36 03",
        &["IS31FL3742A has pwm_clock"],
    );
    expect_note("is31fl3236", "3C 4B 00", &["IS31FL3236A has pwm_clock"]);
}

#[test]
fn a_field_of_the_b_part_gets_a_note_that_names_it() {
    for (chip, part) in [("is31fl3733", "IS31FL3733B"), ("is31fl3737", "IS31FL3737B")] {
        let words = ["undefined bits (0x10)", part, "has pwm_frequency"];
        expect_note(&format!("{chip} --page function"), "50 00 11", &words);
    }
}

#[test]
fn counting_leds_from_zero_gets_a_note() {
    for (chip, capture, plane) in [
        ("is31fl3743a --page scaling", "20 00 FF FF FF", "scaling"),
        ("is31fl3743a --page pwm", "20 00 FF", "brightness"),
        ("is31fl3743b", "50 00 10 20", "brightness"),
        ("is31fl3729", "34 00 10 20", "brightness"),
    ] {
        expect_note(chip, capture, &[plane, "begins at 0x01"]);
    }
}

/// The IS31FL3743A's datasheet marks all of these registers R/W.
#[test]
fn a_3743a_can_be_read() {
    let reads =
        "20 FE C5 / 20 FD 02 / 20 00 R 00 00 33 / 20 24 R 00 00 / 20 FE C5 / 20 FD 00 / 20 01 R 09";
    assert_eq!(findings("is31fl3743a", reads), [""; 0]);
}

#[test]
fn what_the_sources_dispute_gets_a_note() {
    let words = ["configuration is write-only", "all pages can be read"];
    expect_note("is31fl3743b", "D2 00 09", &words);
    let words = ["configuration is write-only", "IS31FL3743A"];
    expect_note("is31fl3745 --page function", "20 00 R 00", &words);
    expect_note("is31fl3236", "3C 25 01", &["not 0x01", "QMK writes 1"]);
    expect_note("is31fl3209", "6C 13 01", &["not 0x01", "is31fl32xx"]);
    expect_note("is31fl3730", "60 19 FF", &["code 255", "bit 7"]);
    expect_note(
        "is31fl3746a --page function",
        "60 E2 05",
        &["undefined bits (0x05)", "bits 2:0"],
    );

    let read = "74 FD 0B / 74 0A 01 / 74 FD 00 / 74 12 R 00";
    expect_note("is31fl3731", read, &["reading blink needs", "Adafruit"]);

    // Nothing is disputed here.
    assert!(findings("is31fl3737b --page function", "50 00 R 00")[0].starts_with("problem"));
    assert!(findings("is31fl3236", "3C 4F 01")[0].starts_with("problem"));
}

#[test]
fn a_disputed_key_is_taken_to_latch() {
    let output = decode(
        "is31fl3236 --from-power-up",
        lines("3C 00 01 FF / 3C 26 01 / 3C 25 01"),
    );
    assert!(
        !output.contains("problem") && picture(&output)[0].starts_with("#."),
        "{output}"
    );
}

#[test]
fn a_scaling_of_one_gets_a_note() {
    let output = decode(
        "is31fl3729",
        lines("34 A0 01 / 34 A1 40 / 34 90 01 FF / 34 01 FF FF"),
    );
    let note = "note: scaling is so low that it may look dark for 1 of 2 LEDs with a brightness";
    assert_eq!(summary(&output), [note]);
}

#[test]
fn memory_that_was_never_written_is_pointed_out() {
    let capture = lines("74 FD 01 / 74 00 FF FF / 74 24 FF / 74 FD 0B / 74 01 01 / 74 0A 01");
    let output = decode("is31fl3731 --from-power-up", &capture);
    assert_eq!(
        summary(&output),
        [
            "problem: 15 enabled LEDs show memory that was never written",
            "note: the capture gives 128 LEDs neither an enable bit nor a brightness; both are random at power-up",
        ]
    );
    assert_eq!(picture(&output)[0], "#???????????????");
    assert_eq!(
        summary(&decode("is31fl3731", &capture)),
        ["nothing wrong found"]
    );

    let disabled = format!(
        "74 00 01{} / 74 24 FF / 74 FD 0B / 74 0A 01",
        " 00".repeat(17)
    );
    let output = decode("is31fl3731 --from-power-up", lines(&disabled));
    assert_eq!(summary(&output), ["nothing wrong found"]);
}

#[test]
fn the_picture_is_a_still_and_says_what_it_leaves_out() {
    let drawn = "74 FD 01 / 74 00 01 / 74 12 01 / 74 24 FF / 74 FD 0B / 74 0A 01 / 74 01 00";
    for (more, finding) in [
        ("74 09 10 / 74 01 01", "nothing wrong found"),
        (
            "74 01 01 / 74 05 0D",
            "note: blinking is on for 1 LED; the picture shows the lit half",
        ),
        (
            "74 01 01 / 74 06 01",
            "note: the audio input varies the brightness; the picture shows it at full",
        ),
    ] {
        let output = decode("is31fl3731", lines(&format!("{drawn} / {more}")));
        assert_eq!(summary(&output), [finding]);
        assert!(picture(&output)[0].starts_with("#."), "{more}");
    }
    let output = decode("is31fl3737b --page function", lines("50 E0 F7 / 50 E1 02"));
    assert!(
        output.contains("problem: the scan is stopped on SW2"),
        "{output}"
    );
}
