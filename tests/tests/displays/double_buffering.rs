//! With two frames, no half-drawn picture is ever seen.

use fastrand::Rng;
use is31fl::is31fl3731::Frame;
use is31fl_sim::{Every, Picture};
use is31fl_tests::Flavor;

use crate::driver::Call;
use crate::floor::floor;
use crate::interruption::Interruption;
use crate::started_chip;
use crate::subjects::{DOUBLE_BUFFERED, IS31FL3731};
use crate::tester::{Tester, changed};

#[test]
fn a_flush_brings_the_hidden_frame_up_to_date_and_flips_with_one_write() {
    let mut tester = Tester::started(&DOUBLE_BUFFERED);
    let mut random = Rng::with_seed(10);
    let (mut hidden, mut visible) = (tester.noise(&mut random), tester.noise(&mut random));
    tester.show(&hidden);
    tester.show(&visible);
    for percent in [5, 5, 25, 100, 3, 50, 10] {
        let frame = changed(&visible, percent, &mut random);
        let hidden_page = 1 - tester.chips()[0].visible_frame() as u8;
        let traffic = tester.show(&frame);

        let writes: Vec<_> = traffic.messages.iter().map(|each| &each.written).collect();
        assert_eq!(*writes[0], [0xFD, hidden_page]);
        assert_eq!(
            writes[writes.len() - 2..],
            [&[0xFD, 0x0B], &[0x01, hidden_page]]
        );
        let data = floor(&IS31FL3731, [&hidden, &frame], &[Some(0)], usize::MAX);
        assert_eq!(traffic.bus_bytes(), 3 + data + 6);
        tester.assert_shows(&frame);
        (hidden, visible) = (visible, frame);
    }
}

#[test]
fn only_whole_pictures_are_seen_whatever_fails() {
    for call in [Call::Flush, Call::Step(12)] {
        let mut tester = Tester::started(&DOUBLE_BUFFERED);
        let mut random = Rng::with_seed(11);
        let old = tester.noise(&mut random);
        let [new, newer] = [(); 2].map(|()| changed(&old, 4, &mut random));
        let whole = [&old, &new, &newer].map(|frame| tester.picture_of(frame));
        let prepare = |tester: &mut Tester| {
            // Both frames are known, and the hidden one is much like the next picture.
            tester.show(&newer);
            tester.show(&old);
            tester.draw(&new);
        };
        prepare(&mut tester);
        let undisturbed = tester.run(call);

        for interruption in Interruption::of(&undisturbed.messages) {
            for last in [&old, &newer] {
                tester.replace_display(Flavor::Async, (call, interruption));
                tester.run(Call::Init);
                prepare(&mut tester);
                let chip = tester.chips()[0].clone();
                let watch = tester.rig.bus.watch(Every::Message, move || chip.picture());
                interruption.inject(&mut tester, call);
                tester.draw(last);
                tester.run(call);

                let torn = watch.take().into_iter().find(|seen| !whole.contains(seen));
                assert_eq!(torn, None, "{}", tester.case);
                tester.assert_shows(last);
            }
        }
    }
}

#[test]
fn drawing_between_steps_tears_nothing() {
    let mut tester = Tester::started(&DOUBLE_BUFFERED);
    let mut random = Rng::with_seed(12);
    let mut frame = tester.plain(0);
    let mut drawn = vec![tester.picture()];
    for _ in 0..400 {
        if random.u8(..4) == 0 {
            frame = changed(&frame, 4, &mut random);
            tester.draw(&frame);
            drawn.push(tester.picture_of(&frame));
        }
        tester.advance(Call::Step(random.usize(3..30)));
        let seen = tester.picture();
        let age = drawn.iter().position(|picture| *picture == seen);
        // Pictures come in the order of their drawing.
        drawn.drain(..age.expect("a whole picture is on show"));
    }
    assert!(drawn.len() < 20, "the display keeps up");
}

#[test]
fn a_running_display_turns_double_buffered_without_a_tear() {
    for visible in [Frame::F1, Frame::F2, Frame::F5] {
        let (bus, chip, mut display) = started_chip!(is31fl3731);
        display.fill(10);
        display.store_frame(visible).unwrap();
        display.chip().show_frame(visible).unwrap();

        let mut display = display.double_buffered();
        let watch = bus.watch(Every::Byte, move || chip.picture());
        for value in [20, 30] {
            display.fill(value);
            display.flush().unwrap();
        }
        let mut seen = watch.take();
        seen.dedup();
        let expected = [10, 20, 30].map(|value| Picture::mono(16, 9, |_, _| value));
        assert_eq!(seen, expected, "{visible:?}");
    }
}

#[test]
fn shared_brightness_refuses_what_would_flip_until_it_is_off_again() {
    use is31fl::Error;
    use is31fl::is31fl3731::{Address, Display};

    let bus = is31fl_sim::Bus::new();
    let leds = bus.attach("is31fl3731").unwrap();
    let mut display = Display::new(bus.clone(), Address::Gnd).double_buffered();
    display.init(&mut bus.delay()).unwrap();
    display.chip().set_shared_brightness(true).unwrap();
    display.set_pixel(2, 1, 255);

    bus.clear_log();
    let results = [
        display.flush(),
        display.flush_step(50).map(drop),
        display.restore(&mut bus.delay()),
    ];
    assert!(
        results
            .iter()
            .all(|result| matches!(result, Err(Error::Forbidden(_)))),
        "{results:?}"
    );
    assert_eq!(bus.bus_bytes(), 0);

    display.chip().set_shared_brightness(false).unwrap();
    display.flush().unwrap();
    assert_eq!(leds.picture().lit(), [(2, 1)]);
}
