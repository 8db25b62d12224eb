//! The annotations of sigrok's I2C decoder, one to a line: `[10-32 ]i2c-1: Data write: FE`.

use super::{Capture, Message, hex_byte, quote};

#[derive(Default)]
pub struct Reader {
    /// The decoder instance that the file is about.
    decoder: Option<String>,
    state: State,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    /// The file may have been cut in the middle of a message.
    #[default]
    Beginning,
    AwaitingAddress,
    InMessage,
    /// After an error, up to the next address.
    Lost,
}

/// The name before the colon and the text after it, without any sample numbers.
fn split(line: &str) -> Option<(&str, &str)> {
    let (head, text) = line.split_once(':')?;
    let name =
        head.trim_start_matches(|it: char| it.is_ascii_digit() || it == '-' || it.is_whitespace());
    Some((name.trim(), text.trim()))
}

/// The protocol in a name such as `i2c-1`.
fn protocol(name: &str) -> Option<&str> {
    let (protocol, instance) = name.rsplit_once('-')?;
    let is_word = protocol
        .chars()
        .all(|it| it.is_ascii_alphanumeric() || it == '_');
    (is_word && instance.parse::<u32>().is_ok()).then_some(protocol)
}

fn is_i2c(name: &str) -> bool {
    protocol(name).is_some_and(|protocol| protocol.eq_ignore_ascii_case("i2c"))
}

pub fn is_annotation(line: &str) -> bool {
    split(line).is_some_and(|(name, _)| is_i2c(name))
}

/// The first form of an annotation, in lower case. Verbose output quotes all of its forms, after
/// its class.
fn annotation(text: &str) -> String {
    let text = text.split('"').nth(1).unwrap_or(text).to_ascii_lowercase();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Reader {
    pub fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), String> {
        match split(text) {
            Some((name, text)) if is_i2c(name) => {
                let first = self.decoder.get_or_insert_with(|| name.to_owned());
                if !first.eq_ignore_ascii_case(name) {
                    return Err(format!(
                        "{name} is a second bus beside {first}; decode one at a time"
                    ));
                }
                self.annotate(text, line, capture)
            }
            // Stacked decoders, and sigrok's own log.
            Some((name, _)) if protocol(name).is_some() || ["sr", "srd", "cli"].contains(&name) => {
                Ok(())
            }
            _ => Err(format!(
                "{} is not a line of sigrok's I2C decoder, as the others are; put `# ` before a remark",
                quote(text)
            )),
        }
    }

    /// Takes an annotation without the name of its decoder.
    pub fn annotate(
        &mut self,
        text: &str,
        line: usize,
        capture: &mut Capture,
    ) -> Result<(), String> {
        self.follow(text, line, capture)
            .inspect_err(|_| self.state = State::Lost)
    }

    fn follow(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), String> {
        let annotation = annotation(text);
        let (kind, digits) = annotation.split_once(':').unwrap_or((&annotation, ""));
        let byte = || {
            // sigrok always prints two digits, so one is a line that was cut short.
            hex_byte(digits.trim())
                .filter(|_| digits.trim().len() == 2)
                .ok_or_else(|| format!("{} does not end in two hexadecimal digits", quote(text)))
        };
        let reading = kind.ends_with("read");
        match kind {
            "0" | "1" | "read" | "write" | "ack" => {}
            "start" | "start repeat" | "stop" => self.state = State::AwaitingAddress,
            "nack" => {
                if let (State::InMessage, Some(message)) = (self.state, capture.messages.last_mut())
                {
                    message.refuse();
                }
            }
            "address read" | "address write" => {
                capture
                    .messages
                    .push(Message::new(line, Some(byte()?), Some(reading)));
                self.state = State::InMessage;
            }
            "data read" | "data write" => self.add_byte(byte()?, reading, capture)?,
            _ => {
                return Err(format!(
                    "{} is not an annotation of sigrok's I2C decoder",
                    quote(text)
                ));
            }
        }
        Ok(())
    }

    fn add_byte(&self, byte: u8, reading: bool, capture: &mut Capture) -> Result<(), String> {
        match (self.state, capture.messages.last_mut()) {
            (State::Beginning, _) => capture.leading_bytes += 1,
            (State::Lost, _) => {}
            (State::InMessage, Some(message)) if message.reading == reading => {
                message.bytes.push(byte)
            }
            _ => {
                return Err(
                    "this byte has no address before it; run sigrok-cli with `-A i2c=addr-data`"
                        .to_owned(),
                );
            }
        }
        Ok(())
    }
}
