//! The pins that a program must drive before the chips work. A board file has no key for them, so
//! each gets a warning and a sentence in the file's `doc`.

use super::draft::Draft;
use crate::import::qmk::c::Token;
use crate::import::qmk::diagnostic::Warnings;
use crate::import::qmk::keyboard::Keyboard;
use crate::import::qmk::keyboard::defines::{Define, Presence};
use crate::import::qmk::keyboard::topic::Topic;

/// Notes the pins that macros name for the chips. If there are none, it notes those that the
/// start-up code sets high, since one of them is then likely to be the chips' SDB.
pub fn note(draft: &mut Draft, keyboard: &Keyboard, warnings: &mut Warnings) {
    let build = &keyboard.build;
    let mut defines: Vec<_> = build.defines.possible(Topic::Pin).collect();
    defines.retain(|define| !["", "NO_PIN"].contains(&&*define.text()));
    if defines.is_empty() {
        note_raised_pins(draft, &build.raised_pins, warnings);
    }
    for define in defines {
        let pin = define.text();
        let is_raised = build.raised_pins.iter().any(|raised| raised.is(&pin));
        let mut advice = if is_raised || is_active_high(define) {
            how_to_raise(&pin, draft)
        } else {
            format!("drive pin {pin} before `init`, to the level that the keyboard's code gives it")
        };
        if define.presence == Presence::OnlyIfInverted {
            advice = format!("if your model has it, {advice}");
        }
        let reason = define.location.diagnostic("a board file has no pins");
        warnings.add(define.left_out(reason.help(&advice)));
        let note = format!("QMK has `{}`: {advice}.", define.name);
        draft.notes.push(note);
    }
}

fn note_raised_pins(draft: &mut Draft, pins: &[Token], warnings: &mut Warnings) {
    let mut noted = Vec::new();
    for Token {
        text: pin,
        location,
        ..
    } in pins
    {
        if noted.contains(&pin) {
            continue;
        }
        noted.push(pin);
        let fact = format!("keyboard's code sets pin {pin} high at start-up");
        let advice = format!("if that enables the chips, {}", how_to_raise(pin, draft));
        warnings.add(location.diagnostic(format!("the {fact}")).help(&advice));
        draft.notes.push(format!("The {fact}: {advice}."));
    }
}

/// The advice to set a pin high, with any wait that the chip needs after SDB rises.
fn how_to_raise(pin: &str, draft: &Draft) -> String {
    match draft.chip_type.chip.sdb.map_or(0, |sdb| sdb.quiet_us) {
        0 => format!("drive pin {pin} high before `init`"),
        quiet_us => format!("drive pin {pin} high, and wait {quiet_us} µs, before `init`"),
    }
}

/// Whether the macro's name shows that its pin must be high. A chip works while its own shutdown or
/// enable pin is high, but a switch in the LEDs' supply may go either way.
fn is_active_high(define: &Define) -> bool {
    let is_of_chip = define.meaning.chip.is_some() || define.name.contains("DRIVER");
    let words: Vec<_> = define.meaning.setting.split('_').collect();
    match words.strip_suffix(&["PIN"]).unwrap_or(&words) {
        ["SHUTDOWN" | "EN" | "ENABLE"] | ["PW", "EN"] => is_of_chip,
        words => words.contains(&"SDB"),
    }
}
