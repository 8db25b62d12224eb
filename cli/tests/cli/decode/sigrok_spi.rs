//! SPI from sigrok-cli, whose real output is kept in `captures/`, from PulseView and from Saleae.

use super::sigrok::{capture, check_against_sigrok};
use super::{accesses, decode, lines, refusal};

const CHIP: &str = "is31fl3743b";
const HEX: &str = "52 00 09 / 50 01 80 / D2 03 R 01";
/// The MOSI and the MISO bytes of each transfer in `HEX`.
const TRANSFERS: [([u8; 3], [u8; 3]); 3] = [
    ([0x52, 0x00, 0x09], [0; 3]),
    ([0x50, 0x01, 0x80], [0; 3]),
    ([0xD2, 0x03, 0x00], [0, 0, 0x01]),
];

/// Each file, with what follows the decoder in the command that made it.
const FORMS: [(&str, &str); 4] = [
    ("spi_unfiltered", ""),
    ("spi_transfers", " -A spi=mosi-transfer:miso-transfer"),
    (
        "spi_samples",
        " -A spi=mosi-transfer:miso-transfer --protocol-decoder-samplenum",
    ),
    ("spi_verbose", " -A spi=mosi-transfer:miso-transfer -l 4"),
];

#[track_caller]
fn expect_same(capture: &str) {
    let expected = decode(CHIP, lines(HEX));
    assert_eq!(
        accesses(&decode(CHIP, capture)),
        accesses(&expected),
        "{capture}"
    );
}

/// A table with a row for each byte. `row` gets the byte's time, its packet, its index in the packet,
/// and its MOSI and MISO values.
fn rows(header: &str, row: impl Fn(usize, usize, usize, u8, u8) -> String) -> String {
    let mut text = format!("{header}\n");
    for (packet, (mosi, miso)) in TRANSFERS.into_iter().enumerate() {
        text.extend((0..3).map(|at| row(10 * packet + at, packet, at, mosi[at], miso[at]) + "\n"));
    }
    text
}

#[test]
fn every_form_of_sigrok_says_the_same() {
    for (form, _) in FORMS {
        expect_same(&capture(form));
    }
    let capture = capture("spi_samples");
    let row = |skip, name| {
        let lines = capture.lines().skip(skip).step_by(2);
        lines.map(move |line| line.replace("spi-1:", &format!("SPI: {name} transfer:")) + "\n")
    };
    expect_same(&row(1, "MOSI").chain(row(0, "MISO")).collect::<String>());
}

#[test]
fn without_miso_a_read_is_unknown() {
    let output = decode(CHIP, lines("spi-1: 52 00 09 / spi-1: D2 03 00"));
    assert_eq!(
        accesses(&output)[1],
        "read  03 = ??     faults: unknown, not in the capture"
    );
}

#[test]
fn saleae_shows_the_chip_select_in_rows_or_in_packets() {
    let table = rows(
        "name,type,start_time,duration,\"mosi\",\"miso\"",
        |time, _, at, mosi, miso| {
            let edge = |kind| format!("\"SPI\",\"{kind}\",{time},0,,\n");
            let result = format!("\"SPI\",\"result\",{time},0.9,{mosi:#04X},{miso:#04X}\n");
            [
                edge("enable") + &result,
                result.clone(),
                result + &edge("disable"),
            ][at]
                .clone()
        },
    );
    expect_same(&table);
    let cut = decode(CHIP, &table[..table.rfind("\"SPI\"").unwrap()]);
    assert!(cut.contains("does not show the end of this message"));
    assert!(refusal("is31fl3743a", table).ends_with("it is of SPI, and the chip is on I2C"));

    expect_same(&rows(
        "Time [s],Packet ID,MOSI,MISO",
        |time, packet, _, mosi, miso| format!("{time},{},{mosi},{miso}", ["0", "1", ""][packet]),
    ));
}

#[test]
fn a_capture_without_the_chip_select_is_refused() {
    for capture in [
        rows("Time [s],Packet ID,MOSI,MISO", |time, _, _, mosi, _| {
            format!("{time},0,{mosi},")
        }),
        rows(
            "name,type,start_time,duration,mosi",
            |time, _, _, mosi, _| format!("SPI,result,{time},1,{mosi}"),
        ),
        rows(
            "Time [s], Analyzer Name, Decoded Protocol Result",
            |time, _, _, mosi, _| format!("{time},SPI,MOSI: {mosi}"),
        ),
        rows("", |_, _, _, mosi, _| format!("spi-1: {mosi:02X}")),
    ] {
        let error = refusal(CHIP, capture);
        assert!(
            error.contains("does not show where messages begin"),
            "{error}"
        );
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn the_captures_are_what_sigrok_makes_of_the_waveform() {
    // The bits of a sample are the clock, MOSI, MISO and the chip select.
    let mut samples = vec![8; 4];
    for (mosi, miso) in TRANSFERS {
        for (at, bit) in (0..24).map(|bit| (bit / 8, 7 - bit % 8)) {
            let data = (mosi[at] >> bit & 1) << 1 | (miso[at] >> bit & 1) << 2;
            samples.extend([data, data | 1]);
        }
        samples.extend([0, 8, 8, 8]);
    }
    check_against_sigrok(&samples, "spi:clk=0:mosi=1:miso=2:cs=3", &FORMS);
}
