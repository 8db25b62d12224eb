//! Bounds far above real use, which keep time and memory in proportion to the input.

/// The newest `format` that this version reads.
pub const FORMAT: i64 = 1;
/// The size of one file.
pub const FILE_BYTES: usize = 1 << 20;
/// How many bases there may be below the file that is loaded.
pub const EXTENDS_DEPTH: usize = 8;
/// The paths in one `remove`.
pub const REMOVALS: usize = 1024;
pub const NAME_LENGTH: usize = 64;
/// The largest `count` of a page, a register, a field or a plane.
pub const REPEAT_COUNT: u32 = 256;
pub const ENUM_CODES: usize = 1024;
/// The codes of a unit that has `times_us` or an `exponent`.
pub const TABLE_CODES: usize = 256;
pub const PLANES: usize = 64;
/// The layouts of a chip, and apart from those its scans.
pub const SHAPES: usize = 64;
pub const RULES: usize = 256;
pub const LEDS_IN_PLANE: usize = 8192;
/// Registers that a chip's sequences and detections put back.
pub const SAVED_REGISTERS: usize = 16;
/// Chips on a board.
pub const PARTS: usize = 16;
/// How deeply boards may be parts of other boards.
pub const PANEL_DEPTH: usize = 4;
pub const PIXELS: usize = 16384;
/// The bytes of brightness and settings in all chips of a board.
pub const BOARD_BYTES: usize = 32768;
pub const WIRING_GROUPS: usize = 1024;
pub const ERRORS_SHOWN: usize = 100;
/// The `optional` paths that are tried. Each may cost one more run of the checks.
pub const OPTIONAL_PATHS: usize = 32;
/// The further addresses that an LED may have, in `also_at`.
pub const TWINS: usize = 15;
