//! What a call on a whole board does to one of its chips.

use super::{Edit, Trigger};

pub enum Change {
    Set(Edit),
    /// The edit, with a level from 0 to 255 as a code from `least` to `most`, at `shift`.
    Level {
        edit: Edit,
        shift: u8,
        least: u8,
        most: u8,
    },
    Latch(Trigger),
}

impl Change {
    /// The edit to make at `level`. A latch is no edit.
    pub(crate) fn edit(&self, level: u8) -> Option<Edit> {
        match *self {
            Self::Set(edit) => Some(edit),
            Self::Level {
                mut edit,
                shift,
                least,
                most,
            } => {
                // Rounded up, so that only 0 is dark.
                let above = (u16::from(level) * u16::from(most - least)).div_ceil(255);
                edit.bits |= (u32::from(least) + u32::from(above)) << shift;
                Some(edit)
            }
            Self::Latch(_) => None,
        }
    }
}
