//! Brightness as the eye sees it.

use core::fmt;

use crate::spec::byte_at;

/// A table from the brightness that is drawn to the PWM value that is sent.
///
/// The values 0 to 255 are spread evenly over the table's steps. Only the tables that a program
/// names take flash.
///
/// LEDs of more than 8 bits get the values between the steps too, along straight lines. With
/// [`STEPS_256`](Self::STEPS_256) they follow its exponent at their own depth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Gamma {
    steps: &'static [u8],
    /// The steps with an entry for each brightness, so that a look-up takes no arithmetic.
    pub(crate) table: &'static [u8; 256],
}

macro_rules! in_steps {
    ($steps:expr) => {
        Gamma {
            steps: $steps,
            table: &spread($steps),
        }
    };
}

const fn spread(steps: &[u8]) -> [u8; 256] {
    let mut table = [0; 256];
    let mut brightness = 0;
    #[allow(clippy::indexing_slicing)]
    while brightness < table.len() {
        table[brightness] = steps[brightness * steps.len() / 256];
        brightness += 1;
    }
    table
}

impl Gamma {
    /// The datasheets' 32 steps, which they suggest for a fade of a second.
    pub const STEPS_32: Self = in_steps!(&[
        0, 1, 2, 4, 6, 10, 13, 18, 22, 28, 33, 39, 46, 53, 61, 69, 78, 86, 96, 106, 116, 126, 138,
        149, 161, 173, 186, 199, 212, 226, 240, 255,
    ]);

    /// The datasheets' 64 steps, which they suggest for a fade of two seconds.
    pub const STEPS_64: Self = in_steps!(&[
        0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 29, 32, 35, 38, 41, 44, 47,
        50, 53, 57, 61, 65, 69, 73, 77, 81, 85, 89, 94, 99, 104, 109, 114, 119, 124, 129, 134, 140,
        146, 152, 158, 164, 170, 176, 182, 188, 195, 202, 209, 216, 223, 230, 237, 244, 251, 255,
    ]);

    /// An exponent of 2.2, rounded, in which only zero is dark.
    pub const STEPS_256: Self = Self::custom(&[
        0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2,
        2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 6, 6, 6, 6, 7, 7, 7, 8, 8, 8, 9, 9, 9, 10, 10,
        11, 11, 11, 12, 12, 13, 13, 13, 14, 14, 15, 15, 16, 16, 17, 17, 18, 18, 19, 19, 20, 20, 21,
        22, 22, 23, 23, 24, 25, 25, 26, 26, 27, 28, 28, 29, 30, 30, 31, 32, 33, 33, 34, 35, 35, 36,
        37, 38, 39, 39, 40, 41, 42, 43, 43, 44, 45, 46, 47, 48, 49, 49, 50, 51, 52, 53, 54, 55, 56,
        57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 73, 74, 75, 76, 77, 78, 79, 81,
        82, 83, 84, 85, 87, 88, 89, 90, 91, 93, 94, 95, 97, 98, 99, 100, 102, 103, 105, 106, 107,
        109, 110, 111, 113, 114, 116, 117, 119, 120, 121, 123, 124, 126, 127, 129, 130, 132, 133,
        135, 137, 138, 140, 141, 143, 145, 146, 148, 149, 151, 153, 154, 156, 158, 159, 161, 163,
        165, 166, 168, 170, 172, 173, 175, 177, 179, 181, 182, 184, 186, 188, 190, 192, 194, 196,
        197, 199, 201, 203, 205, 207, 209, 211, 213, 215, 217, 219, 221, 223, 225, 227, 229, 231,
        234, 236, 238, 240, 242, 244, 246, 248, 251, 253, 255,
    ]);

    /// Your own table. A brightness of zero stays dark whatever its entry.
    pub const fn custom(table: &'static [u8; 256]) -> Self {
        Self {
            steps: table,
            table,
        }
    }

    /// The table, darkest step first.
    pub const fn steps(self) -> &'static [u8] {
        self.steps
    }

    /// The PWM value for `brightness`.
    #[inline]
    pub fn apply(self, brightness: u8) -> u8 {
        correct(Some(self.table), brightness)
    }
}

#[inline]
pub(crate) fn correct(table: Option<&[u8; 256]>, brightness: u8) -> u8 {
    // Holes and unfitted LEDs are zero in the frame, and must be on the bus.
    match table {
        Some(table) if brightness != 0 => byte_at(table, brightness.into()),
        _ => brightness,
    }
}

impl fmt::Debug for Gamma {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Gamma").field(&self.steps).finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Gamma {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Gamma({})", self.steps);
    }
}
