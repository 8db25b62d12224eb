//! Captures as people write and save them, and what is refused.

use super::{accesses, decode, lines, refusal};

const ID: [&str; 2] = [
    "write FE = C5     unlock the page selector",
    "read  FC = 60     id: the chip at 0x30",
];

#[test]
fn many_ways_to_write_hex() {
    for capture in [
        "30 FE C5 / 30 FC R 60",
        "0x30, 0xfe, 0xc5, / 0X30;0XFC;read;0X60",
        "30h\tFEh C5h  # unlock /  / // identity / ,,, / 30: W FC R [60]",
        "W 30 ACK FE ACK C5 ACK / W 30 FC / R 30 60 NACK",
        "60 FE C5 / 60 FC / 61 60",
        "60 FE C5 / 60 FC R 60",
    ] {
        assert_eq!(
            accesses(&decode("is31fl3742", lines(capture))),
            ID,
            "{capture}"
        );
    }
    assert_eq!(
        accesses(&decode(
            "is31fl3742 --address-format none",
            lines("FE C5 / FC R 60")
        )),
        ID
    );
}

#[test]
fn many_ways_to_save_a_file() {
    let text = "# 25 °C\r\n30 FE C5\r\n30 FC R 60\r\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let files: [Vec<u8>; 6] = [
        text.into(),
        text.replace('\n', "").into(),
        format!("\u{FEFF}{text}\u{1A}").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        text.chars().map(|latin1| latin1 as u8).collect(),
    ];
    for file in files {
        let output = decode("is31fl3742", &file);
        assert_eq!(accesses(&output), ID);
        assert!(output.contains("\n     3  0x30  read"));
    }
}

#[test]
fn each_unreadable_line_is_named() {
    let error = refusal(
        "is31fl3742",
        lines("30 FE C5 / 30 FD 4G /  / 30 254 / 30 +1 / R / [60 FC [61 60]"),
    );
    let named: Vec<_> = error
        .lines()
        .map(|line| line.split(": ").nth(2).unwrap())
        .collect();
    assert_eq!(named, ["line 2", "line 4", "line 5", "line 6", "line 7"]);
    assert!(error.starts_with("error: standard input: line 2: `4G` is not a byte in hexadecimal"));

    let error = refusal(
        "is31fl3742",
        "i2c-1: Start\n30 FE C5\ni2c-1: Data wirte: FE",
    );
    assert!(
        error.contains("line 2: `30 FE C5` is not a line")
            && error.contains("line 3: `Data wirte: FE`")
    );
}

#[test]
fn a_cell_that_starts_with_a_hash_is_no_remark() {
    for (line, cell) in [
        ("30,FE,#C5", "#C5"),
        ("30 FE #C5", "#C5"),
        ("30;#N/A;C5", "#N/A"),
        ("30\t###\tC5", "###"),
        ("30,#,C5", "#"),
        ("#REF!,FE,C5", "#REF!"),
        ("#N/A,FE,C5", "#N/A"),
    ] {
        let error = refusal("is31fl3742", format!("30 FE C5\n{line}"));
        assert!(
            error.contains(&format!("line 2: `{cell}` is not a byte")),
            "{error}"
        );
    }
    let remarks = "#unlock! / 30,FE,C5,# key #1 / #30 FD 04 / ##### / 30 FC R 60 #";
    assert_eq!(accesses(&decode("is31fl3742", lines(remarks))), ID);
}

#[test]
fn an_empty_cell_does_not_shift_the_bytes_after_it() {
    for line in ["30,,C5", "30; ;C5", r#""30","","C5""#] {
        assert!(refusal("is31fl3742", line).contains("line 1: a cell between two others is empty"));
    }
    assert_eq!(
        accesses(&decode("is31fl3742", lines(",30,FE,C5,, / ,30,FC,R,60,"))),
        ID
    );
}

#[test]
fn the_wrong_kind_of_file_gets_a_short_answer() {
    assert!(
        refusal("is31fl3742", "30 FE C5 words\n".repeat(500)).ends_with("\nand 490 more lines")
    );
    assert!(refusal("is31fl3742", b"PK\x03\x04\x14").contains("sigrok session"));
    assert!(refusal("is31fl3742", "{\"traceEvents\": [").contains("jsontrace"));
    assert!(refusal("is31fl3742", "").contains("holds no message"));
    assert!(refusal("is31fl3743b", "i2c-1: Address write: 50").ends_with("the chip is on SPI"));
}

#[test]
fn a_capture_without_the_chip_lists_who_is_there() {
    let error = refusal("is31fl3737b", lines("3C 00 / 20 NACK"));
    let expected = "no message is for 0x50, 0x55, 0x5A, 0x5F, only for 0x20 (1 message, no acknowledge), 0x3C (1 message)";
    assert!(error.contains(expected), "{error}");
}

#[test]
fn an_address_that_reads_both_ways_is_not_guessed() {
    let capture = lines("30 FE C5 / 60 FE 00");
    assert!(
        refusal("is31fl3742", &capture)
            .contains("line 2: the chip could be 60 in 8 bits, or 30 on line 1 in 7")
    );
    let only = |format| {
        accesses(&decode(
            &format!("is31fl3742 --address-format {format}"),
            &capture,
        ))
        .concat()
    };
    assert_eq!(only("7-bit"), ID[0]);
    assert_eq!(only("8-bit"), "write FE = 00     lock the page selector");
    // In 8 bits, a read would have an odd address.
    assert_eq!(
        accesses(&decode("is31fl3742", format!("{capture}\n60 R 00"))),
        ID[..1]
    );
    assert!(
        refusal("is31fl3742", lines("30 FE C5 / FD 04"))
            .contains("line 2: FD is not a 7-bit address")
    );
}

#[test]
fn bad_arguments_say_what_to_write() {
    for (arguments, advice) in [
        ("is31fl3737b --address A0", "the 7-bit one is 0x50"),
        ("is31fl3737b --address five", "in hexadecimal"),
        ("is31fl3743b --address 50", "SPI takes no --address"),
        (
            "is31fl3742 --page 1",
            "it has pwm (0), scaling (2), function (4)",
        ),
        ("is31fl373b", "is31fl373b"),
    ] {
        let error = refusal(arguments, "50 00");
        assert!(error.contains(advice), "{error}");
    }
}
