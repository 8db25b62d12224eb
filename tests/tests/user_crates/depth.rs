//! A chip of more than 8 bits needs nothing but its description.

use crate::project::Project;

const DESCRIPTION: &str = r#"
format = 1
name = "GLOW12"
i2c.addresses.only = 0x2C

[register.control]
address = 0x00
field.running = { bits = 0 }

[matrix]
sw = 1
cs = "1:6"
running.control.running = true

[plane.brightness]
bits = 12
byte_order = "big"
segment.all = { sw = 1, cs = "1:6", address = 0x10 }

[init]
steps = [{ write.control.running = false }]
values.control.running = true
"#;

const PROGRAM: &str = r#"
use std::collections::BTreeSet;

mod glow12 {
    is31fl::device!("glow12.toml");
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bus = is31fl_sim::Bus::new();
    let chip = bus.attach("glow12.toml")?;
    let mut display = glow12::Display::new(bus.clone(), glow12::Address::Only);
    display.init(&mut bus.delay())?;

    let mut levels = Vec::new();
    for step in 0..4096 {
        display.set_pixel_16(2, 0, step * 16);
        display.flush()?;
        levels.push(chip.brightness_16(1, 3));
    }
    assert!(levels.is_sorted());
    assert_eq!(bus.warnings(), []);
    let distinct = BTreeSet::from_iter(levels).len();
    let bytes = [0x14, 0x15].map(|at| chip.peek(None, at));
    println!("{distinct} levels, up to {bytes:02X?}");
    Ok(())
}
"#;

#[test]
fn an_invented_chip_of_twelve_bits_fades_through_all_its_levels() {
    let dependencies = "[dependencies]\nis31fl.path = $ROOT\nis31fl-sim.path = $SIM";
    let project = Project::with_tables("glow", dependencies);
    project.write("glow12.toml", DESCRIPTION);
    project.write("src/main.rs", PROGRAM);
    assert_eq!(project.run(), "4096 levels, up to [0F, FF]\n");
}
