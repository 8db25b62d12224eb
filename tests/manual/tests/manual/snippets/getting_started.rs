//! docs/getting-started.md

use is31fl_manual::snippet;

use super::{Outcome, no_warnings, simulate};
use crate::blocks_in;

/// This crate has the same dependencies, so the snippets compile with those that the page lists.
#[test]
fn the_dependencies_are_crates_of_the_repository_or_in_its_manifest() {
    let workspace = crate::read(crate::in_repository("Cargo.toml"));
    for line in blocks_in("docs/getting-started.md", "toml")[0]
        .lines()
        .skip(1)
    {
        let (name, rest) = line.split_once(" = ").unwrap();
        let value = rest.split('"').nth(1).unwrap();
        if let Some(folder) = value.strip_prefix("../is31fl") {
            let manifest = crate::read(crate::in_repository(&format!(".{folder}/Cargo.toml")));
            assert!(manifest.contains(&format!("name = \"{name}\"")), "{line}");
        } else {
            assert!(
                workspace.contains(&format!("\n{name} = \"{value}.")),
                "{line}"
            );
        }
    }
}

#[test]
fn the_first_pixel_lights() -> Outcome {
    snippet!("getting-started.md#3-light-it");
    snippet!("getting-started.md#without-hardware");
    main()?;

    let bus = is31fl_sim::Bus::new();
    let board = bus.attach_board("adafruit_rgb_13x9_qt")?;
    light(bus.clone(), &mut bus.delay())?;
    assert_eq!(board.picture().rgb(0, 0), [255, 40, 0]);
    assert!(board.picture().to_string().starts_with("R."));
    no_warnings(&bus)
}

#[test]
fn an_async_display_lights_a_pixel() -> Outcome {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3731");
    snippet!("getting-started.md#async");
    is31fl_sim::block_on(light(i2c, &mut delay))?;
    assert_eq!(leds.picture().lit(), [(3, 4)]);
    no_warnings(&bus)
}

#[test]
fn the_test_pattern_is_turned() -> Outcome {
    let bus = is31fl_sim::Bus::new();
    let board = bus.attach_board("adafruit_rgb_13x9_qt")?;
    let i2c = bus.clone();
    let mut delay = bus.delay();
    snippet!("getting-started.md#4-check-the-picture-and-the-current");
    assert!(board.picture().rows()[8].to_uppercase().ends_with("BGR"));
    no_warnings(&bus)
}

mod lean {
    use is31fl_manual::snippet;

    snippet!("getting-started.md#a-faster-cold-build");

    #[test]
    fn the_named_board_has_a_module() {
        assert_eq!(Display::new(is31fl_sim::Bus::new()).width(), 13);
    }
}
