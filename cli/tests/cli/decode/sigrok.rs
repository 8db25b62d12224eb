//! Real output of sigrok-cli, kept in `captures/`, in each of its usual forms.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::waveform::Waveform;
use super::{accesses, decode, refusal, summary};

/// Each file, with what follows `-P i2c:scl=0:sda=1` in the command that made it.
const FORMS: [(&str, &str); 6] = [
    ("unfiltered", ""),
    ("addr_data", " -A i2c=addr-data"),
    (
        "sample_numbers",
        " -A i2c=addr-data --protocol-decoder-samplenum",
    ),
    ("unshifted", ":address_format=unshifted -A i2c=addr-data"),
    ("verbose", " -A i2c=addr-data -l 4"),
    (
        "bytes_only",
        " -A i2c=address-read:address-write:data-read:data-write:nack",
    ),
];

/// An IS31FL3737B is brought up, with two mistakes, on a bus that it shares.
fn waveform() -> Vec<u8> {
    let mut bus = Waveform::default();
    // The analyser starts in the middle of a message.
    bus.byte(0x12, true).stop();
    bus.write(0x50, &[0x20, 0x77]);
    bus.write(0x50, &[0xFE, 0xC5])
        .write(0x50, &[0xFD, 0x03])
        .read(0x50, 0x11, 0x00);
    bus.write(0x3C, &[0xFD, 0x12]);
    bus.write(0x50, &[0xFE, 0xC5])
        .write(0x50, &[0xFD, 0x00])
        .write(0x50, &[0x00, 0x3F, 0x3F, 0x3F]);
    bus.write(0x50, &[0xFD, 0x01]);
    bus.start().byte(0x50 << 1, false).stop();
    bus.write(0x50, &[0xFE, 0xC5]).write(0x50, &[0xFD, 0x01]);
    bus.write(0x50, &[0x05, 0xFF, 0x00, 0x00, 0x40])
        .write(0x50, &[0x10, 0x80]);
    bus.read(0x68, 0x00, 0x59);
    bus.write(0x50, &[0xFE, 0xC5])
        .write(0x50, &[0xFD, 0x03])
        .write(0x50, &[0x00, 0x11, 0x80]);
    bus.read(0x50, 0xF1, 0x01);
    bus.samples
}

fn path(form: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/cli/decode/captures/{form}.txt"))
}

pub fn capture(form: &str) -> String {
    fs::read_to_string(path(form)).unwrap()
}

pub const ACCESSES: [&str; 19] = [
    "write 20 = 77     on a page chosen before the capture",
    "write FE = C5     unlock the page selector",
    "write FD = 03     select page function",
    "read  11 = 00     software_reset: resets the chip",
    "write FE = C5     unlock the page selector",
    "write FD = 00     select page control",
    "write 00 to 02    enable: 18 LEDs from SW1/CS1 to SW2/CS6, all 1",
    "write FD = 01     select page pwm (ignored)",
    "problem: page 1 was selected without the unlock key, so the page did not change",
    "problem: no acknowledge of the address",
    "write FE = C5     unlock the page selector",
    "write FD = 01     select page pwm",
    "write 05 to 08    brightness: SW1/CS6 = 255, SW1/CS7 = 64",
    "write 10 = 80     brightness: SW2/CS1 = 128",
    "write FE = C5     unlock the page selector",
    "write FD = 03     select page function",
    "write 00 = 11     configuration: sync = off, pwm_frequency = hz_26700, detect = false, breathing = false, running = true",
    "write 01 = 80     global_current: level = 128",
    "read  F1 = 01     interrupt_status: pattern_3 = false, pattern_2 = false, pattern_1 = false, short = false, open = true",
];

