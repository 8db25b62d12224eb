//! Phrases that several checks put in their errors.

use crate::model::Led;

/// A number with its noun, as in "1 pixel" and "2 pixels".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A width, as in "1 bit" and "2 bits".
pub fn bits(width: u8) -> String {
    count(width.into(), "bit")
}

/// An LED by its lines, as in "SW3/CS7".
pub fn pins(led: Led) -> String {
    format!("SW{}/CS{}", led.sw, led.cs)
}
