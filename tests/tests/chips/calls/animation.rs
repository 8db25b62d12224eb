//! The IS31FL3731's stored frames, on the simulator.

use is31fl::FrameStream;
use is31fl::is31fl3731::{Address, Frame, FrameCount, LoopCount};
use is31fl_sim::{Applied, Bus};

use super::*;

const FRAME_TIME: Duration = ms(110);

fn started() -> (Bus, is31fl_sim::Chip, Display3731<Bus>) {
    let (bus, leds) = simulated("is31fl3731");
    let mut display = Display3731::new(bus.clone(), Address::Gnd);
    display.init(&mut bus.delay()).run().unwrap();
    (bus, leds, display)
}

/// Picture `number` is that pixel alone, counted along the rows.
fn draw(display: &mut Display3731<Bus>, number: usize) {
    display.clear();
    display.set_pixel(number % 16, number / 16, 255);
}

fn showing(leds: &is31fl_sim::Chip) -> usize {
    match leds.picture().lit()[..] {
        [(x, y)] => 16 * y + x,
        ref lit => panic!("no whole picture: {lit:?}"),
    }
}

#[test]
fn store_frame_writes_that_frames_pwm_registers() {
    let bus = Recorder::new();
    let mut display = Display3731::new(bus.clone(), Address::Gnd);
    display.init(&mut bus.clone()).prepares(&bus);
    display.set_pixel(15, 8, 0xB5);
    display.store_frame(Frame::F6).run().unwrap();
    assert_eq!(joined(&bus), "FD 05, 24 00*143 B5");
}

/// The datasheet's section on more frames: four are written while the other four play.
#[test]
fn stream_frame_asks_which_half_is_playing() {
    let bus = Recorder::new();
    let mut display = Display3731::new(bus.clone(), Address::Gnd);
    display.init(&mut bus.clone()).prepares(&bus);
    let mut stream = FrameStream::new();
    for _ in 0..8 {
        display.stream_frame(&mut stream).prepares(&bus);
    }
    // The last frame of the half that is due, the first of the other, and the pages to fill.
    for (busy, free, pages) in [(0x03, 0x04, 0..4), (0x07, 0x00, 4..8)] {
        bus.reply(&[busy, free]);
        assert!(
            !display
                .stream_frame(&mut stream)
                .sends(&bus, "FD 0B, read 07")
        );
        for page in pages {
            assert!(display.stream_frame(&mut stream).run().unwrap());
            let look = if page % 4 == 0 { "read 07, " } else { "" };
            let log = bus.take();
            assert!(
                log.starts_with(&format!("{look}FD 0{page}, 24 00")),
                "{log}"
            );
        }
    }
}

/// The example under the datasheet's Table 10.
#[test]
fn three_frames_from_frame_4_play_three_times_and_stop_on_frame_7() {
    let (bus, leds, mut display) = started();
    for (number, &frame) in (1..).zip(Frame::ALL) {
        draw(&mut display, number);
        display.store_frame(frame).run().unwrap();
    }
    let chip = display.chip();
    // The second round shows that a finished animation can be started again.
    for _ in 0..2 {
        chip.start_animation(Frame::F4, FrameCount::Three, LoopCount::Three, FRAME_TIME)
            .run()
            .unwrap();
        bus.advance(FRAME_TIME / 2);
        for number in [4, 5, 6, 4, 5, 6, 4, 5, 6] {
            assert_eq!(showing(&leds), number);
            assert!(!chip.animation_finished().run().unwrap());
            bus.advance(FRAME_TIME);
        }
        bus.advance(10 * FRAME_TIME);
        assert_eq!(showing(&leds), 7);
        assert!(chip.animation_finished().run().unwrap());
        assert!(!chip.animation_finished().run().unwrap());
    }
    chip.show_frame(Frame::F2).run().unwrap();
    assert_eq!((showing(&leds), bus.warnings()), (2, vec![]));
}

/// Streams pictures, polling twice a frame, and gives those that were seen.
fn stream(failing_message: Option<usize>) -> Vec<usize> {
    let (bus, leds, mut display) = started();
    let mut stream = FrameStream::new();
    let mut next = 0;
    let mut seen = Vec::new();
    while !stream.is_primed() {
        draw(&mut display, next);
        assert!(display.stream_frame(&mut stream).run().unwrap());
        next += 1;
    }
    assert_eq!(next, 8);
    let chip = display.chip();
    chip.start_animation(Frame::F1, FrameCount::Eight, LoopCount::Endless, FRAME_TIME)
        .run()
        .unwrap();
    if let Some(message) = failing_message {
        bus.fail_after(message, Applied::Bytes(40));
    }
    let mut errors = 0;
    for _ in 0..2 * 30 {
        loop {
            draw(&mut display, next);
            match display.stream_frame(&mut stream).run() {
                Ok(true) => next += 1,
                Ok(false) => break,
                Err(_) => errors += 1,
            }
        }
        seen.push(showing(&leds));
        bus.advance(FRAME_TIME / 2);
    }
    assert_eq!(
        (errors, bus.warnings()),
        (failing_message.iter().count(), vec![])
    );
    seen.dedup();
    seen
}

#[test]
fn a_stream_shows_every_picture_once_and_in_order() {
    assert_eq!(stream(None), Vec::from_iter(0..30));
}

#[test]
fn a_stream_loses_no_picture_to_a_bus_error() {
    for message in 0..40 {
        assert_eq!(
            stream(Some(message)),
            Vec::from_iter(0..30),
            "message {message}"
        );
    }
}
