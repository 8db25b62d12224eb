//! What a keyboard's functions do to the chips, as far as their calls tell.

use super::topic::{self, Meaning};
use crate::import::qmk::c::{
    Declaration, Macros, Token, declarations, enclosed, evaluate, parenthesized, tokens_at,
};
use crate::import::qmk::names::names_a_chip;

/// The functions that QMK calls once, before the lights are used.
const START_UP: [&str; 5] = [
    "early_hardware_init_post",
    "board_init",
    "keyboard_pre_init_kb",
    "matrix_init_kb",
    "keyboard_post_init_kb",
];

/// Whether a name is that of a start-up function, or of a call that sets something in a chip.
pub fn is_of_interest(name: &str) -> bool {
    START_UP.contains(&name) || (name.contains("_set_") && names_a_chip(name))
}

/// The pins that are set high at start-up, except those that a macro names for something else.
/// Before QMK's drivers had a macro for SDB, keyboards raised that pin in their start-up code.
pub fn raised_pins(tokens: &[Token], macros: &Macros) -> Vec<Token> {
    let is_for_something_else = |pin: &Token| {
        macros.names().any(|(name, _)| {
            let value = || macros.value(name).unwrap_or_default();
            matches!(&value()[..], [only] if only.text == pin.text)
                && Meaning::of(name, value).is_none()
                && !name.split('_').any(topic::is_switch)
        })
    };
    let mut pins = Vec::new();
    for function in calls(tokens) {
        if START_UP.contains(&&*function.name.text)
            && let Some((body, _)) = enclosed(function.after, "{", "}")
        {
            pins.extend(calls(body).filter_map(|call| call.raised_pin()).cloned());
        }
    }
    pins.retain(|pin| !is_for_something_else(pin));
    pins
}

/// The first call by which the keyboard sets a current itself.
pub fn current_call(tokens: &[Token]) -> Option<Token> {
    let sets_current = |name: &str| {
        (name.contains("_set_scaling") || name.contains("_set_global_current"))
            && names_a_chip(name)
    };
    let call = calls(tokens).find(|call| sets_current(&call.name.text))?;
    Some(call.name.clone())
}

/// Two of QMK's older drivers had no table, and numbered the LEDs in the order of the chip's
/// registers. This gives the table that a call of one of them implies.
pub fn implied_table(tokens: &[Token]) -> Option<Declaration> {
    calls(tokens).find_map(|call| {
        let (chip, entries): (_, String) = match &*call.name.text.to_lowercase() {
            "is31fl3218_set_color" => {
                let entry = |red: u8| format!("{{{red}, {}, {}}},", red + 1, red + 2);
                ("is31fl3218", (0..18).step_by(3).map(entry).collect())
            }
            "is31fl3736_mono_set_brightness" => {
                let entry = |index: u8| format!("{{{}}},", index * 2);
                ("is31fl3736", (0..96).map(entry).collect())
            }
            _ => return None,
        };
        let text = format!("is31_led g_{chip}_leds[] = {{{entries}}};");
        let table = tokens_at(&text, &call.name.location);
        declarations(&table, |name| name == "is31_led").ok()?.pop()
    })
}

/// A name with parentheses after it, which may also begin a function's definition.
struct Call<'a> {
    name: &'a Token,
    arguments: &'a [Token],
    /// The tokens after the closing parenthesis, which begin with the body in a definition.
    after: &'a [Token],
}

impl<'a> Call<'a> {
    /// The pin that this call sets high, by `writePinHigh`, `gpio_write_pin` or any other of the
    /// spellings that QMK and ChibiOS have had.
    fn raised_pin(&self) -> Option<&'a Token> {
        let name = self.name.text.to_lowercase().replace('_', "");
        let (pin, rest) = self.arguments.split_at_checked(1)?;
        let is_high = match (name.trim_start_matches("gpio"), rest) {
            ("writepinhigh" | "palsetline", []) => true,
            ("writepin" | "palwriteline", [_comma, level @ ..]) => {
                let level = evaluate(level, &|name| (name == "PAL_HIGH").then_some(1));
                level.is_some_and(|level| level != 0)
            }
            _ => false,
        };
        (is_high && topic::is_pin_name(pin)).then_some(&pin[0])
    }
}

fn calls(tokens: &[Token]) -> impl Iterator<Item = Call<'_>> {
    let names = tokens.iter().zip(1..).filter(|(token, _)| token.is_name());
    names.filter_map(|(name, next)| {
        let (arguments, after) = parenthesized(&tokens[next..])?;
        Some(Call {
            name,
            arguments,
            after,
        })
    })
}
