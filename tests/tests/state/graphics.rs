//! embedded-graphics on displays.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray8, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use is31fl::boards::pimoroni_rgb_5x5;
use is31fl::is31fl3731::{Address, Display};
use is31fl::{Binary, Rotation};

use crate::fixed_programs::each_display;
use crate::random::calls::{Call, Draw};

/// Visiting every point would take centuries.
const VAST: u32 = 1 << 30;

#[test]
fn fill_solid_clips_a_rectangle_before_it_visits_its_points() {
    let (done, ended) = mpsc::channel();
    thread::spawn(move || {
        for mut checker in each_display(|_| true) {
            for (turn, corner) in [(-5000, -5000), (2, 0), (-(VAST as i32), 0), (0, 500)]
                .into_iter()
                .enumerate()
            {
                let rotation = [Rotation::Deg0, Rotation::Deg90][turn % 2];
                let rectangle =
                    Draw::Rectangle(corner, (VAST, VAST), [255 - 130 * (turn as u8 % 2); 3]);
                checker.play([
                    Call::Draw(Draw::Rotation(rotation)),
                    Call::Draw(rectangle),
                    Call::Flush,
                ]);
            }
        }
        let mut display = Display::new((), Address::Gnd);
        let area = Rectangle::new(Point::new(15, 8), Size::new_equal(VAST));
        let Ok(()) = Binary::new(&mut display, 77).fill_solid(&area, BinaryColor::On);
        done.send([(15, 8), (14, 8), (15, 7)].map(|(x, y)| display.pixel(x, y)))
    });
    // This only turns a hang into a failure.
    assert_eq!(
        ended.recv_timeout(Duration::from_secs(120)),
        Ok([Some(77), Some(0), Some(0)])
    );
}

#[test]
fn get_pixel_gives_what_was_drawn() {
    let mut mono = Display::new((), Address::Gnd).double_buffered();
    mono.set_rotation(Rotation::Deg90);
    mono.set_brightness(9);
    let Ok(()) = Pixel(Point::new(8, 15), Gray8::new(200)).draw(&mut mono);
    let at = |x, y| GetPixel::pixel(&mono, Point::new(x, y));
    assert_eq!(
        [at(8, 15), at(0, 0)],
        [Some(Gray8::new(200)), Some(Gray8::BLACK)]
    );
    assert_eq!([at(9, 0), at(0, 16), at(-1, 0), at(0, i32::MIN)], [None; 4]);
    assert_eq!(
        mono.pixel(8, 15),
        Some(200),
        "the display's own method comes first"
    );

    let mut colored = pimoroni_rgb_5x5::DisplayAsync::new(());
    colored.set_pixel(4, 1, [1, 2, 3]);
    assert_eq!(
        GetPixel::pixel(&colored, Point::new(4, 1)),
        Some(Rgb888::new(1, 2, 3))
    );

    let with_a_gap = crate::random::driver::generated::ring::Display::new(());
    assert_eq!(GetPixel::pixel(&with_a_gap, Point::new(3, 0)), None);
}
