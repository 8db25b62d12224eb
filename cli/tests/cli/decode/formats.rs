//! Every format of the same traffic says the same, also after a spreadsheet has saved it.

use super::writers::{self, HEX, Radix, Transfer, transfers};
use super::{accesses, decode, lines, picture, refusal};

const CHIP: &str = "is31fl3742";

/// Writes every value of a byte, in messages that ftrace prints whole.
fn traffic() -> String {
    let mut text = "30 FE C5 / 30 FD 00".to_owned();
    let values: Vec<_> = (0..=255).map(|value| format!("{value:02X}")).collect();
    for (at, row) in values.chunks(4).enumerate() {
        text += &format!(" / 30 {:02X} {}", 2 * at, row.join(" "));
    }
    text + " / 30 80 " + &["7F"; 40].join(" ") + " / 3C 00 AE / 30 00 R 01 02 / 30 FC R 60"
}

/// Asserts that each capture of `traffic` gives the listing and the picture of its lines of hex.
#[track_caller]
fn expect_same(captures: impl Fn(&[Transfer]) -> Vec<String>) {
    let expected = decode(CHIP, lines(&traffic()));
    for capture in captures(&transfers(&traffic())) {
        let output = decode(CHIP, &capture);
        assert_eq!(accesses(&output), accesses(&expected), "{capture:.300}");
        assert_eq!(picture(&output), picture(&expected));
    }
}

fn logic_1_ascii(byte: u8) -> String {
    match byte {
        b',' => "COMMA".to_owned(),
        b'\t' | b'\n' | b'\r' => byte.escape_ascii().to_string(),
        b' ' => "' '".to_owned(),
        b'!'..=b'~' => char::from(byte).to_string(),
        _ => format!("'{byte}'"),
    }
}

const RADIXES: [Radix; 5] = [
    HEX,
    |byte| byte.to_string(),
    |byte| format!("0b  {:04b}  {:04b}", byte >> 4, byte & 15),
    logic_1_ascii,
    |byte| format!("{} ({byte:#04X})", logic_1_ascii(byte)),
];

fn plain_texts(transfers: &[Transfer]) -> Vec<String> {
    let writers = [
        writers::ftrace,
        writers::i2c_tools,
        writers::busio,
        writers::old_sigrok,
    ];
    writers.map(|write| write(transfers)).into()
}

fn tables(transfers: &[Transfer], radix: Radix) -> Vec<String> {
    vec![
        writers::saleae_table(transfers, radix),
        writers::saleae_packets(transfers, radix, |address, _| address, true),
        writers::saleae_results(transfers, radix),
    ]
}

fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\r\n").collect()
}

#[test]
fn logs_as_they_are_and_as_the_cells_of_a_spreadsheet() {
    expect_same(|transfers| {
        let texts = plain_texts(transfers);
        let quoted = texts
            .iter()
            .map(|text| each_line(text, |line| format!("\"{line}\",,")));
        let padded = texts
            .iter()
            .map(|text| each_line(text, |line| format!("{line};;")));
        quoted.chain(padded).chain(texts.clone()).collect()
    });
}

#[test]
fn saleae_in_every_radix() {
    expect_same(|transfers| {
        RADIXES
            .iter()
            .flat_map(|&radix| tables(transfers, radix))
            .collect()
    });
}

#[test]
fn saleae_with_8_bit_addresses_or_no_packet_numbers() {
    expect_same(|transfers| {
        vec![
            writers::saleae_packets(
                transfers,
                HEX,
                |address, reading| address << 1 | u8::from(reading),
                true,
            ),
            writers::saleae_packets(transfers, HEX, |address, _| address << 1, true),
            writers::saleae_packets(transfers, HEX, |address, _| address, false),
        ]
    });
    let capture = writers::saleae_packets(
        &transfers("30 FE C5 / 30 FD 00"),
        HEX,
        |address, _| address,
        false,
    );
    assert!(decode(CHIP, capture).contains("told apart by their pauses"));
}

#[test]
fn saleae_as_a_spreadsheet_saves_it() {
    let changes: [fn(&str) -> String; 4] = [
        |line| {
            line.replace(',', ";")
                .replace('.', ",")
                .replace("true", "TRUE")
        },
        |line| line.replace(',', "\t").replace('"', "") + "\t\t",
        |line| line.rsplit(',').collect::<Vec<_>>().join(", "),
        |line| format!("\"x\",\"{}\"", line.replace('"', "").replace(',', "\",\"")),
    ];
    expect_same(|transfers| {
        let tables = tables(transfers, HEX);
        let saved = tables
            .iter()
            .flat_map(|text| changes.map(|change| each_line(text, change)));
        saved
            .map(|text| format!("\u{FEFF}My capture\r\n\r\n{text}"))
            .collect()
    });
}

