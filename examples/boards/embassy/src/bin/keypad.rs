//! A keypad whose lights are a task of their own, on the I2C bus that its keys are read over.
//!
//! The keys pull the pins of a PCF8574 low, and a ripple spreads from each. SDA is GP4 and SCL is
//! GP5. The pad may be plugged in at any time.
#![no_std]
#![no_main]

use embassy_embedded_hal::shared_bus::asynch::i2c::I2cDevice;
use embassy_executor::Spawner;
use embassy_rp::i2c::{self, Async, I2c, InterruptHandler};
use embassy_rp::{bind_interrupts, peripherals::I2C0};
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::{mutex::Mutex, once_lock::OnceLock, signal::Signal};
use embassy_time::{Delay, Duration, Instant, Ticker};
use embedded_hal_async::i2c::I2c as _;
use is31fl::{Gamma, place::Position};
use panic_halt as _;

mod keypad {
    is31fl::device!("keypad.toml");
}

type Wires = I2c<'static, I2C0, Async>;
type Device = I2cDevice<'static, CriticalSectionRawMutex, Wires>;

const KEYS_ADDRESS: u8 = 0x20;
/// The lights hold the bus for one message at a time, and this limit keeps a message to 1.4 ms.
const LONGEST_WRITE: usize = 15;
const FRAMES_PER_SECOND: u64 = 50;
/// A ripple's ring fades out over this many millimetres on either side.
const RING: u32 = 20;

static BUS: OnceLock<Mutex<CriticalSectionRawMutex, Wires>> = OnceLock::new();
/// The row and column of the key that went down last.
static PRESSED: Signal<CriticalSectionRawMutex, (u8, u8)> = Signal::new();

bind_interrupts!(struct Irqs {
    I2C0_IRQ => InterruptHandler<I2C0>;
});

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let pico = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    // The PCF8574 allows 100 kHz at most. With a faster expander, take 400 kHz.
    config.frequency = 100_000;
    let (sda, scl) = (pico.PIN_4, pico.PIN_5);
    let bus = BUS.get_or_init(|| Mutex::new(I2c::new_async(pico.I2C0, scl, sda, Irqs, config)));
    if let Ok(task) = lights(I2cDevice::new(bus)) {
        spawner.spawn(task);
    }

    let mut keys = I2cDevice::new(bus);
    let mut were_down = 0;
    let mut ticker = Ticker::every(Duration::from_millis(5));
    loop {
        let mut levels = [0];
        let is_there = keys.read(KEYS_ADDRESS, &mut levels).await.is_ok();
        let down = if is_there { !levels[0] } else { 0 };
        if let Some(key) = (0..8).find(|key| (down & !were_down) >> key & 1 != 0) {
            PRESSED.signal((key / 4, key % 4));
        }
        were_down = down;
        ticker.next().await;
    }
}

/// Animates the lights. It never drops a future, since embassy-rp cannot stop a transfer half-way.
#[embassy_executor::task]
async fn lights(i2c: Device) {
    let mut display = keypad::DisplayAsync::new(i2c);
    display.set_gamma(Some(Gamma::STEPS_256));
    display.set_max_write(LONGEST_WRITE);
    // The chip is `optional`, so being absent is no error, and a flush starts it once it answers.
    display.init(&mut Delay).await.ok();

    let mut ticker = Ticker::every(Duration::from_hz(FRAMES_PER_SECOND));
    let mut ripple = None;
    for frame in (0..3 * FRAMES_PER_SECOND).cycle() {
        let key = PRESSED.try_take();
        let key = key.and_then(|(row, column)| keypad::place_of_key(row, column));
        if let Some(centre) = key.and_then(|key| key.position()) {
            ripple = Some((centre, Instant::now()));
        }
        if let Some((centre, since)) = ripple {
            let radius = u32::try_from(since.elapsed().as_millis() / 8).unwrap_or(u32::MAX);
            draw(&mut display, centre, radius);
        }
        // A refresh restores a pad that was pulled out and put back while nothing was being sent.
        if frame == 0 {
            display.refresh();
        }
        display.flush().await.ok();
        ticker.next().await;
    }
}

fn draw(display: &mut keypad::DisplayAsync<Device>, centre: Position, radius: u32) {
    for place in keypad::PLACES {
        let Some(at) = place.position() else { continue };
        let [dx, dy] = [at.x.abs_diff(centre.x), at.y.abs_diff(centre.y)].map(u32::from);
        let off_ring = (dx * dx + dy * dy).isqrt().abs_diff(radius);
        let level = (RING.saturating_sub(off_ring) * 255 / RING) as u8;
        let (x, y) = place.pixel();
        display.set_pixel(x, y, [0, level / 2, level]);
    }
}
