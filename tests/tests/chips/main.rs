//! The registers and functions of the five chips that have a full datasheet here.
//!
//! Expected bytes and figures are literals from those datasheets. `calls/` is compiled twice, for
//! the blocking and the async drivers, so both must produce the same bytes.
#![allow(clippy::duplicate_mod)]

mod board_sync;
mod current;
mod durations;
mod manual;
mod own_bus;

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
