//! Gives each reader a good capture with seeded damage. The result must be a report or a short error,
//! and never a panic. Each built-in chip also gets random traffic.
//!
//! These tests call `decode` directly, so that the built-in chips are loaded once and not for each capture.

use clap::Parser;
use fastrand::Rng;
use is31fl_codegen::model::Device;

use super::{Arguments, decode};

const ROUNDS: usize = 300;
/// Text that is special to some reader, and numbers at the limits of their types.
const TOKENS: [&str; 28] = [
    "\n",
    "\r",
    " ",
    ",",
    ";",
    "\t",
    "\"",
    "'",
    "#",
    ":",
    "-",
    "[",
    "]",
    "\\",
    "0x",
    "é",
    "\0",
    "0",
    "255",
    "256",
    "65535",
    "-1",
    "1e9",
    "-1.9e9",
    "NaN",
    "18446744073709551615",
    "fd",
    "R",
];

#[derive(Parser)]
struct Command {
    #[command(flatten)]
    arguments: Arguments,
}

fn damage(text: &str, random: &mut Rng) -> Vec<u8> {
    let mut lines: Vec<_> = text.split_inclusive('\n').map(Vec::from).collect();
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..lines.len());
        let other = random.usize(..lines.len());
        let copy = lines[other].clone();
        let line = &mut lines[at];
        let start = random.usize(..=line.len());
        let word = line[start..]
            .iter()
            .take_while(|byte| byte.is_ascii_alphanumeric());
        let end = start + word.count();
        match random.u8(..7) {
            0 => line.clear(),
            1 => line.extend(copy),
            2 => line.truncate(start),
            3 => line.insert(start, random.u8(..)),
            4 => drop(line.splice(start..end, format!("{:02x}", random.u8(..)).bytes())),
            5 => drop(line.splice(start..end, TOKENS[random.usize(..TOKENS.len())].bytes())),
            _ => lines.swap(at, other),
        }
    }
    lines.concat()
}

/// The arguments of `is31fl decode CHIP - OPTIONS`, and the chip.
fn command(chip: &str, options: &[&str]) -> (Arguments, Device) {
    let Command { arguments } = Command::parse_from([&["decode", chip, "-"], options].concat());
    let loaded = is31fl_codegen::load(&arguments.chip.source()).unwrap();
    (arguments, loaded.device)
}

fn fuzz(chip: &str, sample: &str) {
    let (arguments, device) = command(chip, &["--sample-rate", "1MHz"]);
    let is_read = |capture: &[u8]| {
        let mut out = Vec::new();
        let outcome = decode(&arguments, &device, || Ok(capture), false, &mut out);
        let out = String::from_utf8(out).unwrap();
        let capture = capture.escape_ascii();
        match &outcome {
            Ok(has_problem) => assert_eq!(out.contains("problem: "), *has_problem, "{capture}"),
            Err(error) => {
                let is_short = error.starts_with("error: ") && error.lines().count() <= 11;
                assert!(is_short && out.is_empty(), "{capture}\n{error}");
            }
        }
        outcome.is_ok()
    };
    assert!(is_read(sample.as_bytes()));
    let mut random = Rng::with_seed(sample.len() as u64);
    let read = (0..ROUNDS).filter(|_| is_read(&damage(sample, &mut random)));
    // Damage that was always refused would never reach the replay.
    assert!((ROUNDS / 20..ROUNDS).contains(&read.count()));
}

#[test]
fn any_traffic_for_any_built_in_chip_is_decoded() {
    const MESSAGES: usize = 150;
    let mut random = Rng::with_seed(8);
    for chip in is31fl_devices::CHIPS {
        let mut capture = String::new();
        for _ in 0..MESSAGES {
            // Random bytes alone would rarely be a page select or an SPI command.
            let page = random.u8(..5);
            let starts = [
                format!("FE C5\nFD {page:02X}\n"),
                format!("{:02X} ", 0x50 + page),
                format!("{:02X} R ", random.u8(..)),
            ];
            capture += &starts[random.usize(..3)];
            capture.extend((0..random.usize(1..40)).map(|_| format!("{:02X} ", random.u8(..))));
            capture += "\n";
        }
        let (arguments, device) = command(chip.name, &["--address-format", "none"]);
        let mut out = Vec::new();
        decode(
            &arguments,
            &device,
            || Ok(capture.as_bytes()),
            false,
            &mut out,
        )
        .unwrap();
        let report = String::from_utf8(out).unwrap();
        let listing = report
            .lines()
            .skip_while(|line| !line.ends_with("access"))
            .skip(1);
        let accesses = listing.take_while(|line| !line.is_empty()).count();
        assert!(accesses >= MESSAGES, "{}", chip.name);
    }
}

#[test]
fn hex() {
    fuzz(
        "is31fl3742",
        "30 FE C5\n0x30, FDh, 04 # page\n30 00 R 31 NACK\n31 NACK\n",
    );
}

