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
    snippet!("getting-started.md#async 2");
    main()?;

    is31fl_sim::block_on(light_async(i2c, &mut delay))?;
    assert_eq!(leds.picture().lit(), [(3, 4)]);
    no_warnings(&bus)
}

#[test]
fn the_test_pattern_is_upright_and_dimmed_on_any_display() -> Outcome {
    macro_rules! picture_on {
        ($board:ident) => {{
            let bus = is31fl_sim::Bus::new();
            let board = bus.attach_board(stringify!($board))?;
            let mut display = is31fl::boards::$board::Display::new(bus.clone());
            display.init(&mut bus.delay())?;
            snippet!("getting-started.md#4-check-the-picture-and-the-current");
            display.flush()?;
            no_warnings(&bus)?;
            board.picture()
        }};
    }
    // In a picture's text, lower case and `+` stand for less than half the full brightness.
    assert!(picture_on!(adafruit_rgb_13x9_qt).rows()[0].starts_with("rgb"));
    assert!(picture_on!(adafruit_bonnet_16x8).rows()[0].starts_with('+'));
    assert!(!picture_on!(pimoroni_micro_dot_phat_45x8).is_dark());
    Ok(())
}

mod lean {
    use is31fl_manual::snippet;

    snippet!("getting-started.md#a-faster-cold-build");

    #[test]
    fn the_named_board_has_a_module() {
        assert_eq!(Display::new(is31fl_sim::Bus::new()).width(), 13);
    }
}
