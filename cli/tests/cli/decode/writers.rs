//! Writes the same traffic in each tool's format, as the tools' source code does.

use std::fmt::Write;

/// A write, and a read after a repeated start unless `answer` is empty.
#[derive(Clone)]
pub struct Transfer {
    /// When the transfer begins, in microseconds.
    pub start: u64,
    pub address: u8,
    pub written: Vec<u8>,
    pub answer: Vec<u8>,
}

/// The microseconds that a byte and its acknowledge take at 100 kHz.
const BYTE_TIME: u64 = 90;

/// Parses lines of hex with slashes between them. `+500` adds a pause in microseconds.
pub fn transfers(text: &str) -> Vec<Transfer> {
    let bytes = |text: &str| -> Vec<u8> {
        let words = text.split_whitespace();
        words
            .map(|word| u8::from_str_radix(word, 16).unwrap())
            .collect()
    };
    let mut now = 1_000_000;
    let mut transfers = Vec::new();
    for line in text.split(" / ") {
        if let Some(pause) = line.strip_prefix('+') {
            now += pause.parse::<u64>().unwrap();
            continue;
        }
        let (written, answer) = line.split_once('R').unwrap_or((line, ""));
        let transfer = Transfer {
            start: now,
            address: bytes(written)[0],
            written: bytes(written)[1..].to_vec(),
            answer: bytes(answer),
        };
        now = transfer.end();
        transfers.push(transfer);
    }
    transfers
}

/// One byte on the wire.
struct Byte {
    time: f64,
    packet: usize,
    address: u8,
    reading: bool,
    /// The data byte, or `None` if this byte is the address.
    data: Option<u8>,
    acknowledged: bool,
    is_last: bool,
}

impl Transfer {
    fn end(&self) -> u64 {
        let addresses = 1 + usize::from(!self.answer.is_empty());
        self.start + BYTE_TIME * (addresses + self.written.len() + self.answer.len()) as u64
    }

    fn bytes(&self, number: usize) -> Vec<Byte> {
        let mut bytes = Vec::new();
        for (reading, data) in [(false, &self.written), (true, &self.answer)] {
            let values = [None].into_iter().chain(data.iter().copied().map(Some));
            for data in values.filter(|_| !data.is_empty()) {
                let time = self.start + BYTE_TIME * bytes.len() as u64;
                let is_last = time + BYTE_TIME == self.end();
                bytes.push(Byte {
                    time: time as f64 / 1e6,
                    packet: 2 * number + usize::from(reading),
                    address: self.address,
                    reading,
                    data,
                    acknowledged: !(reading && is_last),
                    is_last,
                });
            }
        }
        bytes
    }
}

impl Byte {
    fn direction(&self) -> &str {
        if self.reading { "Read" } else { "Write" }
    }

    fn ack(&self) -> &str {
        if self.acknowledged { "ACK" } else { "NAK" }
    }
}

fn each_byte(header: &str, transfers: &[Transfer], line: impl Fn(&Byte) -> String) -> String {
    let bytes = transfers
        .iter()
        .zip(0..)
        .flat_map(|(transfer, at)| transfer.bytes(at));
    bytes.fold(header.to_owned(), |text, byte| text + &line(&byte))
}

fn join(bytes: &[u8], separator: &str, word: fn(&u8) -> String) -> String {
    bytes.iter().map(word).collect::<Vec<_>>().join(separator)
}

pub fn ftrace(transfers: &[Transfer]) -> String {
    let mut text = "# tracer: nop\n#\n".to_owned();
    for transfer in transfers {
        let mut event = |time: u64, event: String| {
            let time = time as f64 / 1e6;
            writeln!(
                text,
                "     my app-4711  [002] .....  {time:.6}: i2c_{event}"
            )
            .unwrap();
        };
        let fields = |flags, bytes: &[u8]| {
            format!(
                "i2c-1 #{flags} a={:03x} f={flags:04x} l={}",
                transfer.address,
                bytes.len()
            )
        };
        let data = |bytes: &[u8]| {
            join(&bytes[..bytes.len().min(64)], "-", |byte| {
                format!("{byte:02x}")
            })
        };
        event(
            transfer.start,
            format!(
                "write: {} [{}]",
                fields(0, &transfer.written),
                data(&transfer.written)
            ),
        );
        if !transfer.answer.is_empty() {
            event(
                transfer.start,
                format!("read: {}", fields(1, &transfer.answer)),
            );
            event(
                transfer.end(),
                format!(
                    "reply: {} [{}]",
                    fields(1, &transfer.answer),
                    data(&transfer.answer)
                ),
            );
        }
        let count = 1 + usize::from(!transfer.answer.is_empty());
        event(
            transfer.end(),
            format!("result: i2c-1 n={count} ret={count}"),
        );
    }
    text
}

