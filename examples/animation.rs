//! A simulated IS31FL3731 plays a loop from its own memory, then a film that is too long for it.

mod common;

use std::time::Duration;

use embedded_hal::i2c::I2c;
use is31fl::is31fl3731::{Address, Display, Frame, FrameCount, LoopCount};
use is31fl::{Error, FrameStream};

/// The time that each frame shows for. The chip counts it in steps of 11 ms.
const FRAME_TIME: Duration = Duration::from_millis(99);
const FILM_LENGTH: usize = 30;

fn draw_ripple(display: &mut Display<impl I2c>, radius: usize) {
    for y in 0..display.height() {
        for x in 0..display.width() {
            let distance = x.abs_diff(7).min(x.abs_diff(8)) + y.abs_diff(4);
            display.set_pixel(x, y, if distance == radius { 255 } else { 0 });
        }
    }
}

/// Draws a ball that bounces off the walls, with a fading tail.
fn draw_ball(display: &mut Display<impl I2c>, moment: usize) {
    let bounce = |steps: usize, last: usize| last - last.abs_diff(steps % (2 * last));
    display.clear();
    for (steps, brightness) in (moment..).zip([20, 80, 255]) {
        let x = bounce(steps, display.width() - 1);
        let y = bounce(steps, display.height() - 1);
        display.set_pixel(x, y, brightness);
    }
}

/// Stores seven pictures, which the chip then plays three times by itself.
fn start_ripples<I: I2c>(display: &mut Display<I>) -> Result<(), Error<I::Error>> {
    // An animation stops on the frame after its last, so frame 8 is made dark. Showing that frame
    // also hides the others while they are loaded.
    display.clear();
    display.store_frame(Frame::F8)?;
    display.chip().show_frame(Frame::F8)?;
    for (radius, &frame) in Frame::ALL[..7].iter().enumerate() {
        draw_ripple(display, radius);
        display.store_frame(frame)?;
    }
    let chip = display.chip();
    chip.start_animation(Frame::F1, FrameCount::Seven, LoopCount::Three, FRAME_TIME)
}

/// An animation of any length, which is fed to the chip while it plays.
#[derive(Default)]
struct Film {
    stream: FrameStream,
    next: usize,
}

impl Film {
    fn start<I: I2c>(display: &mut Display<I>) -> Result<Self, Error<I::Error>> {
        let mut film = Self::default();
        while !film.stream.is_primed() {
            film.offer_picture(display)?;
        }
        let chip = display.chip();
        chip.start_animation(Frame::F1, FrameCount::Eight, LoopCount::Endless, FRAME_TIME)?;
        Ok(film)
    }

    /// Draws the next picture and offers it to the chip. Returns `false` while the chip has no
    /// room.
    fn offer_picture<I: I2c>(&mut self, display: &mut Display<I>) -> Result<bool, Error<I::Error>> {
        draw_ball(display, self.next);
        let taken = display.stream_frame(&mut self.stream)?;
        self.next += usize::from(taken);
        Ok(taken)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = is31fl_sim::Bus::new();
    let leds = bus.attach("is31fl3731")?;
    let mut display = Display::new(bus.clone(), Address::Gnd);
    display.init(&mut bus.delay())?;

    start_ripples(&mut display)?;
    let mut pictures = vec![leds.picture()];
    while !display.chip().animation_finished()? {
        bus.advance(FRAME_TIME);
        pictures.push(leds.picture());
    }
    println!("Seven stored frames, played three times:");
    common::play(&pictures, FRAME_TIME);

    let mut film = Film::start(&mut display)?;
    pictures.clear();
    for _ in 0..FILM_LENGTH {
        while film.offer_picture(&mut display)? {}
        pictures.push(leds.picture());
        bus.advance(FRAME_TIME);
    }
    // The chip would loop through its frames for ever, so it is put to sleep.
    display.chip().sleep()?;
    println!("{FILM_LENGTH} pictures, streamed through eight frames:");
    common::play(&pictures, FRAME_TIME);
    common::check(&bus)
}
