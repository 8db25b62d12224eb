//! `is31fl show --svg`

use std::fs;

use is31fl_devices::BOARDS;

use crate::{is31fl, output};

fn svg(wiring: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("board.toml");
    let head = "format = 1\nname = 'A & <B>'\npart.a = { chip = 'is31fl3733', address = 0x50 }";
    fs::write(&file, format!("{head}\n{wiring}")).unwrap();
    output(&["show", "--svg", file.to_str().unwrap()])
}

fn numbers(text: &str) -> Vec<i32> {
    let words = text.split(|c: char| !c.is_ascii_digit());
    words.filter_map(|word| word.parse().ok()).collect()
}

/// The x and y of the text `label`.
fn label_position(svg: &str, label: &str) -> (i32, i32) {
    let (before, _) = svg.split_once(&format!(">{label}</text>")).expect(label);
    let numbers = numbers(before.rsplit_once("<text").unwrap().1);
    (numbers[0], numbers[1])
}

/// Asserts that the boxes are within the picture and apart, and counts them.
fn boxes(svg: &str) -> usize {
    let size = numbers(svg.split("viewBox=\"").nth(1).unwrap());
    let paths = svg
        .split(" d=\"")
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap());
    let boxes: Vec<_> = paths
        .flat_map(|path| path.split_terminator('z'))
        .map(numbers)
        .collect();
    // The numbers of a box are its x, y, width and height.
    for (nth, one) in boxes.iter().enumerate() {
        assert!(one[0] + one[2] < size[2] && one[1] + one[3] < size[3]);
        let covers =
            |other: &Vec<i32>| (0..2).all(|axis| (one[axis] - other[axis]).abs() < one[axis + 2]);
        assert!(!boxes[..nth].iter().any(covers), "{one:?}");
    }
    boxes.len()
}

#[test]
fn a_grid_has_each_led_at_its_pixel() {
    let svg = svg(
        "board = { width = 2, height = 2 }\nwiring.a = { columns.cs = '9:8', rows.sw = '3:4' }",
    );
    let [a, b, c, d] = ["3/9", "3/8", "4/9", "4/8"].map(|label| label_position(&svg, label));
    assert!(a.0 < b.0 && a.1 < c.1);
    assert_eq!((b.1, c.0, d), (a.1, a.0, (b.0, c.1)));
    assert!(svg.contains(">A &amp; &lt;B&gt;</text>"));
}

#[test]
fn positions_are_drawn_to_scale_and_pixels_without_one_below() {
    let svg = svg("board = {}\nwiring.a.leds = [
        { sw = 1, cs = 1, at = [30, 0] }, { sw = 1, cs = 2 },
        { sw = 1, cs = 3, at = [-10, 20] }, { sw = 1, cs = 4, at = [0, 0] }]");
    let [right, none, left, origin] =
        ["1/1", "1/2", "1/3", "1/4"].map(|label| label_position(&svg, label));
    let unit = origin.0 - left.0;
    assert!(unit > 0 && (right.0 - origin.0 - 3 * unit).abs() <= 3);
    assert!((left.1 - origin.1 - 2 * unit).abs() <= 3);
    assert!(right.1 == origin.1 && none.1 > left.1);
}

#[test]
fn pixels_at_one_position_or_far_apart_all_get_a_box() {
    let entry = |nth: i32| {
        let at = [[7, 7], [8, 7], [i16::MIN, i16::MAX]][(nth / 90) as usize];
        format!(
            "{{ sw = {}, cs = {}, at = {at:?} }}",
            nth / 16 + 1,
            nth % 16 + 1
        )
    };
    for count in [1, 90, 192] {
        let entries: Vec<_> = (0..count).map(entry).collect();
        let svg = svg(&format!(
            "board = {{}}\nwiring.a.leds = [{}]",
            entries.join(",")
        ));
        assert_eq!(boxes(&svg), count as usize);
    }
}

#[test]
fn a_channel_keeps_its_colour_where_others_are_lacking() {
    let svg =
        svg("board.color = 'rgb'\nwiring.a = { channels = 'b', leds = [{ sw = 5, cs = 6 }] }");
    let groups: Vec<_> = svg
        .split("<g ")
        .skip(2)
        .map(|group| group.contains(">5/6<"))
        .collect();
    assert_eq!(groups, [false, false, true]);
}

#[test]
fn every_built_in_board_is_drawn_and_no_chip() {
    for board in BOARDS {
        assert!(boxes(&output(&["show", "--svg", board.name])) > 0);
    }
    let run = is31fl(&["show", "--svg", "is31fl3731"]);
    assert!(run.code == Some(1) && run.errors.contains("is a chip"));
}

/// Pimoroni's example lights pixel 0 for up, 6 for right, 12 for down and 18 for left.
#[test]
fn the_encoder_wheel_is_a_ring_also_on_its_api_page() {
    let name = "pimoroni_encoder_wheel_24x1";
    let svg = output(&["show", "--svg", name]);
    let [up, right, down, left] = ["0", "6", "12", "18"].map(|pixel| label_position(&svg, pixel));
    assert_eq!((up.0, left.1), (down.0, right.1));
    assert!(left.0 < up.0 && up.0 < right.0 && up.1 < left.1 && left.1 < down.1);

    let code = output(&["generate", name]);
    assert!(code.contains("drawn here at their positions") && !code.contains("top left. Each LED"));
}
