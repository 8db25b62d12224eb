//! The simulator shows what the published `is31fl3731` and `is31fl3728-rs` crates draw.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use embedded_hal_02::blocking::{delay::DelayMs, i2c::Write};
use is31fl_sim::{Board, Bus, BusError, Picture};
use is31fl3728_rs::{IS31FL3728, LightingIntensity, MatrixDimensions};
use is31fl3731::devices::{CharlieBonnet, Matrix, RGBMatrix5x5};

/// The bus and its delay behind the traits of embedded-hal 0.2.
struct OldHal(Bus);

impl Write for OldHal {
    type Error = BusError;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), BusError> {
        self.0.write(address, bytes)
    }
}

impl DelayMs<u8> for OldHal {
    fn delay_ms(&mut self, milliseconds: u8) {
        self.0.delay().delay_ms(milliseconds.into());
    }
}

fn attach(board: &str, address: u8) -> (Bus, Board) {
    let bus = Bus::new();
    let board = bus.attach_board_at(board, &[address]).unwrap();
    (bus, board)
}

/// A brightness that differs for each pixel.
fn level(x: usize, y: usize) -> u8 {
    (16 * y + x + 1) as u8
}

fn points(width: usize, height: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

#[test]
fn the_is31fl3731_crate_on_mono_boards() {
    for (name, height, configure) in [
        (
            "adafruit_charlieplex_16x9",
            9,
            Matrix::configure as fn(_) -> _,
        ),
        ("adafruit_bonnet_16x8", 8, CharlieBonnet::configure),
    ] {
        let (bus, board) = attach(name, 0x74);
        let mut peer = configure(OldHal(bus.clone()));
        peer.setup(&mut OldHal(bus.clone())).unwrap();
        assert!(board.picture().is_dark());
        for (x, y) in points(16, height) {
            peer.pixel(x as u8, y as u8, level(x, y)).unwrap();
        }
        assert_eq!(board.picture(), Picture::mono(16, height, level));

        peer.fill(40, None, 5).unwrap();
        assert_eq!(board.picture(), Picture::mono(16, height, level));
        peer.frame(5).unwrap();
        assert_eq!(board.picture(), Picture::mono(16, height, |_, _| 40));
        peer.sleep(true).unwrap();
        assert!(board.picture().is_dark());
        assert_eq!(bus.warnings(), []);
    }
}

#[test]
fn the_is31fl3731_crate_on_a_colour_board() {
    let color = |x, y| [0, 80, 160].map(|offset| level(x, y) + offset);
    let (bus, board) = attach("pimoroni_rgb_5x5", 0x75);
    let mut peer = RGBMatrix5x5::configure(OldHal(bus.clone()));
    peer.device.setup(&mut OldHal(bus.clone())).unwrap();
    for (x, y) in points(5, 5) {
        let [r, g, b] = color(x, y);
        // Like Adafruit's library, the crate exchanges Pimoroni's x and y.
        peer.pixel_rgb(y as u8, x as u8, r, g, b).unwrap();
    }
    assert_eq!(board.picture(), Picture::color(5, 5, color));
    assert_eq!(bus.warnings(), []);
}

#[test]
fn the_is31fl3728_rs_crate_in_each_shape() {
    let columns: [u8; 11] = std::array::from_fn(|x| (37 * x + 11) as u8);
    for (dimensions, layout, width) in [
        (MatrixDimensions::M8x8, None, 8),
        (MatrixDimensions::M7x9, Some("matrix_7x9"), 9),
        (MatrixDimensions::M6x10, Some("matrix_6x10"), 10),
        (MatrixDimensions::M5x11, Some("matrix_5x11"), 11),
    ] {
        let (bus, chip, i2c, _) = is31fl_tests::simulate("is31fl3728");
        let picture = || layout.map_or_else(|| chip.picture(), |name| chip.layout_picture(name));
        let expected = Picture::mono(width, 16 - width, |x, y| 255 * (columns[x] >> y & 1));
        let mut peer = IS31FL3728::new(i2c, 0x60, dimensions, false).unwrap();
        peer.draw(&columns[..width]).unwrap();
        assert_eq!(picture(), expected);

        peer.send_column(1, 0).unwrap();
        assert_eq!(picture(), expected, "a column waits for the update");
        peer.software_shutdown().unwrap();
        assert!(picture().is_dark());
        assert_eq!(bus.warnings(), []);
    }
}

#[test]
fn the_is31fl3728_rs_crate_draws_a_bitmap_with_its_top_row_in_bit_7() {
    let (bus, chip, i2c, _) = is31fl_tests::simulate("is31fl3728");
    let mut peer = IS31FL3728::new(i2c, 0x60, MatrixDimensions::M8x8, false).unwrap();
    peer.set_intensity(LightingIntensity::C10mA).unwrap();
    peer.draw_bitmap(&[0b1110_0000, 0b1000_0000, 0, 0, 0, 0, 0, 0])
        .unwrap();
    assert_eq!(chip.picture().rows()[6..], ["#.......", "###....."]);
    // Four LEDs at 10 mA for an eighth of the time, and 4.1 mA for the chip.
    assert_eq!(chip.supply_microamps(1), Some(9100.0));
    assert_eq!(bus.warnings(), []);
}
