//! Sleep, reset and the SDB pin, seen on the LEDs.

use is31fl::ShutdownPin;
use is31fl::is31fl3731::Frame;

use super::*;

macro_rules! shutdown_tests {
    ($($chip:ident: $display:ident),*) => {$(
        mod $chip {
            use super::*;

            fn lit() -> (is31fl_sim::Bus, is31fl_sim::Chip, $display<is31fl_sim::Bus>) {
                let (bus, leds) = simulated(stringify!($chip));
                let mut display = $display::new(bus.clone(), is31fl::$chip::Address::Gnd);
                display.init(&mut bus.delay()).run().unwrap();
                display.set_pixel(3, 4, 200);
                display.flush().run().unwrap();
                assert_eq!(leds.picture().lit(), [(3, 4)]);
                (bus, leds, display)
            }

            #[test]
            fn the_picture_survives_sleep() {
                let (bus, leds, mut display) = lit();
                let picture = leds.picture();
                display.chip().sleep().run().unwrap();
                assert!(leds.picture().is_dark());
                display.chip().wake().run().unwrap();
                assert_eq!((leds.picture(), bus.warnings()), (picture, vec![]));
            }

            #[test]
            fn the_picture_survives_sdb() {
                let (bus, leds, mut display) = lit();
                let mut sdb = ShutdownPin::new(leds.sdb());
                sdb.shut_down([&mut display]).unwrap();
                assert!(leds.picture().is_dark());
                wake!(sdb, [&mut display], &mut bus.delay()).run().unwrap();
                display.set_pixel(5, 5, 200);
                display.flush().run().unwrap();
                assert_eq!(leds.picture().lit(), [(3, 4), (5, 5)]);
                assert_eq!(bus.warnings(), []);
            }

            #[test]
            fn reset_darkens_and_init_starts_afresh() {
                let (bus, leds, mut display) = lit();
                display.chip().reset().run().unwrap();
                display.chip().wake().run().unwrap();
                assert!(leds.picture().is_dark());
                display.init(&mut bus.delay()).run().unwrap();
                display.set_pixel(3, 4, 200);
                display.flush().run().unwrap();
                assert_eq!(leds.picture().lit(), [(3, 4)]);
                assert_eq!(bus.warnings(), []);
            }
        }
    )*};
}

shutdown_tests!(
    is31fl3719: Display3719, is31fl3728: Display3728, is31fl3731: Display3731,
    is31fl3737b: Display3737b, is31fl3742: Display3742
);

#[test]
fn the_3719_gets_silence_around_the_rising_edge_and_listens_while_low() {
    let bus = Recorder::new();
    let mut sdb = ShutdownPin::new(bus.clone());
    let mut chip = Chip3719::new(bus.clone(), is31fl::is31fl3719::Address::Gnd);
    sdb.shut_down([&mut chip]).unwrap();
    chip.reset().sends(&bus, "low, EF AE");
    wake!(sdb, [&mut chip], &mut bus.clone()).run().unwrap();
    assert_eq!(bus.take(), "wait 10, high, wait 10");
}

#[test]
fn the_3731_is_not_addressed_while_low() {
    let bus = Recorder::new();
    let mut sdb = ShutdownPin::new(bus.clone());
    let mut display = Display3731::new(bus.clone(), is31fl::is31fl3731::Address::Gnd);
    display.init(&mut bus.clone()).prepares(&bus);
    sdb.shut_down([&mut display]).unwrap();
    assert_eq!(bus.take(), "low");

    let led = Led::new(1, 1);
    display.set_pixel(0, 0, 1);
    let errors = [
        display.flush().fails(&bus, ""),
        display.store_frame(Frame::F2).fails(&bus, ""),
        display.restore(&mut bus.clone()).fails(&bus, ""),
        display.chip().init(&mut bus.clone()).fails(&bus, ""),
        display.chip().wake().fails(&bus, ""),
        display.chip().reset().fails(&bus, ""),
        display.chip().stop_blinking().fails(&bus, ""),
        display.chip().animation_finished().fails(&bus, ""),
        display
            .chip()
            .brightness(Frame::F1)
            .set(led, 1)
            .fails(&bus, ""),
        display
            .chip()
            .brightness(Frame::F1)
            .get(led)
            .fails(&bus, ""),
        display.chip().blink(Frame::F1).fill(true).fails(&bus, ""),
    ];
    assert_eq!(errors, [Error::ShutDown; 11]);

    wake!(sdb, [&mut display], &mut bus.clone()).run().unwrap();
    bus.take();
    display.chip().wake().sends(&bus, "FD 0B, 0A 01");
}

#[test]
fn a_shared_pin_serves_the_needs_of_each_chip() {
    let (bus, first) = simulated("is31fl3731");
    let second = bus.attach("is31fl3719").unwrap();
    let mut deaf = Chip3731::new(bus.clone(), is31fl::is31fl3731::Address::Gnd);
    let mut touchy = Chip3719::new(bus.clone(), is31fl::is31fl3719::Address::Gnd);
    let mut sdb = ShutdownPin::new(first.sdb().shared_with(&second));

    sdb.shut_down([&mut deaf, &mut touchy]).unwrap();
    assert_eq!(deaf.wake().run(), Err(Error::ShutDown));
    touchy.wake().run().unwrap();
    wake!(sdb, [&mut deaf, &mut touchy], &mut bus.delay())
        .run()
        .unwrap();
    touchy.sleep().run().unwrap();
    deaf.wake().run().unwrap();
    assert_eq!(bus.warnings(), []);
}
