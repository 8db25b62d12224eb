//! Scrolls its argument once over Pimoroni's Scroll pHAT HD.

mod explain;

use std::{env, io, process::ExitCode, thread, time::Duration};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use is31fl::{Binary, boards::pimoroni_scroll_phat_hd_17x7::Display};
use linux_embedded_hal::i2cdev::core::{I2CMessage, I2CTransfer};
use linux_embedded_hal::i2cdev::linux::{LinuxI2CDevice, LinuxI2CMessage};
use linux_embedded_hal::{Delay, I2CError, I2cdev};

/// The bus on pins 3 and 5 of the header.
const BUS: &str = "/dev/i2c-1";
/// The address of the pHAT's chip.
const ADDRESS: u8 = 0x74;
const BRIGHTNESS: u8 = 64;

fn main() -> ExitCode {
    let message = env::args().nth(1).unwrap_or("Hello from Rust".into());
    match run(&message) {
        Ok(()) => ExitCode::SUCCESS,
        Err(explanation) => {
            eprintln!("error: {explanation}");
            ExitCode::FAILURE
        }
    }
}

fn run(message: &str) -> Result<(), String> {
    if !chip_answers().map_err(|error| explain::os_error(&error))? {
        return Err(explain::no_answer());
    }
    let i2c = I2cdev::new(BUS).map_err(|error| explain::os_error(&error.into()))?;
    scroll(i2c, message).map_err(|error| explain::driver_error(&error))
}

/// Probes for the chip, with a message that names a register and writes nothing to it. Some
/// adapters report a missing chip only as a count of zero messages, which `I2cdev` takes for
/// success.
fn chip_answers() -> io::Result<bool> {
    let mut device = LinuxI2CDevice::new(BUS, ADDRESS.into())?;
    Ok(device.transfer(&mut [LinuxI2CMessage::write(&[0])])? == 1)
}

fn scroll(i2c: I2cdev, message: &str) -> Result<(), is31fl::Error<I2CError>> {
    let mut display = Display::new(i2c);
    display.init(&mut Delay)?;

    let style = MonoTextStyle::new(&FONT_5X7, BinaryColor::On);
    let text = Text::with_baseline(message, Point::zero(), style, Baseline::Top);
    let length = text.bounding_box().size.width as i32;
    for left in (-length..display.width() as i32).rev() {
        display.clear();
        let Ok(_) = text
            .translate(Point::new(left, 0))
            .draw(&mut Binary::new(&mut display, BRIGHTNESS));
        display.flush()?;
        thread::sleep(Duration::from_millis(60));
    }
    Ok(())
}
