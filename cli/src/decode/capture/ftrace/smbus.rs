//! Linux's `smbus` trace events, as the I2C messages that they stand for:
//! `smbus_write: i2c-2 a=074 f=0000 c=fd BYTE_DATA l=1 [0b]`.

use super::fields::{I2cMsg, data, hex, result};

/// From `linux/i2c.h`: the transfer ends with a checksum, which the trace does not show.
const PEC: u16 = 0x0004;

/// What trace-cmd prints in place of a call's bytes begins with this.
pub const NO_BYTES: &str = "[ARG";

pub enum SmbusEvent {
    /// A write, a read, or a write and then a read.
    Request(Vec<I2cMsg>),
    /// The call's read again, with its bytes.
    Reply(I2cMsg),
    /// Zero, or a negative error number.
    Result(i16),
}

/// Parses the event called `name`. `fields` are the words after the adapter.
pub fn parse(name: &str, fields: &[&str]) -> Option<SmbusEvent> {
    let [address, flags, command, protocol, rest @ ..] = fields else {
        return None;
    };
    let address = hex(address, "a=")?;
    let flags = hex(flags, "f=")?;
    let command = u8::try_from(hex(command, "c=")?).ok()?;
    let write = |length, bytes| I2cMsg {
        index: 0,
        address,
        flags,
        reading: false,
        length,
        bytes,
    };
    let read = |length, bytes| I2cMsg {
        reading: true,
        ..write(length, bytes)
    };
    let checksum = usize::from(flags & PEC != 0 && !is_plain_i2c(protocol));
    Some(match (name, rest) {
        ("smbus_write:", _) => {
            let (length, data) = payload(protocol, rest)?;
            let bytes = [&[command], &data[..]].concat();
            SmbusEvent::Request(match *protocol {
                "QUICK" => vec![write(0, Vec::new())],
                "PROC_CALL" => vec![write(1 + length, bytes), read(2, Vec::new())],
                "BLOCK_PROC_CALL" => vec![write(1 + length, bytes), read(1, Vec::new())],
                _ => vec![write(1 + length + checksum, bytes)],
            })
        }
        // The length of a block is known only from its reply.
        ("smbus_read:", []) => SmbusEvent::Request(match *protocol {
            "QUICK" => vec![read(0, Vec::new())],
            "BYTE" => vec![read(1, Vec::new())],
            "WORD_DATA" => vec![write(1, vec![command]), read(2, Vec::new())],
            "BYTE_DATA" | "BLOCK_DATA" | "I2C_BLOCK_DATA" | "I2C_BLOCK_BROKEN" => {
                vec![write(1, vec![command]), read(1, Vec::new())]
            }
            _ => return None,
        }),
        ("smbus_reply:", _) => {
            let (length, bytes) = payload(protocol, rest)?;
            SmbusEvent::Reply(read(length + checksum, bytes))
        }
        ("smbus_result:", ["wr" | "rd", word]) => SmbusEvent::Result(result(word, "res=")?),
        _ => return None,
    })
}

/// Whether a protocol has neither a count nor a checksum on the wire.
fn is_plain_i2c(protocol: &str) -> bool {
    matches!(protocol, "QUICK" | "I2C_BLOCK_DATA" | "I2C_BLOCK_BROKEN")
}

/// The length and the bytes that follow the command on the wire. The kernel prints a count before
/// an I2C block, but does not send it.
fn payload(protocol: &str, fields: &[&str]) -> Option<(usize, Vec<u8>)> {
    let (length, bytes) = match fields {
        [length, NO_BYTES, ..] => data(&[length])?,
        _ => data(fields)?,
    };
    let count = usize::from(protocol == "I2C_BLOCK_DATA");
    let sent = bytes.into_iter().skip(count).collect();
    Some((length.checked_sub(count)?, sent))
}
