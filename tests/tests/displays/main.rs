//! `Display` and `DisplayAsync` on the simulator: packing, flushing, bus faults and the ecosystem.
//!
//! Most tests run over every display in [`subjects`], whose addresses come from datasheets and
//! public drivers. None is taken from a chip's TOML file.

mod driver;
mod floor;
mod interruption;
mod subjects;
mod tester;

mod double_buffering;
mod dropped_spi;
mod ecosystem;
mod faults;
mod flush;
mod gamma;
mod orientation;
mod packing;
mod peers;
mod power;
mod power_settings;
mod restore;
mod start_up;
mod steps;
mod traits;

/// A built-in chip's `Display` after `init`, with its bus and the simulated chip.
macro_rules! started_chip {
    ($chip:ident) => {{
        let (bus, chip, i2c, mut delay) = is31fl_tests::simulate(stringify!($chip));
        let mut display = is31fl::$chip::Display::new(i2c, is31fl::$chip::Address::Gnd);
        display.init(&mut delay).unwrap();
        (bus, chip, display)
    }};
}
use started_chip;

/// A built-in board's `Display` after `init`, with its bus and the simulated board.
macro_rules! started_board {
    ($board:ident) => {{
        let bus = is31fl_sim::Bus::new();
        let board = bus.attach_board(stringify!($board)).unwrap();
        let mut display = is31fl::boards::$board::Display::new(bus.clone());
        display.init(&mut bus.delay()).unwrap();
        (bus, board, display)
    }};
}
use started_board;
