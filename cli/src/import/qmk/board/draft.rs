//! The board file while it is being put together.

use super::chip_type::ChipType;
use super::parts::Part;
use super::pixels::Pixel;

#[derive(Clone)]
pub struct Draft {
    pub name: String,
    /// QMK's name for the keyboard, such as "drop/shift/v2".
    pub qmk_path: String,
    /// Which half and which bus the file is for, if it is not for all of the keyboard.
    pub scope: Vec<String>,
    /// Sentences about what a program must do, since the file cannot say it in another way.
    pub notes: Vec<String>,
    pub is_rgb: bool,
    pub chip_type: ChipType,
    pub parts: Vec<Part>,
    pub pixels: Vec<Pixel>,
}

impl Draft {
    /// The name of the part for the chip with this index. Parts are numbered as in QMK's macros.
    pub fn part_name(&self, index: usize) -> String {
        match self.parts.len() {
            1 => "driver".to_owned(),
            _ => format!("driver_{}", index + 1),
        }
    }
}
