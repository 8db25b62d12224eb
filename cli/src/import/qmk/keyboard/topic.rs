//! Which macros concern the LED chips, and what they are about.
//!
//! Forks and older trees name the same thing in many ways, so a name is judged by its words:
//! `IS31FL3731_I2C_ADDRESS_2`, `LED_DRIVER_ADDR_2` and `ISSI_ADDR_2` are all the address of chip 2.

use crate::import::qmk::c::Token;
use crate::import::qmk::names::{self, is_chip};

/// Words for the lights as a whole.
const LIGHTS: [&str; 4] = ["LED", "LEDS", "RGB", "BACKLIGHT"];
/// Words for turning something on or off.
const SWITCHES: [&str; 7] = ["SDB", "SHUTDOWN", "EN", "ENABLE", "DISABLE", "POWER", "PWR"];
/// Words for pins that a chip drives, or that belong to its bus.
const SIGNALS: [&str; 8] = ["IRQ", "INT", "INTB", "SCL", "SDA", "SCK", "MISO", "MOSI"];

#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    /// The I2C address of a chip.
    Address,
    /// The chip select pin of a chip on SPI.
    ChipSelect,
    /// An output that may have to be driven before the chips work.
    Pin,
    GlobalCurrent,
    Scaling,
    HighestBrightness,
    /// Any other setting that a register's field may hold.
    Field,
    /// How many LEDs each half has.
    Split,
    /// How many chips or LEDs there are, or which driver. A board file says that without the macro.
    Implied,
    /// A macro that concerns the chips in a way that is not known.
    Other,
}

impl Topic {
    /// Whether a macro on this topic limits the current.
    pub fn is_current(self) -> bool {
        matches!(
            self,
            Self::GlobalCurrent | Self::Scaling | Self::HighestBrightness
        )
    }
}

/// What the name of a macro that concerns the LED chips says.
#[derive(Clone)]
pub struct Meaning {
    pub topic: Topic,
    /// The word for the kind of chip, such as `IS31FL3733` or `ISSI`.
    pub chip: Option<String>,
    /// The number, from 1, of the chip that the macro is for. A macro without one is for all.
    pub number: Option<usize>,
    /// The rest of the name, after the words that say whose setting it is: `GLOBAL_CURRENT`.
    pub setting: String,
}

impl Meaning {
    /// The meaning of a macro, or `None` if it does not concern the LED chips. `value` gives the
    /// macro's expanded body, which is needed only to recognise a pin.
    pub fn of(name: &str, value: impl Fn() -> Vec<Token>) -> Option<Self> {
        // In `LED_DRIVER_ADDR_2`, the owner is `LED_DRIVER`, the rest `ADDR` and the number 2.
        let is_number = |word: &&str| word.parse::<usize>().is_ok();
        let (numbers, words): (Vec<_>, Vec<_>) = name.split('_').partition(is_number);
        let is_owner = |word: &&&str| {
            is_chip(word) || LIGHTS.contains(word) || ["MATRIX", "DRIVER"].contains(word)
        };
        let (owner, rest) = words.split_at(words.iter().take_while(is_owner).count());
        let is_pin = || matches!(rest, [.., "PIN" | "PINS"]) || is_pin_name(&value());
        if name.starts_with("KEYBOARD_") || !concerns_chips(owner, rest, is_pin) {
            return None;
        }
        let chip = words.iter().copied().find(|word| is_chip(word));
        Some(Self {
            topic: topic(rest, is_pin),
            chip: chip.map(str::to_owned),
            number: numbers.first().and_then(|number| number.parse().ok()),
            setting: rest.join("_"),
        })
    }

    /// Whether the macro is for the chip that the table of LEDs numbers `index`, counting from 0.
    pub fn is_for_index(&self, index: usize) -> bool {
        self.number.is_none_or(|number| number == index + 1)
    }

    /// Whether the macro may be meant for the chip with this built-in description.
    pub fn is_for(&self, description: &str) -> bool {
        self.chip.as_ref().is_none_or(|chip| {
            // `ISSI` and `IS31` stand for any chip.
            let has_part_number = chip.bytes().filter(u8::is_ascii_digit).count() >= 4;
            !has_part_number || names::built_in(&chip.to_lowercase()) == Some(description)
        })
    }
}

/// Whether a macro concerns the chips, judged by the words of its owner and of the rest of its
/// name.
fn concerns_chips(owner: &[&str], rest: &[&str], is_pin: impl Fn() -> bool) -> bool {
    let words = [owner, rest].concat();
    let setting = rest.join("_");
    let is_led_driver = |pair: &[&str]| LIGHTS.contains(&pair[0]) && pair[1] == "DRIVER";
    let is_about_lights = owner.iter().any(|word| LIGHTS.contains(word));
    let chip_settings = ["PHASE_CHANNEL", "CURRENT_TUNE", "GLOBAL_CURRENT"];
    words.iter().any(|word| is_chip(word) || *word == "SDB")
        || owner.contains(&"DRIVER")
        || words.windows(2).any(is_led_driver)
        || chip_settings.iter().any(|phrase| setting.contains(phrase))
        || (is_about_lights && rest.contains(&"CURRENT"))
        || (is_about_lights && rest.first().is_some_and(|word| is_switch(word)) && is_pin())
        || (owner.contains(&"MATRIX") && ["SPLIT", "MAXIMUM_BRIGHTNESS"].contains(&&*setting))
}

/// The topic of a macro that concerns the chips, from the words of its name after the owner.
fn topic(rest: &[&str], is_pin: impl Fn() -> bool) -> Topic {
    match rest {
        ["I2C", "ADDR" | "ADDRESS"] | ["ADDR" | "ADDRESS"] | ["ADDR", "DEFAULT"] => Topic::Address,
        ["CS"] | [.., "CS", "PIN" | "PINS"] => Topic::ChipSelect,
        ["GLOBALCURRENT"] | ["GLOBAL", "CURRENT"] | ["GLOBAL", "CURRENT", "MAX"] => {
            Topic::GlobalCurrent
        }
        ["CURRENT", "TUNE"]
        | ["SCALING"]
        | ["SCAL" | "SCALING", "MAX" | "LED" | "RED" | "GREEN" | "BLUE"] => Topic::Scaling,
        ["MAXIMUM", "BRIGHTNESS"] => Topic::HighestBrightness,
        ["SPLIT"] => Topic::Split,
        [] | ["SPI" | "COUNT" | "TOTAL"] | [.., "LED", "COUNT" | "TOTAL"] if !is_pin() => {
            Topic::Implied
        }
        ["CONFIGURATION"] => Topic::Field,
        _ if names::fields_for(&rest.join("_")).is_some() => Topic::Field,
        _ if is_pin() && !rest.iter().any(|word| SIGNALS.contains(word)) => Topic::Pin,
        _ => Topic::Other,
    }
}

/// Whether a word of a macro's name is one for turning something on or off.
pub fn is_switch(word: &str) -> bool {
    SWITCHES.contains(&word)
}

/// Whether a macro's body is QMK's name for a processor's pin: `B7`, or `GP25` on the RP2040.
pub fn is_pin_name(value: &[Token]) -> bool {
    let [name] = value else { return false };
    let after_port = name.text.strip_prefix(|port| ('A'..='K').contains(&port));
    let number = name.text.strip_prefix("GP").or(after_port);
    number.is_some_and(|number| number.parse::<u8>().is_ok())
}
