//! The traits of embedded-graphics, smart-leds and defmt.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_4X6};
use embedded_graphics::pixelcolor::{BinaryColor, Gray8, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use is31fl::boards::pimoroni_rgb_5x5;
use is31fl::{Binary, Error, Rotation, is31fl3719, is31fl3731, is31fl3737b};
use is31fl_sim::{Applied, BusError, Picture, block_on};
use smart_leds_trait::{RGB8, SmartLedsWrite, SmartLedsWriteAsync};

use crate::orientation::ROTATIONS;
use crate::{started_board, started_chip};

#[test]
fn a_gray_shape_is_clipped_at_the_edges() {
    let (_, chip, mut display) = started_chip!(is31fl3742);
    let outline = Rectangle::new(Point::new(-1, 3), Size::new(4, 9));
    let style = PrimitiveStyle::with_stroke(Gray8::new(77), 1);
    let Ok(()) = outline.into_styled(style).draw(&mut display);
    display.flush().unwrap();
    let picture = chip.picture();
    assert_eq!(picture.lit(), [(0, 3), (1, 3), (2, 3), (2, 4), (2, 5)]);
    assert_eq!(picture.pixel(2, 5), 77);
}

#[test]
fn a_colour_board_takes_rgb888() {
    let (_, board, mut display) = started_board!(pimoroni_rgb_5x5);
    let Ok(()) = DrawTarget::clear(&mut display, Rgb888::new(1, 2, 3));
    let Ok(()) = Pixel(Point::new(3, 1), Rgb888::new(200, 100, 50)).draw(&mut display);
    display.flush().unwrap();
    let color = |x, y| match (x, y) {
        (3, 1) => [200, 100, 50],
        _ => [1, 2, 3],
    };
    assert_eq!(board.picture(), Picture::color(5, 5, color));
}

#[test]
fn the_size_turns_with_the_display_and_points_outside_it_change_nothing() {
    let (bus, _, mut display) = started_chip!(is31fl3731);
    bus.clear_log();
    for (rotation, (width, height)) in ROTATIONS.into_iter().zip([(16, 9), (9, 16)].repeat(2)) {
        for mirrored in [false, true] {
            display.set_rotation(rotation);
            display.set_mirrored(mirrored);
            let size = Size::new(width as u32, height as u32);
            assert_eq!(
                [display.size(), Binary::new(&mut display, 9).size()],
                [size; 2]
            );

            let outside = |edge| [edge, -1, -edge, -256, -65536, 65536, i32::MIN, i32::MAX];
            let pairs = outside(width).into_iter().zip(outside(height));
            for point in pairs.flat_map(|(x, y)| [(x, 0), (0, y), (x, y)].map(Point::from)) {
                let Ok(()) = Pixel(point, Gray8::WHITE).draw(&mut display);
                let Ok(()) = Pixel(point, BinaryColor::On).draw(&mut Binary::new(&mut display, 9));
            }
            display.flush().unwrap();
            assert_eq!(bus.bus_bytes(), 0, "{rotation:?}, {mirrored}");
        }
    }
}

#[test]
fn a_binary_font_shows_as_embedded_graphics_draws_it() {
    let style = MonoTextStyle::new(&FONT_4X6, BinaryColor::On);
    let text = Text::with_baseline("Hi", Point::new(0, 1), style, Baseline::Top);
    let mut reference = embedded_graphics::mock_display::MockDisplay::new();
    let Ok(_) = text.draw(&mut reference);

    let (_, chip, mut display) = started_chip!(is31fl3728);
    let Ok(_) = text.draw(&mut Binary::new(&mut display, 255));
    display.flush().unwrap();
    let inked = |x, y| {
        reference
            .get_pixel(Point::new(x as i32, y as i32))
            .is_some()
    };
    let expected = Picture::mono(8, 8, |x, y| 255 * u8::from(inked(x, y)));
    assert!(!expected.is_dark());
    assert_eq!(chip.picture(), expected);
}

#[test]
fn a_binary_image_is_drawn_in_the_chosen_colour_on_darkness() {
    let (_, board, mut display) = started_board!(pimoroni_rgb_5x5);
    display.fill([0, 0, 255]);
    let raw = ImageRaw::<BinaryColor>::new(&[0b1010_0000, 0b0100_0000], 3);
    let image = Image::new(&raw, Point::new(1, 0));
    let Ok(()) = image.draw(&mut Binary::new(&mut display, [255, 255, 0]));
    display.flush().unwrap();
    assert_eq!(board.picture().rows()[..3], ["BY.YB", "B.Y.B", "BBBBB"]);
}

/// Colours without end, so a display must stop taking colours by itself.
fn colors() -> impl Iterator<Item = RGB8> {
    (0..=255).cycle().map(|index| RGB8::new(index, 100, !index))
}

#[test]
fn smart_leds_writes_row_by_row_and_flushes_in_both_forms() {
    let expected = Picture::color(5, 5, |x, y| colors().nth(5 * y + x).unwrap().into());
    let (bus, board, mut display) = started_board!(pimoroni_rgb_5x5);
    SmartLedsWrite::write(&mut display, colors()).unwrap();
    assert_eq!(board.picture(), expected);
    let blocking = bus.writes();

    bus.clear_log();
    let mut display = pimoroni_rgb_5x5::DisplayAsync::new(bus.clone());
    block_on(display.init(&mut bus.delay())).unwrap();
    block_on(SmartLedsWriteAsync::write(&mut display, colors())).unwrap();
    assert_eq!(board.picture(), expected);
    assert_eq!(bus.writes(), blocking);
}

#[test]
fn smart_leds_gives_luma_to_a_mono_display_and_leaves_the_rest_of_it() {
    let (bus, chip, mut display) = started_chip!(is31fl3737b);
    display.fill(5);
    display.set_rotation(Rotation::Deg90);
    let colors = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255; 3]];
    bus.fail_after(0, Applied::Nothing);
    assert_eq!(display.write(colors), Err(Error::Bus(BusError::Injected)));
    display.write(colors).unwrap();

    // ITU-R BT.601: 0.299, 0.587 and 0.114.
    for (y, luma) in [76, 150, 29, 255, 5].into_iter().enumerate() {
        assert!(chip.picture().pixel(11, y).abs_diff(luma) <= u8::from(y < 3));
    }
}

// Formatting needs a global logger, which needs unsafe code, so these are checked by the compiler.
const _: () = {
    const fn formats<T: defmt::Format>() {}
    formats::<Error<u8>>();
    formats::<is31fl::Forbidden>();
    formats::<is31fl::OutOfRange>();
    formats::<is31fl::ReservedCode>();
    formats::<is31fl::Progress>();
    formats::<is31fl::Led>();
    formats::<is31fl::Fault>();
    formats::<is31fl::FaultKind>();
    formats::<is31fl::Gamma>();
    formats::<is31fl::ColorOrder>();
    formats::<Rotation>();
    formats::<is31fl::Ohms>();
    formats::<is31fl::Microamps>();
    formats::<is31fl::FrameStream>();
    formats::<is31fl3719::GlobalCurrentLevel>();
    formats::<is31fl3731::Frame>();
    formats::<is31fl3737b::Address>();
    formats::<is31fl3737b::Configuration>();
    formats::<is31fl3737b::PwmFrequency>();
    formats::<crate::subjects::trio::BoardLed>();
};