#[test]
fn every_form_says_the_same() {
    for (form, _) in FORMS {
        let output = decode("is31fl3737b", capture(form));
        assert_eq!(accesses(&output), ACCESSES, "{form}");
        assert!(
            output.contains("skipped: 0x3C (1 message), 0x68 (2 messages)\n"),
            "{output}"
        );
        assert_eq!(
            super::picture(&output)[..3],
            [".....#+.....", "#...........", "............"]
        );
        assert_eq!(output.contains("read as 8-bit"), form == "unshifted");
    }
}

#[test]
fn findings_give_the_line_of_the_address() {
    let capture = capture("addr_data");
    let line = capture
        .lines()
        .position(|line| line == "i2c-1: Data write: 01")
        .unwrap()
        - 3;
    assert_eq!(
        capture.lines().nth(line - 1),
        Some("i2c-1: Address write: 50")
    );
    let output = decode("is31fl3737b", &capture);
    assert!(
        summary(&output)[0].ends_with(&format!("did not change (line {line})")),
        "{output}"
    );
}

#[test]
fn a_file_may_be_cut_anywhere_between_lines() {
    let capture = capture("addr_data");
    let lines: Vec<_> = capture.lines().collect();
    let output = decode("is31fl3737b", lines[4..].join("\n"));
    assert!(output.starts_with("note: the capture begins inside a message; skipping 2 bytes\n"));
    assert_eq!(accesses(&output), ACCESSES[1..]);

    let output = decode("is31fl3737b", lines[..5].join("\n"));
    assert_eq!(accesses(&output), ["point at 20, with no data"]);
}

#[test]
fn a_line_cut_short_is_an_error_and_not_another_byte() {
    let error = refusal(
        "is31fl3737b",
        "i2c-1: Address write: 50\ni2c-1: Data write: F",
    );
    assert_eq!(
        error,
        "error: standard input: line 2: `Data write: F` does not end in two hexadecimal digits"
    );
}

#[test]
fn a_filter_that_drops_the_addresses_is_explained() {
    let capture = capture("addr_data");
    let keep = |kept: &dyn Fn(&str) -> bool| {
        capture
            .lines()
            .filter(|line| kept(line))
            .collect::<Vec<_>>()
            .join("\n")
    };
    for capture in [
        keep(&|line| !line.contains("Address")),
        keep(&|line| line.contains("Data")),
    ] {
        assert!(refusal("is31fl3737b", capture).contains("`-A i2c=addr-data`"));
    }
}

#[test]
fn stacked_decoders_are_skipped_and_a_second_bus_is_refused() {
    let with = |line| format!("{}{line}\n", capture("addr_data"));
    assert_eq!(
        accesses(&decode("is31fl3737b", with("eeprom24xx-1: Byte write"))),
        ACCESSES
    );
    assert!(
        refusal("is31fl3737b", with("i2c-2: Start"))
            .ends_with("i2c-2 is a second bus beside i2c-1; decode one at a time")
    );
}

#[test]
#[ignore = "needs sigrok-cli"]
fn the_captures_are_what_sigrok_makes_of_the_waveform() {
    check_against_sigrok(&waveform(), "i2c:scl=0:sda=1", &FORMS);
}

/// Asserts that sigrok-cli turns `waveform` into the files of `forms`. `BLESS=1` renews the files.
pub fn check_against_sigrok(waveform: &[u8], decoder: &str, forms: &[(&str, &str)]) {
    let samples = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.bin", &decoder[..3]));
    fs::write(&samples, waveform).unwrap();
    for (form, options) in forms {
        let arguments = format!("-I binary:numchannels=4:samplerate=1000000 -P {decoder}{options}");
        let mut command = Command::new("sigrok-cli");
        let output = command
            .arg("-i")
            .arg(&samples)
            .args(arguments.split(' '))
            .output()
            .expect("sigrok-cli is installed");
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let text = String::from_utf8(output.stdout).unwrap();
        if env::var_os("BLESS").is_some() {
            fs::write(path(form), &text).unwrap();
        }
        assert_eq!(text, capture(form), "{form}");
    }
}
