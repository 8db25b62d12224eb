//! docs/simulator.md

use is31fl_manual::snippet;

use super::{Outcome, simulate};

#[test]
fn a_first_test() -> Outcome {
    snippet!("simulator.md#a-first-test");
    Ok(())
}

#[test]
fn pictures() -> Outcome {
    snippet!("simulator.md#pictures");
    Ok(())
}

#[test]
fn registers_and_the_log() -> Outcome {
    snippet!("simulator.md#registers-and-the-log");
    Ok(())
}

#[test]
fn failures() -> Outcome {
    snippet!("simulator.md#failures");
    Ok(())
}

#[test]
fn a_watch_sees_no_garbage_during_init() -> Outcome {
    use is31fl::is31fl3731::{Address, Display};
    use is31fl_sim::{Bus, Every};

    let bus = Bus::new();
    let chip = bus.attach("is31fl3731")?;
    let dark = bus.watch(Every::Byte, move || chip.picture().is_dark());
    Display::new(bus.clone(), Address::Gnd).init(&mut bus.delay())?;
    assert!(!dark.take().contains(&false));
    Ok(())
}

#[test]
fn a_flush_can_be_dropped_at_each_await() -> Outcome {
    use is31fl::is31fl3742::{Address, DisplayAsync};
    use is31fl_sim::{Bus, block_on, cancel_after};

    for polls in 1.. {
        let bus = Bus::new();
        let chip = bus.attach("is31fl3742")?;
        let mut display = DisplayAsync::new(bus.clone(), Address::Gnd);
        block_on(display.init(&mut bus.delay()))?;

        bus.set_yielding(true);
        display.set_pixel(0, 0, 255);
        let finished = cancel_after(polls, display.flush()).is_some();
        display.clear();
        block_on(display.flush())?;
        assert!(chip.picture().is_dark());
        if finished {
            break;
        }
    }
    Ok(())
}

#[test]
fn a_setting_that_is_only_stored_gets_a_remark() -> Outcome {
    use is31fl::is31fl3731::{Address, Display, GainSpeed};

    let (bus, leds, i2c, mut delay) = simulate("is31fl3731");
    let mut display = Display::new(i2c, Address::Gnd);
    display.init(&mut delay)?;
    display.fill(200);
    display.flush()?;

    leds.set_audio_level(51); // This is a fifth of the full level.
    display.chip().set_audio_modulation(true)?;
    assert_eq!(leds.brightness(1, 1), 40);
    assert_eq!(bus.remarks(), []);

    display.chip().set_automatic_gain(true, GainSpeed::Slow)?;
    assert_eq!(
        bus.remarks()[0].kind.to_string(),
        "gain_control.automatic is stored, but its effect is not shown"
    );
    Ok(())
}

#[test]
fn a_wait_on_intb_lets_time_pass() -> Outcome {
    use core::time::Duration;

    use embedded_hal_async::digital::Wait;
    use is31fl::is31fl3731::{Address, Chip, Frame, FrameCount, LoopCount};

    let (bus, leds, i2c, mut delay) = simulate("is31fl3731");
    let mut chip = Chip::new(i2c, Address::Gnd);
    chip.init(&mut delay)?;
    let frame_time = Duration::from_millis(110);
    chip.start_animation(Frame::F1, FrameCount::Three, LoopCount::Two, frame_time)?;

    is31fl_sim::block_on(leds.intb().wait_for_low())?;
    assert_eq!(bus.now(), Duration::from_millis(660));
    assert!(chip.animation_finished()?);
    Ok(())
}
