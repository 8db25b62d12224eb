//! `is31fl try` leaves every built-in chip and board as the generated driver does.
//!
//! The command is no library and does not depend on the drivers, so the files with which it drives
//! a chip are compiled here.

#[path = "../../../cli/src/trial"]
#[allow(dead_code)]
mod command {
    pub mod as_board;
    pub mod driver;
    pub mod link;
}

use std::collections::BTreeMap;

use command::driver::Driver;
use command::link::Simulated;
use is31fl::boards;
use is31fl_codegen::model::{Board, Device, Wire};
use is31fl_codegen::{Source, Transfers, load};
use is31fl_sim::machine::Map;
use is31fl_sim::{Bus, Chip};

/// Chips that hold the same garbage each time.
fn attach(name: &str, device: &Device) -> (Bus, Vec<Chip>) {
    let bus = Bus::new();
    let chips = match device {
        Device::Chip(_) => vec![bus.attach(name).unwrap()],
        Device::Board(_) => bus.attach_board(name).unwrap().chips().to_vec(),
    };
    chips.iter().for_each(|chip| chip.scramble(7));
    (bus, chips)
}

/// Every byte of every page, and the light of every LED, which also shows what was latched.
fn state(board: &Board, chips: &[Chip]) -> (Vec<u8>, Vec<u8>) {
    let mut bytes = Vec::new();
    for (part, chip) in board.parts.iter().zip(chips) {
        let mut pages: Vec<_> = Map::new(part.chip.clone())
            .pages
            .into_iter()
            .map(Some)
            .collect();
        if pages.is_empty() {
            pages.push(None);
        }
        for page in pages {
            bytes.extend((0..=u8::MAX).map(|address| chip.peek(page, address)));
        }
    }
    let wires = board.pixels.iter().flatten();
    let light = wires.map(|wire| chips[wire.part].brightness(wire.led.sw, wire.led.cs));
    (bytes, light.collect())
}

/// `generated` runs a driver's `init`.
fn compare(name: &str, generated: impl Fn(Bus)) {
    let device = load(&Source::BuiltIn(name.to_owned())).unwrap().device;
    let board = command::as_board::board_of(&device).unwrap();
    let (their_bus, theirs) = attach(name, &device);
    generated(their_bus.clone());

    let (bus, ours) = attach(name, &device);
    let levels: BTreeMap<Wire, u8> = board
        .pixels
        .iter()
        .flatten()
        .copied()
        .zip([255, 0, 255].into_iter().cycle())
        .collect();
    let mut drivers = Vec::new();
    for (position, part) in board.parts.iter().enumerate() {
        let own = levels.iter().filter(|(wire, _)| wire.part == position);
        let own: Vec<_> = own.map(|(wire, &level)| (wire.led, level)).collect();
        let fitted: Vec<_> = own.iter().map(|(led, _)| *led).collect();
        let link = Simulated {
            bus: bus.clone(),
            address: part.address.unwrap(),
        };
        let mut driver = Driver::new(part, Transfers::new(part, &fitted), Some(Box::new(link)));
        driver.start().unwrap();
        drivers.push((driver, own));
    }
    assert_eq!(state(&board, &ours), state(&board, &theirs), "{name}");
    assert_eq!(bus.now(), their_bus.now(), "{name} waits as long");

    for (driver, own) in &mut drivers {
        driver.show(own).unwrap();
    }
    let wanted: Vec<_> = board
        .pixels
        .iter()
        .flatten()
        .map(|wire| levels[wire])
        .collect();
    assert_eq!(state(&board, &ours).1, wanted, "{name}");
    assert_eq!(bus.warnings(), [], "{name}");
}

macro_rules! displays {
    ($($name:ident in $parent:ident $(at $address:ident)?,)*) => {$(
        #[test]
        fn $name() {
            use $parent::$name as module;
            compare(stringify!($name), |bus| {
                let mut display = module::Display::new(bus.clone() $(, module::Address::$address)?);
                display.init(&mut bus.delay()).unwrap();
            });
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/i2c_displays.rs"));
