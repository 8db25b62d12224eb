//! A simulated IS31FL3731 counts down with fades, while the firmware waits on INTB for the end.

use std::error::Error;
use std::time::Duration;

use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::digital::Wait;
use embedded_hal_async::i2c::I2c;
use is31fl::is31fl3731::{Address, DisplayAsync, Frame, FrameCount, LoopCount};
use is31fl_sim::{Bus, block_on};

const FRAME_TIME: Duration = Duration::from_millis(704);
const RAMP: Duration = Duration::from_millis(104);
const PAUSE: Duration = Duration::from_millis(28);

/// Shows three bars, then two, then one. The animation ends on the next frame, which is fully lit.
async fn count_down(
    i2c: impl I2c<Error: 'static>,
    mut intb: impl Wait,
    mut delay: impl DelayNs,
) -> Result<(), Box<dyn Error>> {
    let mut display = DisplayAsync::new(i2c, Address::Gnd);
    display.init(&mut delay).await?;
    for (frame, bars) in [(Frame::F2, 3), (Frame::F3, 2), (Frame::F4, 1)] {
        display.clear();
        for y in 0..display.height() {
            for bar in 0..bars {
                display.set_pixel(4 + 3 * bar, y, 255);
            }
        }
        display.store_frame(frame).await?;
    }
    display.fill(255);
    display.store_frame(Frame::F5).await?;

    let chip = display.chip();
    chip.start_fading(RAMP, PAUSE, RAMP).await?;
    chip.start_animation(Frame::F2, FrameCount::Three, LoopCount::One, FRAME_TIME)
        .await?;

    // The task sleeps here, and the bus is free. The pin is low for only 7 ms, so wait at once.
    intb.wait_for_low().await.or(Err("the INTB input failed"))?;
    // The chip's flag stays set after the pulse. Reading clears it, ready for the next animation.
    if !chip.animation_finished().await? {
        return Err("another chip pulled INTB low".into());
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let bus = Bus::new();
    let leds = bus.attach("is31fl3731")?;
    block_on(count_down(bus.clone(), leds.intb(), bus.delay()))?;

    println!("INTB went low after {:?}, with this on show:", bus.now());
    println!("{}", leds.picture());
    assert_eq!((bus.warnings(), bus.remarks()), (vec![], vec![]));
    Ok(())
}
