//! The generated types behind the subjects.

use is31fl::DoubleBuffered;
use is31fl_sim::{Bus, Delay, Spi};

use super::RESISTOR;
use crate::driver::{Call, Driver, Outcome, Power, drivers};

pub mod trio {
    is31fl::device!("tests/displays/trio.toml");
}

drivers!(is31fl::is31fl3719<Bus>, power(RESISTOR));
drivers!(is31fl::is31fl3719::matrix_15x9<Bus>, power(RESISTOR));
drivers!(is31fl::is31fl3728<Bus>, power());
drivers!(is31fl::is31fl3728::matrix_7x9<Bus>, power());
drivers!(is31fl::is31fl3728::matrix_6x10<Bus>, power());
drivers!(is31fl::is31fl3728::matrix_5x11<Bus>, power());
drivers!(is31fl::is31fl3731<Bus>, power(RESISTOR));
drivers!(is31fl::is31fl3731<Bus, DoubleBuffered>, power(RESISTOR));
drivers!(is31fl::is31fl3737b<Bus>, power(RESISTOR));
drivers!(is31fl::is31fl3742<Bus>, power(RESISTOR));
drivers!(is31fl::is31fl3218<Bus>);
drivers!(is31fl::is31fl3729<Bus>);
drivers!(is31fl::is31fl3730::dual_5x11<Bus>);
drivers!(is31fl::is31fl3733<Bus>);
drivers!(is31fl::is31fl3741a<Bus>, power(RESISTOR));
drivers!(is31fl::is31fl3743b<Spi>, power(RESISTOR));
drivers!(trio<Bus>, power([RESISTOR; 2]));

/// A subject's `new`: for a built-in chip on I2C, or from the arguments that both flavors take.
macro_rules! new {
    ($chip:ident $(:: $layout:ident)? $(. $option:ident)?) => {
        new!(is31fl::$chip$(::$layout)?, |bus, chips| (
            bus.clone(),
            is31fl::$chip::Address::custom(chips[0].address().unwrap()).unwrap()
        ) $(.$option)?)
    };
    ($($module:ident)::+, |$bus:pat_param, $chips:pat_param| $arguments:tt $(. $option:ident)?) => {
        |$bus, $chips, flavor| match flavor {
            is31fl_tests::Flavor::Blocking => {
                Box::new($($module)::+::Display::new $arguments $(.$option())?)
            }
            is31fl_tests::Flavor::Async => {
                Box::new($($module)::+::DisplayAsync::new $arguments $(.$option())?)
            }
        }
    };
}
pub(super) use new;
