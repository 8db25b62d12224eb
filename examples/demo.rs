//! Scrolls text over five simulated chips with embedded-graphics, and counts the bus bytes.
//!
//! It animates on a terminal, and prints one still picture of each chip otherwise.

use std::error::Error;
use std::io::{self, IsTerminal};
use std::{thread, time::Duration};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_4X6};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use is31fl::{Binary, LedDisplay, is31fl3719, is31fl3728, is31fl3731, is31fl3737b, is31fl3742};
use is31fl_sim::{Bus, Picture};

const TEXT: &str = "Hi from Rust";
const FRAME_TIME: Duration = Duration::from_millis(50);
/// The number of frames, which is one for each pixel that the text moves.
const FRAMES: usize = TEXT.len() * FONT_4X6.character_size.width as usize;

/// What one chip showed, and what it cost.
struct Recording {
    chip: &'static str,
    pictures: Vec<Picture>,
    init_bytes: usize,
    frame_bytes: Vec<usize>,
    rewrite_bytes: usize,
}

/// Draws one frame of the scrolling text on any display.
fn draw(display: &mut impl LedDisplay<Pixel = u8>, frame: usize) {
    let style = MonoTextStyle::new(&FONT_4X6, BinaryColor::On);
    let top = (display.height() as i32 - FONT_4X6.character_size.height as i32 + 1) / 2;
    display.clear();
    // The text is drawn twice, so that it wraps round.
    for left in [0, FRAMES as i32 + 4] {
        let text = Text::with_baseline(
            TEXT,
            Point::new(left - frame as i32, top),
            style,
            Baseline::Top,
        );
        let Ok(_) = text.draw(&mut Binary::new(display, 255));
    }
}

fn record<D: LedDisplay<Pixel = u8, BusError = is31fl_sim::BusError>>(
    chip: &'static str,
    new: impl FnOnce(Bus) -> D,
    invalidate: impl FnOnce(&mut D),
) -> Result<Recording, Box<dyn Error>> {
    let bus = Bus::new();
    let leds = bus.attach(chip)?;
    let mut display = new(bus.clone());
    let spent = || {
        let bytes = bus.bus_bytes();
        bus.clear_log();
        bytes
    };

    display.init(&mut bus.delay())?;
    let init_bytes = spent();

    let mut pictures = Vec::new();
    let mut frame_bytes = Vec::new();
    for frame in 0..FRAMES {
        draw(&mut display, frame);
        display.flush()?;
        pictures.push(leds.picture());
        frame_bytes.push(spent());
    }

    invalidate(&mut display);
    display.flush()?;
    if let Some(warning) = bus.warnings().first() {
        return Err(format!("the simulated {chip} objects: {warning}").into());
    }
    Ok(Recording {
        chip,
        pictures,
        init_bytes,
        frame_bytes,
        rewrite_bytes: spent(),
    })
}

macro_rules! record {
    ($($chip:ident),*) => {
        [$(record(
            stringify!($chip),
            |bus| $chip::Display::new(bus, $chip::Address::Gnd),
            $chip::Display::invalidate,
        )?),*]
    };
}

fn caption(recording: &Recording, frame: usize) -> String {
    let Recording {
        chip,
        frame_bytes,
        rewrite_bytes,
        ..
    } = recording;
    format!(
        "{chip}: {:3} bytes for this frame, {rewrite_bytes} for a full rewrite",
        frame_bytes[frame]
    )
}

/// Plays one chip's frames in place. The chips take turns, so that the output fits any terminal.
fn animate(recording: &Recording) {
    for (frame, picture) in recording.pictures.iter().enumerate() {
        println!("{}\n{}", caption(recording, frame), picture.ansi());
        thread::sleep(FRAME_TIME);
        print!("\x1b[{}A", picture.height() + 1);
    }
    println!(
        "{}\n{}\n",
        caption(recording, 0),
        recording.pictures[0].ansi()
    );
}

fn main() -> Result<(), Box<dyn Error>> {
    let recordings = record!(is31fl3719, is31fl3728, is31fl3731, is31fl3737b, is31fl3742);
    for recording in &recordings {
        if io::stdout().is_terminal() {
            animate(recording);
        } else {
            println!(
                "{}\n{}\n",
                caption(recording, 0),
                recording.pictures[0].rows().join("\n")
            );
        }
    }

    println!("Bus bytes      init  mean frame  full rewrite");
    for Recording {
        chip,
        init_bytes,
        frame_bytes,
        rewrite_bytes,
        ..
    } in &recordings
    {
        let mean = frame_bytes.iter().sum::<usize>() as f64 / FRAMES as f64;
        println!("{chip:<12} {init_bytes:6} {mean:11.1} {rewrite_bytes:13}");
    }
    Ok(())
}
