//! What held at the release but is in no signature: the auto traits of futures and iterators, and
//! whatever a hidden item decides. It is enough that this compiles.
#![allow(dead_code)]

use embedded_hal::{delay::DelayNs, i2c::I2c};
use is31fl::{Canvas, Led, LedDisplay, LedDisplayAsync, PlaneCopy};
use is31fl::{boards, is31fl3731, is31fl3737b, is31fl3742, is31fl3743b};
use is31fl_sim::{Bus, BusError, Delay, Spi};

mod keyboard {
    is31fl::device!("../examples/keyboard.toml");
}

fn send(_: impl Send) {}
fn plain(_: impl Send + Sync + Unpin) {}

macro_rules! displays {
    ($($name:ident: $module:path, $pixel:ty, <$bus:ty $(, $buffering:ty)?>;)*) => {$(
        mod $name {
            use super::*;
            use $module as module;

            fn blocking(display: module::Display<$bus $(, $buffering)?>) -> impl LedDisplay<Pixel = $pixel, BusError = BusError> + Send + Sync + Unpin {
                display
            }

            fn asynchronous(mut display: module::DisplayAsync<$bus $(, $buffering)?>, delay: &mut Delay) -> impl LedDisplayAsync<Pixel = $pixel, BusError = BusError> + Send + Sync + Unpin {
                send(display.init(delay));
                send(display.restore(delay));
                send(display.flush());
                send(display.flush_step(32));
                send(LedDisplayAsync::flush(&mut display));
                display
            }
        }
    )*};
}

displays! {
    one_chip: is31fl3742, u8, <Bus>;
    double_buffered: is31fl3731, u8, <Bus, is31fl::DoubleBuffered>;
    on_spi: is31fl3743b, u8, <Spi>;
    in_colour: boards::adafruit_rgb_13x9_qt, [u8; 3], <Bus>;
    two_chips: keyboard, [u8; 3], <Bus>;
}

fn futures_of_a_chip(mut chip: is31fl3742::ChipAsync<Bus>, delay: &mut Delay) {
    send(chip.init(delay));
    send(chip.sleep());
    send(chip.set_global_current(1));
    send(chip.test_leds(delay));
    send(chip.configuration().read());
    send(chip.configuration().write(|_| ()));
    send(chip.configuration().modify(|_| ()));
    send(chip.scaling().fill(1));
    send(chip.scaling().fill_with(|led| led.cs));
    send(chip.scaling().set(Led::new(1, 1), 1));
    send(chip.scaling().get(Led::new(1, 1)));
    plain(chip.configuration());
    plain(chip.scaling());
}

fn a_copied_plane(mut chip: is31fl3737b::ChipAsync<Bus>) {
    let mut copy = PlaneCopy::filled(true);
    send(chip.enable().with_copy(&mut copy).write_all());
    plain(chip.enable().with_copy(&mut copy));
    plain(copy);
}

/// A display takes any I2C bus, with no further bound.
fn on_any_bus<B: I2c>(
    mut display: is31fl3742::Display<B>,
    delay: &mut impl DelayNs,
) -> Result<impl LedDisplay<BusError = B::Error>, is31fl::Error<B::Error>> {
    display.chip().configuration().modify(|_| ())?;
    display.chip().scaling().fill(1)?;
    plain(display.test_leds(delay)?.iter());
    Ok(display)
}

fn as_an_object<B>(display: &mut keyboard::Display<B>) -> &mut dyn Canvas<Pixel = [u8; 3]> {
    display
}