pub fn i2c_tools(transfers: &[Transfer]) -> String {
    let hex = |bytes| join(bytes, " ", |byte| format!("{byte:#04x}"));
    let command = |transfer: &Transfer, written, answer| {
        let write = format!(
            "i2ctransfer -y 1 w{}@{:#x} {written}",
            transfer.written.len(),
            transfer.address
        );
        match transfer.answer.len() {
            0 => format!("pi@pi:~ $ {write}\n"),
            length => format!("pi@pi:~ $ {write} r{length}\n{answer}\n"),
        }
    };
    let commands = transfers
        .iter()
        .map(|transfer| command(transfer, hex(&transfer.written), hex(&transfer.answer)));
    commands.collect()
}

pub fn busio(transfers: &[Transfer]) -> String {
    let mut text = "Sketch starts\r\n".to_owned();
    let list = |bytes: &[u8]| join(bytes, "", |byte| format!("{byte:#X}, "));
    for transfer in transfers {
        write!(text, "\tI2CWRITE @ {:#X} :: ", transfer.address).unwrap();
        for line in transfer.written.chunks(32) {
            text += &(list(line) + if line.len() == 32 { "\r\n" } else { "" });
        }
        text += &match transfer.answer[..] {
            [] => "\tSTOP\r\n".to_owned(),
            _ => format!(
                "\r\n\tI2CREAD  @ {:#X} :: {}\r\n",
                transfer.address,
                list(&transfer.answer)
            ),
        };
    }
    text
}

pub fn old_sigrok(transfers: &[Transfer]) -> String {
    each_byte("", transfers, |byte| {
        let direction = byte.direction().to_lowercase();
        let ack = byte.ack().replace("NAK", "NACK");
        match byte.data {
            None => format!(
                "Start\n{}\nAddress {direction}: {:02X}\n{ack}\n",
                byte.direction(),
                byte.address
            ),
            Some(data) => format!("Data {direction}: {data:02X}\n{ack}\n"),
        }
    })
}

pub type Radix = fn(u8) -> String;
pub const HEX: Radix = |byte| format!("{byte:#04X}");

pub fn saleae_table(transfers: &[Transfer], radix: Radix) -> String {
    let header = "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n";
    each_byte(header, transfers, |byte| {
        let Byte {
            time,
            acknowledged,
            reading,
            ..
        } = byte;
        let row = |kind, rest| format!("\"I2C\",\"{kind}\",{time},{rest}\n");
        let edge = |kind| row(kind, "4e-08,,,,".to_owned());
        let rows = match byte.data {
            None => {
                edge("start")
                    + &row(
                        "address",
                        format!("9e-05,true,{},{reading},", radix(byte.address)),
                    )
            }
            Some(data) => row("data", format!("9e-05,{acknowledged},,,{}", radix(data))),
        };
        rows + &if byte.is_last {
            edge("stop")
        } else {
            String::new()
        }
    })
}

/// `address` makes the column of that name from the seven bits and the direction.
pub fn saleae_packets(
    transfers: &[Transfer],
    radix: Radix,
    address: fn(u8, bool) -> u8,
    numbered: bool,
) -> String {
    let header = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
    each_byte(header, transfers, |byte| {
        let address = radix(address(byte.address, byte.reading));
        let packet = if numbered { byte.packet } else { 0 };
        let row = |data| {
            format!(
                "{:.15},{packet},{address},{data},{},{}\n",
                byte.time,
                byte.direction(),
                byte.ack()
            )
        };
        byte.data.map(radix).map(row).unwrap_or_default()
    })
}

pub fn saleae_results(transfers: &[Transfer], radix: Radix) -> String {
    let header = "Time [s], Analyzer Name, Decoded Protocol Result\n";
    each_byte(header, transfers, |byte| {
        let address = radix(byte.address << 1 | u8::from(byte.reading));
        let setup = format!("Setup {} to [{address}]", byte.direction());
        format!(
            "{:.15},I2C,{} + {}\n",
            byte.time,
            byte.data.map_or(setup, radix),
            byte.ack()
        )
    })
}