#[test]
fn a_damaged_saleae_row_is_named() {
    let good = writers::saleae_packets(
        &transfers("30 FE C5 / 30 FD 04"),
        HEX,
        |address, _| address,
        true,
    );
    for (from, to, cause) in [
        ("0xC5", "#N/A", "line 3: `#N/A` is not a byte"),
        ("0xC5", "197", "line 3: `197` is in another radix"),
        ("0xC5", "", "line 3: a byte's cell is empty"),
        ("1.000180", "0.5", "line 3: this row is earlier"),
        ("1.000180", "x", "is not a time"),
        (
            "0xC5,Write,ACK",
            "0xC5,Write",
            "line 3: the row ends before",
        ),
        ("Data,", "Byte,", "it has no column `Data`"),
    ] {
        let error = refusal(CHIP, good.replace(from, to));
        assert!(
            error.contains(cause) && error.lines().count() == 1,
            "{error}"
        );
    }
}

#[test]
fn a_damaged_saleae_row_is_not_taken_for_another_analyzers() {
    let good = writers::saleae_results(&transfers("30 FE C5 / 30 FD 04"), HEX);
    for (from, to, line) in [
        ("] + ACK", "]", "line 2: "),
        ("I2C,0xFE", "I2C.,0xFE", "line 3: "),
    ] {
        let error = refusal(CHIP, good.replacen(from, to, 1));
        assert!(error.contains(line), "{error}");
    }
}

#[test]
fn other_analyzers_are_skipped_and_failures_are_kept() {
    let capture = "name,type,start_time,duration,data,ack,address,read,error
        Serial,data,0.5,0.1,A,,,,
        I2C,address,1,0.1,,false,0x31,false,
        I2C,address,2,0.1,,true,0x30,false,
        I2C,data,3,0.1,0xFE,true,,,
        I2C,stop,5,0,,,,,
        I2C,data,4,0.1,0xC5,,,,missing ack/nak";
    let expected = [
        "problem: no acknowledge of the address",
        "write FE = ??     the page lock: unknown, not in the capture",
    ];
    assert_eq!(accesses(&decode(CHIP, capture)), expected);
}

#[test]
fn a_file_that_is_no_capture_gets_one_message() {
    let mut random = fastrand::Rng::with_seed(2);
    let noise: Vec<_> = (0..100_000).map(|_| random.u8(..)).collect();
    for (file, cause) in [
        (
            &b"PK\x03\x04..version2PK..logic-1-1"[..],
            "sigrok session; decode it first with `sigrok-cli",
        ),
        (b"PK\x03\x04..digital-0.bin", "Saleae capture; in Logic,"),
        (b"PK\x03\x04..[Content_Types].xml", "save it as CSV"),
        (b"\x17\x08\x44tracing6\0", "trace-cmd report"),
        (&noise, "binary file"),
        (&vec![0; 5 << 20], "binary file"),
        (&vec![b'0'; 5 << 20], "line 1 is over the limit of 4 MiB"),
        (b"Time [s],Channel 0,Channel 1\n0,1,1\n1,0,1", "raw samples"),
        (b"$timescale 1 us $end\n#0 1!\n#5 0!", "raw samples"),
        (b"# tracer: nop\n#\n", "the trace has no I2C event"),
        (
            "some words\n".repeat(500).as_bytes(),
            "it begins `some words`, and is not from",
        ),
    ] {
        let error = refusal(CHIP, file);
        assert!(error.contains(cause), "{error}");
        assert_eq!(error.matches("error:").count(), 1, "{error}");
    }
}

#[test]
fn a_file_over_the_limit_is_refused_unread() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("sparse_capture");
    std::fs::File::create(&path)
        .unwrap()
        .set_len((1 << 30) + 1)
        .unwrap();
    let run = crate::is31fl(&["decode", CHIP, path.to_str().unwrap()]);
    std::fs::remove_file(path).unwrap();
    assert!(
        run.errors.contains("over the limit of 1 GiB"),
        "{}",
        run.errors
    );
}

#[test]
fn a_capture_that_outgrows_memory_is_read_to_its_end() {
    let capture = "3C 00 01 02 03 04 05 06 07\n".repeat(15_000) + "30 FC R 60";
    let output = decode(CHIP, capture);
    assert!(output.contains(" 15001  0x30  read  FC") && output.contains("0x3C (15000 messages)"));
}

#[test]
fn a_remark_does_not_change_the_format() {
    let remarks = [
        "# i2cset -y 1 0x30 1 2",
        "# tracer: nop",
        "// i2c_write: I2CWRITE @ 0x30",
    ];
    let capture = remarks
        .map(|remark| format!("{remark}\n30 FC R 60 {remark}\n"))
        .concat();
    assert_eq!(accesses(&decode(CHIP, capture)).len(), 3);
}
