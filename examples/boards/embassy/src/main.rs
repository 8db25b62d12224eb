//! Moves a rainbow over Adafruit's 13×9 RGB matrix. SDA is GP4 and SCL is GP5.
//!
//! While a frame is on the bus, the executor is free for other tasks.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embassy_executor::Spawner;
use embassy_rp::i2c::{self, Async, I2c, InterruptHandler};
use embassy_rp::{bind_interrupts, peripherals::I2C0};
use embassy_time::{Delay, Duration, Ticker, Timer};
use is31fl::{Error, boards::adafruit_rgb_13x9_qt::DisplayAsync};
use panic_halt as _;

type Matrix = DisplayAsync<I2c<'static, I2C0, Async>>;

/// Each of the three colours fades into the next in this many steps, which keeps the LEDs dim.
const STEPS: usize = 32;

bind_interrupts!(struct Irqs {
    I2C0_IRQ => InterruptHandler<I2C0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    // The default clocks suit the Pico's 12 MHz crystal.
    let pico = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = 400_000;
    let (sda, scl) = (pico.PIN_4, pico.PIN_5);
    let i2c = I2c::new_async(pico.I2C0, scl, sda, Irqs, config);

    let mut matrix = Matrix::new(i2c);
    loop {
        // The matrix did not answer. It may be plugged in later, so start again.
        let Err(_) = rainbow(&mut matrix).await;
        Timer::after_millis(500).await;
    }
}

async fn rainbow(matrix: &mut Matrix) -> Result<Infallible, Error<i2c::Error>> {
    matrix.init(&mut Delay).await?;
    let mut ticker = Ticker::every(Duration::from_hz(30));
    loop {
        for shift in 0..3 * STEPS {
            for y in 0..matrix.height() {
                for x in 0..matrix.width() {
                    matrix.set_pixel(x, y, hue(shift + 4 * (x + y)));
                }
            }
            matrix.flush().await?;
            ticker.next().await;
        }
    }
}

fn hue(step: usize) -> [u8; 3] {
    let rising = step % STEPS;
    let mut color = [(STEPS - rising) as u8, rising as u8, 0];
    color.rotate_right(step / STEPS % 3);
    color
}
