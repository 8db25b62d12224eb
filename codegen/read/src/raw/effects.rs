//! What a chip does to its picture by itself, and how it tells the program.

use super::{Conditions, Lines};
use crate::convert::At;

record! {
    /// How the chip fades from one frame to the next.
    Fade {
        /// The chip fades while these conditions hold.
        when: Conditions,
        /// The "register.field" of the ramp down, the pause and the ramp up.
        phases: [At<String>; 3],
    }
}

record! {
    /// LEDs that are lit for half of a period, and dark for the rest.
    Blink {
        /// The LEDs blink while these conditions hold.
        when: Conditions,
        /// The plane, of one bit for each LED, that marks the LEDs that blink.
        plane: At<String>,
        /// The "register.field" of the period.
        period: At<String>,
    }
}

record! {
    /// The audio input.
    Audio {
        /// The "register.field" of the gain: an enum whose amounts are decibels.
        gain: Option<At<String>>,
        /// The "register.field" that lets the level vary the brightness.
        modulation: Option<At<String>>,
        /// How the level picks the frame.
        frames: Option<At<AudioFrames>>,
        /// How the level is shown in place of the picture.
        bars: Option<At<Bars>>,
    }
}

record! {
    /// The audio level picks the frame.
    AudioFrames {
        /// The level picks the frame while these conditions hold.
        when: Conditions,
        /// The "register.field" of the time between two samples.
        period: Option<At<String>>,
    }
}

record! {
    /// The audio level is shown as bars, in place of the picture.
    Bars {
        /// The bars are shown while these conditions hold.
        when: Conditions,
        /// The CS lines that have a bar.
        cs: Lines,
    }
}

record! {
    /// The interrupt pin. It goes low when a flag is set, and high when the flags are cleared.
    Intb {
        /// Microseconds after which the pin goes high by itself.
        release_us: Option<At<u32>>,
        /// The pin goes high by itself only while these conditions hold.
        release_when: Conditions,
        /// Whether the flags are cleared when the pin goes high by itself.
        release_clears: Option<At<bool>>,
    }
}
