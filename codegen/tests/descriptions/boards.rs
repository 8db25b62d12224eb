//! What a board takes from the boards that are its parts.

use is31fl_codegen::model::{Board, Device};
use is31fl_codegen::{Error, Source, load};

use crate::save;

const PAIR: &str = "format = 1\nname = 'Pair'\nboard.color = 'rgb'
    part.left = { chip = 'is31fl3733', address = 0x50, values.global_current.level = 7 }
    part.right = { chip = 'is31fl3733', address = 0x51 }
    wiring.a = { part = 'left', leds = [{ sw = 1, cs = '1:3' }, { sw = 1, cs = '1:3', shared = true }] }
    wiring.b = { part = 'right', channels = 'g', leds = [{ sw = 2, cs = 2 }] }";

fn board(name: &str, text: &str) -> Result<Board, Error> {
    let text = format!("format = 1\nname = 'Outer'\n{text}");
    match load(&Source::Path(save(name, text)))?.device {
        Device::Board(board) => Ok(*board),
        Device::Chip(_) => panic!("{name} is a chip"),
    }
}

#[test]
fn a_part_brings_its_chips_settings_and_uneven_pixels() {
    save("panels/pair.toml", PAIR);
    let text = "board = { width = 3, height = 3, color = 'rgb' }
        part.top = { board = 'pair.toml' }
        part.low = { board = 'pair.toml', addresses = ['vcc_vcc', 0x52], y = 1, rotation = 180 }
        wiring.spare = { part = 'low_right', x = 0, y = 2, leds = [{ sw = 9, cs = '1:3' }] }";
    let board = board("panels/outer.toml", text).unwrap();
    let parts = board.parts.iter();
    let parts: Vec<_> = parts
        .map(|part| {
            (
                part.about.name.as_str(),
                part.address.unwrap(),
                part.values.len(),
            )
        })
        .collect();
    assert_eq!(
        parts,
        [
            ("top_left", 0x50, 1),
            ("top_right", 0x51, 0),
            ("low_left", 0x5F, 1),
            ("low_right", 0x52, 0)
        ]
    );

    let chips = |channel| {
        (0..7)
            .map(|pixel| Some(board.wire(pixel, channel)?.part))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        chips(0),
        [Some(0), Some(0), None, None, Some(2), Some(2), Some(3)]
    );
    assert_eq!(chips(1), [0, 0, 1, 3, 2, 2, 3].map(Some));
}

#[test]
fn a_board_that_is_each_of_its_own_parts_gets_one_error() {
    let parts = (0..16).map(|nth| format!("part.p{nth}.board = 'itself.toml'\n"));
    let text = format!("board.width = 1\n{}", parts.collect::<String>());
    let errors = board("panels/itself.toml", &text).unwrap_err().to_string();
    assert!(errors.contains("nested too deeply") && errors.matches("error:").count() == 1);
}

#[test]
fn the_chips_of_inner_boards_count_towards_the_limit() {
    let parts = (0..6).map(|nth| format!("part.p{nth}.board = 'pimoroni_micro_dot_phat_45x8'\n"));
    let text = format!("board.width = 1\n{}", parts.collect::<String>());
    let errors = board("panels/many.toml", &text).unwrap_err().to_string();
    assert!(errors.starts_with("error: too many parts"), "{errors}");
}

#[test]
fn a_part_on_a_chip_with_both_buses_is_on_spi_unless_it_has_an_address() {
    let part = |address: &str| {
        let text = format!(
            "format = 1\nname = 'B'\nboard = {{}}\nwiring.all.leds = [{{ sw = 1, cs = 1 }}]\n\
             [part.a]\nchip = 'snled27351'\n{address}"
        );
        let name = "board.toml".to_owned();
        match load(&Source::Text { name, text }).unwrap().device {
            Device::Board(board) => (board.parts[0].address, board.parts[0].chip.bus_names()),
            Device::Chip(_) => panic!("no board"),
        }
    };
    assert_eq!(part(""), (None, "SPI"));
    assert_eq!(part("address = 'scl'"), (Some(0x75), "I2C, SPI"));
}
