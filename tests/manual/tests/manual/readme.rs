//! The README's snippets run as they stand, and its picture is what they light.

use std::fmt::Write;

use is31fl_sim::Picture;

use crate::user_crate::UserCrate;
use crate::{assert_snapshot, blocks_in, in_repository, read};

/// Reads a picture back from what `{:#}` prints of it.
fn parse(printed: &str) -> Picture {
    let rows: Vec<Vec<_>> = printed
        .lines()
        .map(|row| row.split(' ').collect())
        .collect();
    Picture::mono(rows[0].len(), rows.len(), |x, y| match rows[y][x] {
        ".." => 0,
        value => u8::from_str_radix(value, 16).unwrap(),
    })
}

fn svg(picture: &Picture) -> String {
    const PITCH: usize = 20;
    let [width, height] = [picture.width(), picture.height()].map(|count| (count + 1) * PITCH);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\">\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#141414\"/>\n"
    );
    for y in 0..picture.height() {
        for x in 0..picture.width() {
            // The eye sees about the square root of an LED's duty.
            let seen = (u32::from(picture.pixel(x, y)) * 255).isqrt();
            let [red, green, blue] =
                [255, 176, 32].map(|lit| (44 * (255 - seen) + lit * seen) / 255);
            let [x, y] = [x, y].map(|at| (at + 1) * PITCH);
            let fill = format!("#{red:02x}{green:02x}{blue:02x}");
            writeln!(
                svg,
                "<circle cx=\"{x}\" cy=\"{y}\" r=\"7\" fill=\"{fill}\"/>"
            )
            .unwrap();
        }
    }
    svg + "</svg>\n"
}

#[test]
fn the_example_lights_the_picture_below_it() {
    let [description, by_git, by_path] = &blocks_in("README.md", "toml")[..] else {
        panic!("README.md has a TOML block that this test does not build");
    };
    let [snippet] = &blocks_in("README.md", "rust")[..] else {
        panic!("README.md has a snippet that this test does not build");
    };
    // .ci/release builds this file, and the git form with a real URL.
    assert_eq!(*description, read(in_repository("examples/my_chip.toml")));
    assert_eq!(
        *by_git,
        by_path.replace("path = \"../is31fl\"", "git = \"REPOSITORY_URL\"")
    );

    let dependencies = format!("{by_path}is31fl-sim.path = \"../is31fl/sim\"");
    let user_crate = UserCrate::new("readme", &dependencies);
    user_crate.write("my_chip.toml", description);
    let main = r#"fn main() -> Result<(), Box<dyn std::error::Error>> {
        let i2c = is31fl_sim::Bus::new();
        let (bus, chip, mut delay) = (i2c.clone(), i2c.attach("my_chip.toml")?, i2c.delay());
        SNIPPET
        assert_eq!((chip.peek(None, 0x80), bus.warnings()), (1, vec![]));
        print!("{:#}", chip.picture());
        Ok(())
    }"#;
    user_crate.write("src/main.rs", main.replace("SNIPPET", snippet));

    let picture = parse(&user_crate.passes(&["run"]));
    assert_snapshot("docs/zigzag.svg", &svg(&picture));
}

#[test]
fn most_chips_have_no_whole_datasheet_as_the_limits_say() {
    assert!(read(in_repository("README.md")).contains("Most chips have no whole datasheet"));
    let chips = is31fl_devices::CHIPS.iter();
    let with_one = chips.filter(|chip| chip.text.contains("evidence = \"datasheet\""));
    assert!((1..is31fl_devices::CHIPS.len() / 2).contains(&with_one.count()));
}
