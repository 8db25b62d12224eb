//! The annotations of sigrok's I2C decoder, such as `Data write: FE`.

use super::annotation::{Samples, normalize, time};
use crate::decode::capture::assembler::Assembler;
use crate::decode::capture::{Capture, Message, ReadError, hex_pair, quote};

#[derive(Default)]
pub struct Annotations(Assembler);

/// Whether `text` is the annotation of an address or of a data byte.
pub fn is_byte(text: &str) -> bool {
    let kinds = [
        "address read:",
        "address write:",
        "data read:",
        "data write:",
    ];
    let annotation = normalize(text);
    kinds.iter().any(|kind| annotation.starts_with(kind))
}

impl Annotations {
    /// Takes an annotation without the name of its decoder.
    pub fn read(
        &mut self,
        text: &str,
        samples: Option<Samples>,
        line: usize,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        let outcome = self.parse(text, samples, line, capture);
        outcome.inspect_err(|_| self.0.skip_to_next_address())
    }

    fn parse(
        &mut self,
        text: &str,
        samples: Option<Samples>,
        line: usize,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        let annotation = normalize(text);
        let (kind, digits) = annotation.split_once(':').unwrap_or((&annotation, ""));
        let byte = || {
            hex_pair(digits.trim())
                .ok_or_else(|| format!("{} does not end in two hexadecimal digits", quote(text)))
        };
        let reading = Some(kind.ends_with("read"));
        let time = time(samples, capture);
        match kind {
            "0" | "1" | "read" | "write" => {}
            "start" | "start repeat" | "stop" => self.0.boundary(),
            "ack" | "nack" => {
                if let Some(message) = self.0.open() {
                    message.extend_to(time);
                    if kind == "nack" {
                        message.nack();
                    }
                }
            }
            "address read" | "address write" => {
                let message = Message::new(line, Some(byte()?), reading);
                self.0.begin(Message { time, ..message }, capture)?;
            }
            "data read" | "data write" => {
                if !self.0.add(byte()?, reading, time, capture)? {
                    return Err(
                        "this byte has no address before it; run sigrok-cli with `-A i2c=addr-data`"
                            .into(),
                    );
                }
            }
            _ => {
                let text = quote(text);
                return Err(format!("{text} is not an annotation of sigrok's I2C decoder").into());
            }
        }
        Ok(())
    }

    pub fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        self.0.finish(capture)
    }
}
