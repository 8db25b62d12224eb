//! Scrolls its argument once over Pimoroni's Scroll pHAT HD.

use std::{env, error::Error, thread, time::Duration};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use is31fl::{Binary, boards::pimoroni_scroll_phat_hd_17x7::Display};
use linux_embedded_hal::{Delay, I2cdev};

/// The bus on pins 3 and 5 of the header.
const BUS: &str = "/dev/i2c-1";
const BRIGHTNESS: u8 = 64;

fn main() -> Result<(), Box<dyn Error>> {
    let message = env::args().nth(1).unwrap_or("Hello from Rust".into());
    let i2c = I2cdev::new(BUS).map_err(|error| format!("cannot open {BUS}: {error}"))?;
    let mut display = Display::new(i2c);
    display.init(&mut Delay)?;

    let style = MonoTextStyle::new(&FONT_5X7, BinaryColor::On);
    let text = Text::with_baseline(&message, Point::zero(), style, Baseline::Top);
    let length = text.bounding_box().size.width as i32;
    for left in (-length..display.width() as i32).rev() {
        display.clear();
        text.translate(Point::new(left, 0))
            .draw(&mut Binary::new(&mut display, BRIGHTNESS))?;
        display.flush()?;
        thread::sleep(Duration::from_millis(60));
    }
    Ok(())
}
