//! Sweeps a fading bar over Adafruit's 16×9 CharliePlex matrix. SDA is GP4 and SCL is GP5.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::{delay::DelayNs, i2c::I2c};
use is31fl::{Error, boards::adafruit_charlieplex_16x9::Display};
use panic_halt as _;
use rp2040_hal::clocks::{Clock, init_clocks_and_plls};
use rp2040_hal::{I2C, Sio, Timer, Watchdog, fugit::RateExtU32, gpio::Pins, pac};

const CRYSTAL_HZ: u32 = 12_000_000;

/// The second-stage boot loader for the Pico's flash chip.
#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pac = pac::Peripherals::take().unwrap();
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut Watchdog::new(pac.WATCHDOG),
    )
    .unwrap();
    let mut timer = Timer::new(pac.TIMER, &mut pac.RESETS, &clocks);

    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);
    let (sda, scl) = (pins.gpio4.reconfigure(), pins.gpio5.reconfigure());
    let system_clock = clocks.system_clock.freq();
    let i2c = I2C::i2c0(pac.I2C0, sda, scl, 400.kHz(), &mut pac.RESETS, system_clock);

    let mut display = Display::new(i2c);
    loop {
        // The matrix did not answer. It may be plugged in later, so start again.
        let Err(_) = sweep(&mut display, &mut timer);
        timer.delay_ms(500);
    }
}

fn sweep<I: I2c>(
    display: &mut Display<I>,
    delay: &mut impl DelayNs,
) -> Result<Infallible, Error<I::Error>> {
    display.init(delay)?;
    let (width, height) = (display.width(), display.height());
    loop {
        for head in 0..width {
            display.clear();
            for (behind, level) in [128, 32, 8, 2].into_iter().enumerate() {
                for y in 0..height {
                    display.set_pixel((head + width - behind) % width, y, level);
                }
            }
            display.flush()?;
            delay.delay_ms(60);
        }
    }
}
