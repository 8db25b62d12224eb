//! Split keyboards, whose halves have a processor each and so need a board file each.

use clap::ValueEnum;

use super::pixels::Pixel;
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation, Warnings, count};
use crate::import::qmk::keyboard::Keyboard;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Half {
    Left,
    Right,
}

/// Keeps the pixels of one half of a split keyboard, by default the left, and gives that half's
/// name. A keyboard that is not split keeps all its pixels.
pub fn keep_one(
    pixels: &mut Vec<Pixel>,
    keyboard: &Keyboard,
    wanted: Option<Half>,
    warnings: &mut Warnings,
) -> Result<Option<String>, Diagnostic> {
    let Some((left, location)) = left_count(keyboard)? else {
        if wanted.is_some() {
            let text = "this keyboard's LEDs are not split between two processors";
            return Err(Diagnostic::new(text).help("leave out `--half`"));
        }
        return Ok(None);
    };
    let right = pixels.split_off(left.min(pixels.len()));
    if wanted == Some(Half::Right) {
        *pixels = right;
        return Ok(Some("right half".to_owned()));
    }
    if wanted.is_none() {
        let leds = count(right.len(), "LED");
        let text = format!("this is the left half; the right one and its {leds} are left out");
        let help = "`--half right` gives the file for that one";
        warnings.add(location.diagnostic(text).help(help));
    }
    Ok(Some("left half".to_owned()))
}

/// The number of pixels in the left half and where it is stated: in a macro, or else in the JSON.
fn left_count(keyboard: &Keyboard) -> Result<Option<(usize, SourceLocation)>, Diagnostic> {
    let feature = keyboard.feature();
    let no_pair = "this is not the number of LEDs in each of two halves";
    let name = format!("{}_SPLIT", feature.to_uppercase());
    if let Some(define) = keyboard.build.defines.get(&name) {
        let counts = define.mark_reported().value()?;
        let [Some(left), _] = counts.items(&[])?[..] else {
            return Err(counts.location.diagnostic(no_pair));
        };
        return Ok(Some((left.number()?, counts.location.clone())));
    }
    let Some(counts) = keyboard.json_files.get(&[feature, "split_count"]) else {
        return Ok(None);
    };
    let [left, _] = counts.items() else {
        return Err(counts.location.diagnostic(no_pair));
    };
    Ok(Some((left.number()?, counts.location.clone())))
}
