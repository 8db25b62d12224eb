//! The output of sigrok-cli, one annotation to a line: `[10-32 ]i2c-1: Data write: FE`.

mod annotation;
mod i2c;
pub mod pulseview;
mod spi;

use super::{Capture, ReadError, Reader, comments, quote};
use annotation::Samples;

#[derive(Default)]
pub struct Cli {
    /// The lines have no decoder's name before the annotation, as in old versions of sigrok-cli.
    is_bare: bool,
    /// The decoder instance that the file is about.
    decoder: Option<String>,
    /// Some lines are of SPI though the chip is on I2C, or the other way round.
    has_other_bus: bool,
    i2c: i2c::Annotations,
    spi: spi::Transfers,
}

/// The sample numbers at the start of a line, and the rest.
fn split_samples(line: &str) -> (Option<Samples>, &str) {
    let parse = || {
        let (numbers, rest) = line.split_once(char::is_whitespace)?;
        let (first, last) = numbers.split_once('-')?;
        Some((Some((first.parse().ok()?, last.parse().ok()?)), rest))
    };
    parse().unwrap_or((None, line))
}

/// The name before the colon and the text after it, without any sample numbers.
fn split(line: &str) -> Option<(&str, &str)> {
    let (head, text) = line.split_once(':')?;
    let name =
        head.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-' || c.is_whitespace());
    Some((name.trim(), text.trim()))
}

/// The protocol in a name such as `i2c-1`. Old versions give no number.
fn protocol(name: &str) -> Option<&str> {
    if ["i2c", "spi"].contains(&name) {
        return Some(name);
    }
    let (protocol, instance) = name.rsplit_once('-')?;
    let is_word = protocol
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || c == '_');
    (is_word && instance.parse::<u32>().is_ok()).then_some(protocol)
}

/// Gives `true` for the name of an SPI decoder, `false` for an I2C decoder's, and `None` for any other.
fn is_spi(name: &str) -> Option<bool> {
    match protocol(name)?.to_ascii_lowercase().as_str() {
        "spi" => Some(true),
        "i2c" => Some(false),
        _ => None,
    }
}

/// Whether `name` is that of some decoder, such as a stacked one, or of sigrok's own log.
fn is_skipped(name: &str) -> bool {
    protocol(name).is_some() || ["sr", "srd", "cli"].contains(&name)
}

/// Whether a line is from the I2C or SPI decoder. A bare `i2c:` could begin a line of any log, so
/// it counts only before an address or a data byte.
pub fn is_annotation(line: &str) -> bool {
    split(line).is_some_and(|(name, text)| {
        is_spi(name).is_some() && (name.contains('-') || i2c::is_byte(text))
    })
}

pub fn is_bare_annotation(line: &str) -> bool {
    i2c::is_byte(split_samples(line).1)
}

pub fn is_other_output(line: &str) -> bool {
    split(line).is_some_and(|(name, _)| is_skipped(name))
}

impl Cli {
    pub fn bare() -> Self {
        Self {
            is_bare: true,
            ..Self::default()
        }
    }
}

impl Reader for Cli {
    fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), ReadError> {
        let text = comments::content(text);
        let (samples, rest) = split_samples(&text);
        let on_spi = capture.options.is_spi();
        match split(&text) {
            _ if text.is_empty() => Ok(()),
            Some((name, text)) if is_spi(name) == Some(on_spi) => {
                let first = self.decoder.get_or_insert_with(|| name.to_owned());
                if !first.eq_ignore_ascii_case(name) {
                    let cause =
                        format!("{name} is a second bus beside {first}; decode one at a time");
                    return Err(cause.into());
                }
                if on_spi {
                    self.spi.read(text, samples, line, capture)
                } else {
                    self.i2c.read(text, samples, line, capture)
                }
            }
            Some((name, _)) if is_skipped(name) => {
                self.has_other_bus |= is_spi(name).is_some();
                Ok(())
            }
            _ if self.is_bare && on_spi => Err(capture.options.wrong_bus_error()),
            _ if self.is_bare => self.i2c.read(rest, samples, line, capture),
            _ => Err(format!(
                "{} is not a line of sigrok's {} decoder, as the others are; put `# ` before a remark",
                quote(&text),
                if on_spi { "SPI" } else { "I2C" }
            )
            .into()),
        }
    }

    fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        if self.has_other_bus && self.decoder.is_none() {
            return Err(capture.options.wrong_bus_error());
        }
        self.i2c.finish(capture)?;
        self.spi.finish(capture)
    }
}
