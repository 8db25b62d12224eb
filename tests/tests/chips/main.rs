//! Each built-in chip's bytes, against its datasheet or the public drivers for it.
//!
//! Expected addresses, bytes and figures are literals from those sources. None is taken from a TOML
//! file. `calls/` has every register and function of the five chips with a full datasheet. It is
//! compiled twice, for the blocking and the async drivers, so both must produce the same bytes.
//!
//! Every other chip has a module of its own, or shares that of a sibling. `addresses`, `led_maps`
//! and `start_up` take a line for each chip whose figures are known, and `rig!` an arm for a chip
//! that has only SPI.
#![allow(clippy::duplicate_mod)]

mod addresses;
mod aw20216s;
mod current;
mod durations;
mod functions;
mod identity;
mod is31fl3191;
mod is31fl3193;
mod is31fl3194;
mod is31fl3195;
mod is31fl3216;
mod is31fl3235;
mod is31fl3237;
mod is31fl3246;
mod is31fl3293;
mod is31fl3732;
mod is31fl3738;
mod is31fl3743b;
mod is31fl3761;
mod led_maps;
mod led_test;
mod led_test_unprepared;
mod own_bus;
mod peers;
mod snled27351;
mod start_up;

/// A built-in chip's `Display`, started from garbage: `rig!(is31fl3730)` at its first address,
/// `rig!(is31fl3730::dual_8x8)` for a layout, or `rig!(snled27351::spi)` for its second bus.
macro_rules! rig {
    (is31fl3743b) => { $crate::rig!(@spi Chip, is31fl3743b) };
    (aw20216s) => { $crate::rig!(@spi Chip, aw20216s) };
    ($chip:ident::spi) => { $crate::rig!(@spi ChipOnSpi, $chip::spi) };
    (@spi $hardware:ident, $chip:ident $(:: $module:ident)?) => {{
        let rig = is31fl_tests::Rig::attach(is31fl_tests::Hardware::$hardware(stringify!($chip)));
        let display = is31fl::$chip$(::$module)?::Display::new(rig.chip.spi());
        rig.with_display(display).start_from_garbage()
    }};
    ($chip:ident $(:: $layout:ident)?) => {{
        let rig = is31fl_tests::Rig::attach(is31fl_tests::Hardware::Chip(stringify!($chip)));
        let address = is31fl::$chip::Address::custom(rig.chip.address().unwrap()).unwrap();
        let display = is31fl::$chip$(::$layout)?::Display::new(rig.bus.clone(), address);
        rig.with_display(display).start_from_garbage()
    }};
}
use rig;

mod rgb_pair {
    is31fl::device!("descriptions/rgb_pair.toml");
}

#[path = "."]
mod blocking {
    use is31fl::{
        is31fl3719::Chip as Chip3719, is31fl3728::Chip as Chip3728, is31fl3731::Chip as Chip3731,
        is31fl3737b::Chip as Chip3737b, is31fl3742::Chip as Chip3742,
    };
    use is31fl::{
        is31fl3719::Display as Display3719, is31fl3719::matrix_15x9::Display as Display15x9,
        is31fl3728::Display as Display3728, is31fl3731::Display as Display3731,
        is31fl3737b::Display as Display3737b, is31fl3742::Display as Display3742,
    };

    use crate::rgb_pair::Display as DisplayRgbPair;

    mod calls;

    /// Takes a call to its end, so that a test reads the same for both flavors.
    trait Run: Sized {
        type Value;
        type Error;

        fn run(self) -> Result<Self::Value, Self::Error>;
    }

    impl<T, E> Run for Result<T, E> {
        type Value = T;
        type Error = E;

        fn run(self) -> Self {
            self
        }
    }

    macro_rules! wake {
        ($sdb:expr, $drivers:expr, $delay:expr) => {
            $sdb.wake($drivers, $delay)
        };
    }
    use wake;
}

#[path = "."]
mod asynch {
    use is31fl::{
        is31fl3719::ChipAsync as Chip3719, is31fl3728::ChipAsync as Chip3728,
        is31fl3731::ChipAsync as Chip3731, is31fl3737b::ChipAsync as Chip3737b,
        is31fl3742::ChipAsync as Chip3742,
    };
    use is31fl::{
        is31fl3719::DisplayAsync as Display3719,
        is31fl3719::matrix_15x9::DisplayAsync as Display15x9,
        is31fl3728::DisplayAsync as Display3728, is31fl3731::DisplayAsync as Display3731,
        is31fl3737b::DisplayAsync as Display3737b, is31fl3742::DisplayAsync as Display3742,
    };

    use crate::rgb_pair::DisplayAsync as DisplayRgbPair;

    mod calls;

    /// Takes a call to its end, so that a test reads the same for both flavors.
    trait Run: Sized {
        type Value;
        type Error;

        fn run(self) -> Result<Self::Value, Self::Error>;
    }

    impl<T, E, F: Future<Output = Result<T, E>>> Run for F {
        type Value = T;
        type Error = E;

        fn run(self) -> Result<T, E> {
            is31fl_sim::block_on(self)
        }
    }

    macro_rules! wake {
        ($sdb:expr, $drivers:expr, $delay:expr) => {
            $sdb.wake_async($drivers, $delay)
        };
    }
    use wake;
}
