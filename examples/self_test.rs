//! Finds the broken LEDs of three simulated chips on one bus, as a factory test would.

use std::error::Error;

use is31fl::{FaultKind, Faults, is31fl3719, is31fl3737b, is31fl3742};
use is31fl_sim::{Bus, Fault};

/// Lists the faults, and marks each in a map of the display.
fn report<const BYTES: usize>(name: &str, width: usize, height: usize, faults: &Faults<BYTES>) {
    println!("{name}: {} faults", faults.len());
    let mut map = vec![vec!['.'; width]; height];
    for fault in faults.iter() {
        let (word, mark) = match fault.kind {
            FaultKind::Open => ("open", 'O'),
            FaultKind::Short => ("shorted", 'S'),
            _ => ("faulty", '?'),
        };
        if let Some((x, y)) = fault.pixel {
            println!("  pixel ({x}, {y}) on {} is {word}", fault.led);
            map[y][x] = mark;
        }
    }
    for row in map {
        println!("  {}", String::from_iter(row));
    }
}

/// Tests one chip. This is a macro because each chip's `test_leds` returns `Faults` of its own
/// size.
macro_rules! self_test {
    ($bus:ident, $chip:ident, $broken:expr) => {
        let leds = $bus.attach(stringify!($chip))?;
        for (sw, cs, fault) in $broken {
            leds.set_fault(sw, cs, fault);
        }

        let mut display = $chip::Display::new($bus.clone(), $chip::Address::Gnd);
        display.init(&mut $bus.delay())?;
        let began = $bus.now();
        // This sets the current and the pull resistors that the test needs, and puts yours back.
        let faults = display.test_leds(&mut $bus.delay())?;

        report(
            stringify!($chip),
            display.width(),
            display.height(),
            &faults,
        );
        println!("  The test waited {:?}.\n", $bus.now() - began);
    };
}

fn main() -> Result<(), Box<dyn Error>> {
    let bus = Bus::new();
    self_test!(
        bus,
        is31fl3719,
        [(1, 1, Fault::Open), (6, 15, Fault::Short)]
    );
    self_test!(
        bus,
        is31fl3737b,
        [
            (3, 7, Fault::Open),
            (3, 8, Fault::Open),
            (12, 2, Fault::Short)
        ]
    );
    self_test!(
        bus,
        is31fl3742,
        [(2, 16, Fault::Short), (6, 30, Fault::Open)]
    );
    match bus.warnings()[..] {
        [] => Ok(()),
        [ref first, ..] => Err(first.to_string().into()),
    }
}