#[test]
fn sigrok() {
    let named = "1-1 i2c-1: Start\n2-9 i2c-1: Address write: 30\n9-10 i2c-1: ACK\n\
        10-18 i2c-1: Data write: FC\n20-20 i2c-1: Start repeat\n21-28 i2c-1: Address read: 30\n\
        30-38 i2c-1: data-read: \"Data read: 60\" \"60\"\n38-39 i2c-1: NACK\n40-40 i2c-1: Stop\n";
    fuzz("is31fl3742", named);
    fuzz("is31fl3742", &named.replace("i2c-1: ", ""));
    fuzz("is31fl3742", &named.replace("i2c-1:", "I²C: Address/data:"));
}

#[test]
fn sigrok_spi() {
    let named = "1-50 spi-1: 00 00 00\n1-50 spi-1: 52 00 09\n60-99 spi-1: 00 00 01\n60-99 spi-1: D2 03 00\n";
    fuzz("is31fl3743b", named);
    fuzz(
        "is31fl3743b",
        "spi-1: 1\nspi-1: 52\nspi-1: 52 00 09\nspi-1: D2 03 00\n",
    );
    let rows = "1-50 SPI: MISO transfer: 00 00 01\n1-50 SPI: MOSI transfer: D2 03 00\n60-99 SPI: MOSI transfer: 50 01 FF\n";
    fuzz("is31fl3743b", rows);
}

#[test]
fn ftrace() {
    fuzz(
        "is31fl3731",
        "# entries-in-buffer/entries-written: 9/9\n\
         a-1 [000] 5.000100: i2c_write: i2c-1 #0 a=074 f=0000 l=2 [fd-00]\n\
         a-1 [000] 5.000400: i2c_result: i2c-1 n=1 ret=1\n\
         a-1 [000] 5.000500: i2c_write: i2c-1 #0 a=074 f=0000 l=145 [24-ff-01]\n\
         a-1 [000] 5.020000: i2c_result: i2c-1 n=1 ret=-121\n\
         CPU:0 [LOST 4 EVENTS]\n\
         a-1 [000] 5.030000: i2c_write: i2c-1 #0 a=074 f=0000 l=1 [07]\n\
         a-1 [000] 5.030001: i2c_read: i2c-1 #1 a=074 f=0001 l=1\n\
         a-1 [000] 5.030400: i2c_reply: i2c-1 #1 a=074 f=0001 l=1 [00]\n\
         a-1 [000] 5.030401: i2c_result: i2c-1 n=2 ret=2\n",
    );
}

#[test]
fn i2c_tools() {
    fuzz(
        "is31fl3728",
        "$ sudo i2cset -y -m 0x0f -r 1 0x60 0 3\ni2cset -y 1 96 1 0x0102 w; i2cget -y 1 0x60 1 w\n\
         0x0102\ni2ctransfer -y 1 w9@0x60 1 0xfe+ \\\n w1 0 r2\nError: Sending messages failed\n",
    );
}

#[test]
fn busio() {
    fuzz(
        "is31fl3731",
        "Address 0x74 Detected\n\tI2CWRITE @ 0x74 :: 0xFD, 0xB, \tSTOP\n\tI2CWRITE @ 0x74 :: 0x7, \n\
         Stop: 0\n\tI2CREAD  @ 0x74 :: 0x0, \n0x1, \n\tI2CWRITE @ 0x74 :: 0xA, 0x1, \nFailed to send!\n",
    );
}

#[test]
fn saleae_i2c() {
    for sample in [
        "name,type,start_time,duration,ack,address,read,data\n\
         I2C,start,2030-01-02T03:04:05.1+00:00,0,,,,\n\
         I2C,address,2030-01-02T03:04:05.2+00:00,0.1,true,0x74,false,\n\
         I2C,data,2030-01-02T03:04:05.3+00:00,0.1,true,,,0xFD\n\
         I2C,data,2030-01-02T03:04:05.4+00:00,0.1,false,,,0x0B\n",
        "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n-1,0,232,253,Write,ACK\n\
         0,0,232,1,Write,ACK\n3,0,233,7,Read,NAK\n5,,234,,Write,NAK\n",
        "Time [s], Analyzer Name, Decoded Protocol Result\n1,I2C,Setup Write to [t] + ACK\n\
         2,I2C,'253' + ACK\n3,I2C,\\n + Missing ACK/NAK\n4,Serial,x\n",
    ] {
        fuzz("is31fl3731", sample);
    }
}

#[test]
fn saleae_spi() {
    for sample in [
        "name,type,start_time,duration,mosi,miso\nSPI,enable,1,0,,\nSPI,result,2,1,0xD2,0x00\n\
         SPI,result,3,1,0x03,0x00\nSPI,result,4,1,0x00,0x01\nSPI,disable,5,0,,\n",
        "Time [s],Packet ID,MOSI,MISO\n1,0,0x52,\n2,0,0x00,\n3,0,0x09,\n7,,0xD2,\n8,,0x03,\n9,,0x00,\n",
    ] {
        fuzz("is31fl3743b", sample);
    }
}
