//! Notes on where a real chip may differ from the simulator.

use std::fmt;

/// A note that a real chip may behave differently from what the simulator shows. Unlike a
/// [`Warning`](crate::Warning), a remark need not point to a mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The chip's name in its description.
    pub chip: String,
    /// The chip's I2C address, or `None` on SPI.
    pub address: Option<u8>,
    /// What the remark is about.
    pub kind: RemarkKind,
}

/// What a [`Remark`] is about. A setting is named by its plane, or as `register.field`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RemarkKind {
    /// A setting was changed whose effect the simulator does not show. The values that a reset,
    /// `init` and the LED test give it cause no remark.
    NotShown {
        /// The name of the setting.
        name: String,
    },
    /// No source says what the LEDs do under a setting, so the picture is a guess. Examples are the
    /// equaliser and a blink period of zero.
    Guessed {
        /// The name of the setting.
        name: String,
    },
    /// The audio input was switched on before
    /// [`Chip::set_audio_level`](crate::Chip::set_audio_level) gave it a level.
    NoAudioLevel {
        /// The name of the setting that switched the input on.
        name: String,
    },
    /// An LED test covered LEDs whose scaling is zero. The test cannot find a fault in such an LED.
    TestWithoutCurrent,
    /// The chip became the leader of the shared clock while another chip on the bus was its leader.
    TwoLeaders,
    /// The chip became a follower of the shared clock after another chip had become its leader.
    /// Followers should be set first.
    LeaderFirst,
    /// The chip follows a shared clock that no chip on the bus leads. The simulator runs the chip
    /// as if the clock had a leader.
    NoLeader,
    /// The chip has been given a picture, but is dark because nothing has started it since its
    /// power-up or reset.
    NeverStarted,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.address {
            Some(address) => write!(f, "{} at {address:#04X}: {}", self.chip, self.kind),
            None => write!(f, "{}: {}", self.chip, self.kind),
        }
    }
}

impl fmt::Display for RemarkKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotShown { name } => write!(f, "{name} is stored, but its effect is not shown"),
            Self::Guessed { name } => write!(f, "what the LEDs do with this {name} is a guess"),
            Self::NoAudioLevel { name } => {
                write!(
                    f,
                    "{name} uses the audio input, which has been given no level"
                )
            }
            Self::TestWithoutCurrent => {
                f.write_str("the LED test has no current for LEDs with a scaling of zero")
            }
            Self::TwoLeaders => {
                f.write_str("a second chip leads the clock; joined SYNC pins take one leader")
            }
            Self::LeaderFirst => {
                f.write_str("it was made a follower after the leader was set; followers come first")
            }
            Self::NoLeader => f.write_str("it follows a clock that no chip on the bus leads"),
            Self::NeverStarted => f.write_str(
                "it has a picture but was never started, so it is dark; call `init` first",
            ),
        }
    }
}
