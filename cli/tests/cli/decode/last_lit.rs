//! A capture that ends dark also shows what was lit before the program blanked it.

use super::{decode, lines, picture};

/// Starts an IS31FL3731 with every LED enabled in its first two frames.
fn start() -> String {
    let enable = format!("74 00{}", " FF".repeat(18));
    format!("74 FD 0B / 74 00 00 00 / 74 0A 01 / 74 FD 01 / {enable} / 74 FD 00 / {enable}")
}

/// A whole frame in messages of 32 bytes, as SMBus allows, with these LEDs lit.
fn frame(lit: &[usize]) -> String {
    let levels: Vec<_> = (0..144)
        .map(|led| if lit.contains(&led) { " FF" } else { " 00" })
        .collect();
    let messages = levels.chunks(32).zip((0x24..).step_by(32));
    let messages = messages.map(|(levels, first)| format!("74 {first:02X}{}", levels.concat()));
    messages.collect::<Vec<_>>().join(" / ")
}

/// The positions of the `#` in the last lit picture, counted row by row.
#[track_caller]
fn last_lit(device: &str, transactions: &str) -> Option<Vec<usize>> {
    let output = decode(device, lines(transactions));
    let (_, rest) = output.split_once("The last picture that was lit")?;
    assert!(!picture(&output).concat().contains('#'), "{output}");
    let (lit, _) = rest.split_once("\n\n  At the end:").unwrap();
    let pixels = picture(lit).concat();
    Some(pixels.match_indices('#').map(|(at, _)| at).collect())
}

#[test]
fn the_picture_is_the_last_whole_frame_however_the_leds_are_blanked() {
    // The second frame lights nothing new, and its last message takes an LED away.
    let drawn = format!(
        "{} / {} / {}",
        start(),
        frame(&[0, 70, 140]),
        frame(&[0, 70])
    );
    for blanking in [
        frame(&[]),
        "74 24 00 / 74 6A 00".to_owned(),
        "74 00 00 / 74 08 00".to_owned(),
        "74 FD 0B / 74 0A 00".to_owned(),
        "74 FD 0B / 74 01 01".to_owned(),
    ] {
        let capture = format!("{drawn} / {blanking}");
        assert_eq!(
            last_lit("is31fl3731", &capture),
            Some(vec![0, 70]),
            "{blanking}"
        );
    }
}

#[test]
fn a_frame_counts_once_it_is_shown() {
    let show = |page, lit| format!("74 FD 0{page} / {} / 74 FD 0B / 74 01 0{page}", frame(lit));
    let frames = [
        start(),
        show(1, &[3, 100]),
        show(0, &[100]),
        show(1, &[]),
        show(0, &[]),
    ];
    assert_eq!(last_lit("is31fl3731", &frames.join(" / ")), Some(vec![100]));
}

#[test]
fn the_chips_of_a_board_are_shown_at_one_moment() {
    let show = |columns: [u8; 3]| {
        let chips = [0x61, 0x62, 0x63].into_iter().zip(columns);
        let chip = |(address, bits)| {
            format!("{address:X} 00 18 / {address:X} 01 {bits:02X} / {address:X} 0C 00")
        };
        chips.map(chip).collect::<Vec<_>>().join(" / ")
    };
    let board = "pimoroni_micro_dot_phat_45x8";
    let drawn = format!("{} / {}", show([1, 1, 1]), show([2, 4, 0]));
    let pixels = picture(&decode(board, lines(&drawn))).concat();
    let expected: Vec<_> = pixels.match_indices('#').map(|(at, _)| at).collect();
    assert_eq!(expected.len(), 2);
    for blanking in [show([0; 3]), "61 00 98 / 62 00 98 / 63 00 98".to_owned()] {
        let capture = format!("{drawn} / {blanking}");
        assert_eq!(last_lit(board, &capture), Some(expected.clone()));
    }
}

#[test]
fn the_picture_names_its_line_and_needs_no_start_up_in_the_capture() {
    let output = decode(
        "is31fl3737b --page pwm",
        lines("50 00 FF / 50 01 FF / 50 00 00 00"),
    );
    assert!(
        output.contains("that was lit, from line 2:\n\n  ##....."),
        "{output}"
    );
}

#[test]
fn there_is_none_if_the_end_is_lit_or_nothing_ever_was() {
    for lit in [&[5][..], &[]] {
        assert_eq!(
            last_lit("is31fl3731", &format!("{} / {}", start(), frame(lit))),
            None
        );
    }
}
