//! Helpers that show and check a simulated chip. Firmware needs none of them.

use std::error::Error;
use std::io::{self, IsTerminal};
use std::{thread, time::Duration};

use is31fl_sim::{Bus, Picture};

const STILLS: usize = 10;
const STILLS_IN_A_ROW: usize = 5;

/// Plays pictures that were taken `interval` apart, or prints a few if this is no terminal.
pub fn play(pictures: &[Picture], interval: Duration) {
    if io::stdout().is_terminal() {
        for (number, picture) in pictures.iter().enumerate() {
            if number > 0 {
                thread::sleep(interval);
                print!("\x1b[{}A", picture.height());
            }
            println!("{}", picture.ansi());
        }
        return;
    }
    let step = pictures.len().div_ceil(STILLS).max(1);
    let still = |(number, picture): (u32, &Picture)| {
        let time = (interval * number).as_secs_f32();
        let width = picture.width();
        let caption = format!("{:width$}", format!("{time:.2} s"));
        [vec![caption], picture.rows()].concat()
    };
    let stills: Vec<_> = (0..).zip(pictures).step_by(step).map(still).collect();
    for row in stills.chunks(STILLS_IN_A_ROW) {
        for line in 0..row[0].len() {
            let columns: Vec<_> = row.iter().map(|still| still[line].as_str()).collect();
            println!("{}", columns.join("  ").trim_end());
        }
        println!();
    }
}

/// Fails if the simulator has warned of a mistake that real chips would have accepted in silence.
pub fn check(bus: &Bus) -> Result<(), Box<dyn Error>> {
    match bus.warnings().first() {
        Some(warning) => Err(format!("the simulator objects: {warning}").into()),
        None => Ok(()),
    }
}
