//! The LED matrix: its lines, its scan modes, and the shapes that it can take.

use super::{About, Assignment, Condition, FieldRef};

/// The LED between an SW line and a CS line. Lines count from 1, as on the pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Led {
    pub sw: u8,
    pub cs: u8,
}

/// A grid of LEDs that the brightness plane has: pixel (x, y) is `cs[x]` on `sw[y]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub sw: Vec<u8>,
    pub cs: Vec<u8>,
}

impl Shape {
    /// The shape's LEDs, row by row.
    pub fn leds(&self) -> impl Iterator<Item = Led> {
        self.sw
            .iter()
            .flat_map(|&sw| self.cs.iter().map(move |&cs| Led { sw, cs }))
    }

    pub fn contains(&self, led: Led) -> bool {
        self.sw.contains(&led.sw) && self.cs.contains(&led.cs)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    /// The power-on shape, which the chip's own `Display` has.
    pub shape: Shape,
    /// Nothing is lit unless all of these hold.
    pub running: Vec<Condition>,
    /// Nothing is lit while one of these fields is zero.
    pub dimmers: Vec<FieldRef>,
    /// The scan modes. If there are any, an LED is driven only while it is in one whose conditions
    /// hold.
    pub scans: Vec<Scan>,
    /// The field that, when it is not zero, keeps the SW line with that number on all the time, and
    /// every other off.
    pub held_line: Option<FieldRef>,
    /// The field that keeps an LED dark while it is zero. Its register has an instance for each LED
    /// of `shape`, in order.
    pub switches: Option<FieldRef>,
}

/// A scan mode: the chip drives the LEDs of `shape` while `when` holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Scan {
    pub when: Vec<Condition>,
    pub shape: Shape,
    /// Whether the SW lines are all on at once. They then share their sinks, so each CS line draws
    /// what its brightest LED asks for.
    pub together: bool,
}

/// Another shape that the chip can drive.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub about: About,
    pub shape: Shape,
    /// Start-up values on top of the chip's.
    pub values: Vec<Assignment>,
}
