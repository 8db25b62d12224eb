//! The example on a chip's or a board's page.
//!
//! A built-in module's is a doctest on the simulator. A user's is plain text, since nothing tells
//! the path of their module, or whether they have the simulator.

use crate::model::{Board, Bus, Chip, Color, generated};

/// What differs between the examples.
struct Example {
    /// What the example imports from the module.
    imports: &'static str,
    /// The simulator's method that builds the device.
    attach: &'static str,
    is_spi: bool,
    /// The names of the buses of a board that has several. No built-in board does.
    buses: Vec<String>,
    /// The arguments of `new` after the bus.
    address: String,
    /// The pixel that the example lights, which is the last one.
    position: (usize, usize),
    value: &'static str,
    /// The method calls that lead from the simulated device to its first chip.
    first_chip: &'static str,
}

pub fn chip(chip: &Chip, path: Option<&str>) -> String {
    let Some(matrix) = &chip.matrix else {
        return String::new();
    };
    let (imports, address) = match &chip.bus {
        Bus::I2c { addresses, .. } => (
            "{Address, Display}",
            format!(", Address::{}", addresses[0].name.pascal()),
        ),
        Bus::Spi { .. } => ("Display", String::new()),
    };
    let example = Example {
        imports,
        buses: Vec::new(),
        attach: if chip.is_on_second_bus() {
            "attach_spi"
        } else {
            "attach"
        },
        is_spi: matches!(chip.bus, Bus::Spi { .. }),
        address,
        position: (matrix.shape.cs.len() - 1, matrix.shape.sw.len() - 1),
        value: "200",
        first_chip: "",
    };
    example.block(path)
}

pub fn board(board: &Board, path: Option<&str>) -> String {
    let Some(last) = board.pixels.iter().rposition(|wires| !wires.is_empty()) else {
        return String::new();
    };
    let buses = match &board.buses()[..] {
        [_] => Vec::new(),
        buses => buses
            .iter()
            .map(|bus| generated::of_part(bus, "bus"))
            .collect(),
    };

    let example = Example {
        imports: "Display",
        buses,
        attach: "attach_board",
        is_spi: board.parts[0].address.is_none(),
        address: String::new(),
        position: board.coordinates(last),
        value: if board.color == Color::Rgb {
            "[255, 40, 0]"
        } else {
            "200"
        },
        first_chip: ".chips()[0]",
    };
    example.block(path)
}

impl Example {
    fn block(&self, path: Option<&str>) -> String {
        let Self {
            imports,
            attach,
            address,
            position: (x, y),
            value,
            ..
        } = self;
        let (bus, simulated) = if self.is_spi {
            ("spi", format!("leds{}.spi()", self.first_chip))
        } else {
            ("i2c", "bus.clone()".to_owned())
        };
        let bus = if self.buses.is_empty() {
            bus.to_owned()
        } else {
            self.buses.join(", ")
        };
        let calls = format!(
            "let mut display = Display::new({bus}{address});\n\
             display.init(&mut delay)?;\n\
             display.set_pixel({x}, {y}, {value}); // The last pixel.\n\
             display.flush()?;"
        );
        let Some(path) = path else {
            return format!("```text\n{calls}\n```");
        };
        let name = path
            .trim_end_matches("::spi")
            .rsplit("::")
            .next()
            .unwrap_or(path);
        format!(
            "```\n\
             use {path}::{imports};\n\n\
             # let bus = is31fl_sim::Bus::new();\n\
             # let leds = bus.{attach}({name:?})?;\n\
             # let ({bus}, mut delay) = ({simulated}, bus.delay());\n\
             {calls}\n\
             # assert_eq!(leds.picture().lit(), [({x}, {y})]);\n\
             # assert_eq!(bus.warnings(), []);\n\
             # Ok::<(), Box<dyn std::error::Error>>(())\n\
             ```"
        )
    }
}
