//! The transfers of sigrok's SPI decoder: the bytes of one chip select, such as `52 00 09`.
//!
//! With both data lines each transfer comes twice, MISO first, and only verbose output and
//! PulseView say which is which.

use serde::{Deserialize, Serialize};

use super::annotation::{Samples, normalize, time};
use crate::decode::capture::spool::Spool;
use crate::decode::capture::{Capture, Message, ReadError, hex_pair, quote};

#[derive(Default)]
pub struct Transfers {
    transfers: Spool<Transfer>,
    count: usize,
    has_single_bytes: bool,
    previous_length: usize,
    /// Taken two at a time, the transfers are not all pairs of a MISO transfer, which begins with no
    /// command, and a MOSI transfer of the same length.
    has_mismatch: bool,
    /// Some transfer begins with one of the chip's command bytes.
    has_command: bool,
}

#[derive(Serialize, Deserialize)]
struct Transfer {
    line: usize,
    samples: Option<Samples>,
    /// Which data line the transfer is of, if the annotation has a label that says so.
    is_miso: Option<bool>,
    bytes: Vec<u8>,
}

impl Transfers {
    /// Takes an annotation without the name of its decoder, with or without its class or row.
    pub fn read(
        &mut self,
        text: &str,
        samples: Option<Samples>,
        line: usize,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        let (label, text) = text.split_once(':').unwrap_or(("", text));
        let label = label.to_ascii_lowercase();
        let annotation = normalize(text);
        if ["", "0", "1"].contains(&annotation.as_str()) || annotation.starts_with("cs#") {
            return Ok(());
        }
        let bytes: Option<Vec<_>> = annotation.split(' ').map(hex_pair).collect();
        let bytes = bytes.ok_or_else(|| {
            format!(
                "{} is not bytes of two hexadecimal digits",
                quote(text.trim())
            )
        })?;
        // Without a label, a one-byte transfer looks like the annotation of a single byte. Such a
        // transfer does nothing to the chip, so both are skipped.
        if bytes.len() == 1 && !label.contains("transfer") {
            self.has_single_bytes = true;
            return Ok(());
        }
        let is_command = capture.options.spi_reads(bytes[0]).is_some();
        self.has_command |= is_command;
        self.has_mismatch |= match self.count % 2 {
            0 => is_command,
            _ => bytes.len() != self.previous_length,
        };
        self.previous_length = bytes.len();
        self.count += 1;
        Ok(self.transfers.push(&Transfer {
            line,
            samples,
            is_miso: (!label.is_empty()).then(|| label.contains("miso")),
            bytes,
        })?)
    }

    pub fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        if self.count == 0 && self.has_single_bytes {
            return Err(ReadError::file(
                "it does not show where messages begin; give the decoder its `cs` channel, and \
                 keep the transfers, as with `-A spi=mosi-transfer:miso-transfer`",
            ));
        }
        let are_pairs = self.has_command && !self.has_mismatch;
        let mut transfers = self.transfers.read()?.peekable();
        while let Some(first) = transfers.next().transpose()? {
            let is_other_line = |second: &Transfer| {
                second.samples == first.samples
                    && second.bytes.len() == first.bytes.len()
                    && match (first.is_miso, second.is_miso) {
                        (Some(first), Some(second)) => first != second,
                        _ => are_pairs || first.samples.is_some(),
                    }
            };
            let second = transfers.next_if(|next| next.as_ref().is_ok_and(is_other_line));
            match (first.is_miso, second.transpose()?) {
                (Some(false), miso) => push(&first, miso.as_ref(), capture)?,
                (_, Some(mosi)) => push(&mosi, Some(&first), capture)?,
                (None, None) if !are_pairs => push(&first, None, capture)?,
                (_, None) => {
                    let cause = "this is MISO, and its MOSI transfer is not in the file";
                    capture.keep_line_error(first.line, Err(cause.into()))?;
                }
            }
        }
        Ok(())
    }
}

/// Pushes the message that the two data lines of one transfer make.
fn push(mosi: &Transfer, miso: Option<&Transfer>, capture: &mut Capture) -> Result<(), ReadError> {
    let mut message = Message::new(mosi.line, None, None);
    message.time = time(mosi.samples, capture);
    for (at, &byte) in mosi.bytes.iter().enumerate() {
        let answer = miso.map(|miso| miso.bytes[at]);
        capture.options.add_spi_byte(&mut message, byte, answer);
    }
    capture.push(message)
}
