//! The second stage: turns what was read of a keyboard into a board file.
//!
//! QMK and board files have different words for the same things:
//!
//! ```text
//! QMK                                       board file
//! a driver's name, `is31fl3733`             a part's `chip`                 chip_type
//! an LED, `{0, A_1, B_1, C_1}`              a pixel, with an LED a colour   pixels, halves
//! `g_led_config`, or the JSON's `layout`    a pixel's place                 places
//! driver number 0 and its address           a part                          parts, buses
//! the other macros of config.h              start-up values, or notes       settings, pins
//! ```
//!
//! The results gather in a `draft`, which `write` turns into TOML.

mod apply;
mod buses;
mod chip_type;
mod current;
mod draft;
mod fields;
mod halves;
mod limits;
mod parts;
mod pins;
mod pixels;
mod places;
mod scaling;
mod settings;
mod wiring;
mod write;

use std::num::NonZeroUsize;

use super::diagnostic::{Diagnostic, Warnings};
use super::keyboard::Keyboard;
use chip_type::ChipType;
use draft::Draft;
pub use halves::Half;

/// Gives the text of a board file that passes its check, for one `half` or `bus` if that is wanted.
pub fn convert(
    keyboard: &Keyboard,
    half: Option<Half>,
    bus: Option<NonZeroUsize>,
    warnings: &mut Warnings,
) -> Result<String, Diagnostic> {
    let chip_type = ChipType::of(keyboard)?;
    let mut pixels = pixels::read(keyboard, &chip_type, warnings)?;
    // Places count both halves' LEDs, so they are added before a half is dropped.
    places::add(&mut pixels, keyboard, warnings)?;
    let half_name = halves::keep_one(&mut pixels, keyboard, half, warnings)?;
    let mut parts = parts::read(&mut pixels, keyboard, &chip_type, warnings)?;
    let bus_name = buses::assign(&mut parts, &mut pixels, bus, warnings)?;
    pixels::mark_shared(&mut pixels, warnings);

    let path = &keyboard.path;
    let mut draft = Draft {
        name: keyboard.name(warnings).unwrap_or_else(|| path.clone()),
        qmk_path: path.clone(),
        scope: half_name.into_iter().chain(bus_name).collect(),
        notes: Vec::new(),
        is_rgb: keyboard.is_rgb(),
        chip_type,
        parts,
        pixels,
    };
    // The wiring must pass by itself, so that a later failure can be laid to one setting.
    if let Err(errors) = write::check(&draft) {
        let text = format!("the board file for `{path}` would not pass its check\n\n{errors}");
        return Err(Diagnostic::new(text));
    }
    pins::note(&mut draft, keyboard, warnings);
    settings::carry_over(&mut draft, keyboard, warnings);
    keyboard.build.defines.warn_of_unreported(warnings);
    Ok(draft.to_string())
}
