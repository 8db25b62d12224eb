//! What a chip does to its picture by itself, and how it tells the program. No field here repeats.

use super::{Condition, FieldRef, PlaneId};

/// How the chip fades from one frame to the next while `when` holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Fade {
    pub when: Vec<Condition>,
    /// The fields with the times of the ramp down, the pause and the ramp up. Each has a unit.
    pub phases: [FieldRef; 3],
}

/// LEDs that blink by themselves while `when` holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Blink {
    pub when: Vec<Condition>,
    /// The plane that marks the LEDs that blink. It is writable, with 1 bit for each LED.
    pub plane: PlaneId,
    /// The field with the period. It has a unit.
    pub period: FieldRef,
}

/// The audio input.
#[derive(Clone, Debug, PartialEq)]
pub struct Audio {
    /// The field with the gain. It has an enum whose amounts are decibels.
    pub gain: Option<FieldRef>,
    /// The field that, when it is not zero, lets the audio level vary the brightness.
    pub modulation: Option<FieldRef>,
    /// How the audio level picks the frame. Only a chip with frames has this.
    pub frames: Option<AudioFrames>,
    pub bars: Option<Bars>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AudioFrames {
    pub when: Vec<Condition>,
    /// The field with the time between two samples, if that is known. It has a unit.
    pub period: Option<FieldRef>,
}

/// The audio level is shown as a bar on each of the `cs` lines while `when` holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Bars {
    pub when: Vec<Condition>,
    pub cs: Vec<u8>,
}

/// The pin that goes low when a flag is set, and high when the flags are cleared.
#[derive(Clone, Debug, PartialEq)]
pub struct Intb {
    /// The time after which the pin goes high by itself, while `release_when` holds.
    pub release_us: Option<u32>,
    pub release_when: Vec<Condition>,
    /// Whether the flags are cleared when the pin goes high by itself.
    pub release_clears: bool,
}
