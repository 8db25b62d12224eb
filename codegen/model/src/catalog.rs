//! What a list of chips says about each.

use super::{Board, Chip, Color, Part, Role};

/// What a description rests on, from the best to the least.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Evidence {
    Datasheet,
    DatasheetExcerpts,
    RelatedDatasheet,
    Drivers,
    OneDriver,
}

impl Evidence {
    pub fn words(self) -> &'static str {
        match self {
            Self::Datasheet => "datasheet",
            Self::DatasheetExcerpts => "datasheet excerpts",
            Self::RelatedDatasheet => "related datasheet",
            Self::Drivers => "several drivers",
            Self::OneDriver => "one driver",
        }
    }
}

/// The heading under which a list puts a chip. "Deep" means more than 8 bits for an LED.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Group {
    Outputs,
    DeepOutputs,
    Matrices,
    DeepMatrices,
}

impl Group {
    pub const ALL: [Self; 4] = [
        Self::Outputs,
        Self::DeepOutputs,
        Self::Matrices,
        Self::DeepMatrices,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Outputs => "An output for each LED",
            Self::DeepOutputs => "An output for each LED, with more than 8 bits",
            Self::Matrices => "A matrix",
            Self::DeepMatrices => "A matrix, with more than 8 bits",
        }
    }
}

impl Chip {
    pub fn group(&self) -> Group {
        let is_scanned = matches!(&self.matrix, Some(matrix) if matrix.shape.sw.len() > 1);
        match (is_scanned, self.led_bits() > 8) {
            (false, false) => Group::Outputs,
            (false, true) => Group::DeepOutputs,
            (true, false) => Group::Matrices,
            (true, true) => Group::DeepMatrices,
        }
    }

    /// The width in bits of the widest brightness value, or zero on a chip without LEDs.
    pub fn led_bits(&self) -> u8 {
        let Some(plane) = self.plane_with(Role::Brightness) else {
            return 0;
        };
        let widths = self[plane].segments.iter().map(|segment| segment.bits);
        widths.max().unwrap_or(0)
    }

    /// The number of outputs, or the columns and rows with `by` between them.
    pub fn size_in_words(&self, by: char) -> String {
        let Some(matrix) = &self.matrix else {
            return String::new();
        };
        let columns = matrix.shape.cs.len();
        match matrix.shape.sw.len() {
            1 => columns.to_string(),
            rows => format!("{columns}{by}{rows}"),
        }
    }
}

impl Board {
    /// The columns and rows with `by` between them, and the colour.
    pub fn size_in_words(&self, by: char) -> String {
        let color = if self.color == Color::Rgb { " RGB" } else { "" };
        format!("{}{by}{}{color}", self.width, self.height)
    }

    /// The board's chips as `name` calls them, with a count and `by` before a chip that repeats.
    pub fn chips_in_words(&self, by: char, name: fn(&Part) -> String) -> String {
        let mut chips = Vec::new();
        for parts in self
            .parts
            .chunk_by(|a, b| a.chip.header.name == b.chip.header.name)
        {
            chips.push(match parts.len() {
                1 => name(&parts[0]),
                count => format!("{count} {by} {}", name(&parts[0])),
            });
        }
        chips.join(", ")
    }
}
