//! What public drivers send from power-up to a first picture gives that picture and no problem.
//!
//! Each capture is written out here after the traffic of the driver that its test names, as seen
//! on a fake bus. Where a driver repeats itself, the test says what is left out. The lit pixels are
//! those that the driver was asked to light.

use super::{decode, summary};

/// Lines of hex, from transactions with slashes between them. `FF*18` is eighteen such bytes, and
/// `00..17` makes a transaction for each of these registers.
fn expand(transactions: &str) -> String {
    let mut capture = String::new();
    for transaction in transactions.split('/') {
        let words = transaction.split_whitespace();
        let words = words.flat_map(|word| match word.split_once('*') {
            Some((byte, times)) => vec![byte; times.parse().unwrap()],
            None => vec![word],
        });
        let line = words.collect::<Vec<_>>().join(" ") + "\n";
        let Some(range) = line.split(' ').find(|word| word.contains("..")) else {
            capture += &line;
            continue;
        };
        let [first, last] =
            [&range[..2], &range[4..]].map(|digits| u8::from_str_radix(digits, 16).unwrap());
        capture
            .extend((first..=last).map(|register| line.replace(range, &format!("{register:02X}"))));
    }
    capture
}

/// `lit` is the x, y and letter of each pixel that is not dark, and `notes` a part of each note.
#[track_caller]
fn check(name: &str, transactions: &str, lit: &[(usize, usize, char)], notes: &[&str]) {
    let arguments = format!("{name} --from-power-up --fail-on-problem");
    let output = decode(&arguments, expand(transactions));
    let rows = output.rsplit("\n\n").next().unwrap().lines().enumerate();
    let pixels = rows.flat_map(|(y, row)| row[2..].char_indices().map(move |(x, c)| (x, y, c)));
    let found: Vec<_> = pixels.filter(|(_, _, c)| !matches!(c, '.' | ' ')).collect();
    assert_eq!(found, lit, "{name}");

    let mut findings = summary(&output);
    findings.retain(|&finding| finding != "nothing wrong found");
    let is_expected = |(finding, part): (&&str, &&str)| finding.contains(part);
    let are_expected = findings.len() == notes.len() && findings.iter().zip(notes).all(is_expected);
    assert!(are_expected && !output.contains("better"), "{findings:?}");
}

/// QMK of December 2024, drivers/led/issi/is31fl3737.c: SW1_CS1 and SW12_CS12.
#[test]
fn qmk_on_an_is31fl3737() {
    let capture = "50 FE C5 / 50 FD 00 / 50 00..17 00 / 50 FE C5 / 50 FD 01 / 50 00..BF 00 /
        50 FE C5 / 50 FD 03 / 50 0F 00 / 50 10 00 / 50 01 FF / 50 00 01 /
        50 FE C5 / 50 FD 00 / 50 00..17 3F /
        50 FE C5 / 50 FD 01 / 50 00 DC 00*15 / 50 B0 00*13 28 00 00";
    // The ten rows between these two are left out.
    check("is31fl3737", capture, &[(0, 0, '#'), (11, 11, '+')], &[]);
}

/// QMK of December 2024, drivers/led/issi/is31fl3236.c: OUT2 and OUT36.
#[test]
fn qmk_on_an_is31fl3236() {
    let capture = "3C 4F 00 / 3C 00 01 / 3C 01..24 00 / 3C 26..49 00 / 3C 4B 00 / 3C 25 01 /
        3C 26..49 01 / 3C 01 00 DC 00*33 28 / 3C 25 01";
    let notes = ["IS31FL3236A has pwm_clock", "QMK writes 1"];
    check("is31fl3236", capture, &[(1, 0, '#'), (35, 0, '+')], &notes);
}

/// QMK of December 2024, drivers/led/aw20216s.c, on SPI: SW1_CS1 and SW12_CS18.
#[test]
fn qmk_on_an_aw20216s() {
    let capture = "A0 2F AE / A0 01 96 / A4 00..D7 96 / A0 00 B1 / A0 46 02 / A2 00 DC 00*214 28";
    check("aw20216s", capture, &[(0, 0, '#'), (17, 11, '+')], &[]);
}

/// adafruit-circuitpython-is31fl3731 3.4.8: `CharlieWing`, with `frames=[0]`.
#[test]
fn adafruit_on_a_charliewing() {
    let capture = "74 / 74 FD 0B / 74 0A 00 / 74 FD 0B / 74 00 00*13 / 74 FD 00 / 74 00 FF*18 /
        74 24 00*24 / 74 3C 00*24 / 74 54 00*24 / 74 6C 00*24 / 74 84 00*24 / 74 9C 00*24 /
        74 FD 0B / 74 0A 01 / 74 FD 00 / 74 3B FF / 74 FD 00 / 74 42 64";
    let lit = [(1, 0, '#'), (14, 6, '+')];
    check("adafruit_charliewing_15x7", capture, &lit, &[]);
}

/// adafruit-circuitpython-is31fl3741 1.5.8: `Adafruit_RGBMatrixQT`, red and then green.
#[test]
fn adafruit_on_its_rgb_matrix() {
    let capture = "30 / 30 FC R 60 / 30 FE C5 / 30 FD 04 / 30 3F AE /
        30 FE C5 / 30 FD 02 / 30 00 FF*180 / 30 FE C5 / 30 FD 03 / 30 00 FF*171 /
        30 FE C5 / 30 FD 04 / 30 01 FF / 30 00 R 00 / 30 00 01 /
        30 FE C5 / 30 FD 01 / 30 3E FF / 30 3D 00 / 30 3C 00 / 30 40 00 / 30 3F FF / 30 41 00";
    let lit = [(0, 0, 'R'), (1, 0, 'G')];
    check("adafruit_rgb_13x9_qt", capture, &lit, &[]);
}

/// Pimoroni's microdotphat 0.2.2, on three chips.
#[test]
fn pimoroni_on_a_micro_dot_phat() {
    let capture = "63 00 18 / 63 0D 0E / 63 19 7F / 62 00 18 / 62 0D 0E / 62 19 7F /
        61 00 18 / 61 0D 0E / 61 19 7F / 63 01 00*8 / 63 0E 01 00*7 / 63 0C 01 /
        62 01 02 00*7 / 62 0E 00*8 / 62 0C 01 / 61 01 00*6 10 00 / 61 0E 00*8 / 61 0C 01";
    let lit = [(0, 0, '#'), (25, 0, '#'), (44, 6, '#')];
    check("pimoroni_micro_dot_phat_45x8", capture, &lit, &[]);
}

/// Pimoroni's scrollphat 0.0.7, whose burst runs on into the latch.
#[test]
fn pimoroni_on_a_scroll_phat() {
    let capture = "60 00 03 / 60 01 01 00*9 10 FF";
    let lit = [(0, 0, '#'), (10, 4, '#')];
    check("pimoroni_scroll_phat_11x5", capture, &lit, &[]);
}

/// FrameworkComputer/CircuitPython_IS31FL3743 of August 2023: indices 1 and 19.
#[test]
fn framework_on_an_is31fl3743a() {
    let capture = "20 / 20 FC R 40 / 20 FE C5 / 20 FD 02 / 20 2F AE /
        20 FE C5 / 20 FD 01 / 20 00 FF*198 /
        20 FE C5 / 20 FD 02 / 20 01 FF / 20 00 R 00 / 20 00 01 /
        20 FE C5 / 20 FD 00 / 20 01 FF / 20 13 64";
    let lit = [(0, 0, '#'), (0, 1, '+')];
    check("is31fl3743a", capture, &lit, &["scaling begins at 0x01"]);
}
