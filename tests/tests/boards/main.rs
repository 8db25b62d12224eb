//! Boards: their wiring, chips that are absent or fail, several buses, and calls on all chips.

mod absent;
mod all_chips;
mod buses;
mod checks;
mod described;
mod flips;
mod glitches;
mod hal_bus;
mod keyboard;
mod old_hal;
mod optional;
mod panels;
mod places;
mod random;
mod retail;
mod supply;
mod sync;
mod waking;

/// A module for each description, with its driver and what the simulator needs for it.
macro_rules! boards {
    ($($module:ident: $path:literal,)*) => {
        $(mod $module {
            is31fl::device!($path);
            pub const FILE: &str = $path;
            #[allow(dead_code, reason = "some boards are attached without a rig")]
            pub const BOARD: is31fl_tests::Hardware = is31fl_tests::Hardware::Board(FILE);
        })*
    };
}

boards! {
    add_ons: "tests/boards/add_ons.toml",
    capped: "tests/boards/capped.toml",
    five_kinds: "tests/boards/five_kinds.toml",
    four_buses: "tests/boards/four_buses.toml",
    halves: "tests/boards/halves.toml",
    late_3761: "tests/boards/late_3761.toml",
    imported: "tests/boards/imported.toml",
    lone_add_on: "tests/boards/lone_add_on.toml",
    slow_pair: "tests/boards/slow_pair.toml",
    split: "tests/boards/split.toml",
    split_3731: "tests/boards/split_3731.toml",
    switched_outputs: "tests/boards/switched_outputs.toml",
    trio: "tests/displays/trio.toml",
    twin_panels: "descriptions/twin_panels.toml",
    two_devices: "tests/boards/two_devices.toml",
    unlike: "tests/boards/unlike.toml",
    wide_capped: "tests/boards/wide_capped.toml",
    wide_pair: "tests/boards/wide_pair.toml",
    wide_split: "tests/boards/wide_split.toml",
}
