//! A display to test, and what its description says of its chips and wiring.

use std::collections::HashMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use is31fl::Led;
use is31fl_codegen::model::{self, Assignment, Cell, Device, Holes, PlaneId, Role, Wire};
use is31fl_codegen::{Source, load};
use is31fl_sim::{Bus, Chip};
use is31fl_tests::{Flavor, Hardware};

use super::driver::Driver;

type Constructor = fn(&Bus, &[Chip]) -> Box<dyn Driver>;

/// A page selector's value, and addresses on that page.
pub type Block = (Option<u8>, RangeInclusive<u8>);

pub struct Subject {
    /// A built-in name or a path.
    pub source: &'static str,
    layout: Option<&'static str>,
    /// Whether a chip that has both buses is on SPI.
    on_spi: bool,
    pub double_buffered: bool,
    /// The generated module's `WIDTH` and `HEIGHT`.
    pub size: (usize, usize),
    /// The constructors of the blocking and the async driver.
    constructors: [Constructor; 2],
    wiring: OnceLock<Wiring>,
}

/// A display's chips and pixels, as its description has them.
pub struct Wiring {
    is_board: bool,
    pub parts: Vec<Part>,
    pub width: usize,
    pub height: usize,
    /// The pixels row by row. Each has, for each of its LEDs, the part and the position among that
    /// part's `leds`.
    pub pixels: Vec<Vec<(usize, usize)>>,
}

/// One chip of a display.
pub struct Part {
    pub chip: model::Chip,
    /// Start-up values, the later ones on top.
    pub values: Vec<Assignment>,
    pub fills: Vec<(PlaneId, u8)>,
    pub brightness: PlaneId,
    /// The LEDs of each plane, in the order in which a slice of values has them.
    pub slots: Vec<Vec<Slot>>,
}

/// One LED of one plane.
pub struct Slot {
    pub led: Led,
    pub cell: Cell,
    /// The position of the first LED that has this cell.
    pub owner: usize,
    /// Which of its pixel's wires leads to this LED, or `None` if no LED is fitted.
    pub wire: Option<usize>,
}

impl Subject {
    pub const fn new(
        source: &'static str,
        layout: Option<&'static str>,
        double_buffered: bool,
        size: (usize, usize),
        constructors: [Constructor; 2],
    ) -> Self {
        Self {
            source,
            layout,
            on_spi: false,
            double_buffered,
            size,
            constructors,
            wiring: OnceLock::new(),
        }
    }

    pub const fn on_spi(mut self) -> Self {
        self.on_spi = true;
        self
    }

    pub fn hardware(&self) -> Hardware<'static> {
        match self.layout {
            _ if self.wiring().is_board => Hardware::Board(self.source),
            Some(layout) => Hardware::Layout(self.source, layout),
            None if self.on_spi => Hardware::ChipOnSpi(self.source),
            None => Hardware::Chip(self.source),
        }
    }

    pub fn driver(&self, bus: &Bus, chips: &[Chip], flavor: Flavor) -> Box<dyn Driver> {
        self.constructors[flavor as usize](bus, chips)
    }

    pub fn wiring(&self) -> &Wiring {
        self.wiring.get_or_init(|| {
            let source = if self.source.ends_with(".toml") {
                Source::Path(self.source.into())
            } else {
                Source::BuiltIn(self.source.into())
            };
            match load(&source).unwrap().device {
                Device::Board(board) => Wiring::of_board(&board),
                Device::Chip(chip) if self.on_spi => {
                    Wiring::of_chip(&chip.on_spi().unwrap(), self.layout)
                }
                Device::Chip(chip) => Wiring::of_chip(&chip, self.layout),
            }
        })
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notes = [
            Some(self.source),
            self.on_spi.then_some("on SPI"),
            self.layout,
            self.double_buffered.then_some("double-buffered"),
        ];
        f.write_str(&notes.into_iter().flatten().collect::<Vec<_>>().join(" "))
    }
}

impl Wiring {
    fn of_chip(chip: &model::Chip, layout: Option<&str>) -> Self {
        let layout = chip
            .layouts
            .iter()
            .find(|candidate| Some(candidate.about.name.as_str()) == layout);
        let shape = layout.map_or(&chip.matrix.as_ref().unwrap().shape, |layout| &layout.shape);
        let pixels: Vec<_> = shape
            .leds()
            .map(|led| vec![Wire { part: 0, led }])
            .collect();
        let values = layout.map_or(&[][..], |layout| &layout.values);
        let part = Part::new(chip, values, &[], 0, &pixels);
        Self::new(false, vec![part], shape.cs.len(), &pixels)
    }

    fn of_board(board: &model::Board) -> Self {
        let parts = board.parts.iter().enumerate().map(|(number, part)| {
            let of_layout = part.layout.map_or(&[][..], |id| &part.chip[id].values);
            let values = [of_layout, &part.values].concat();
            Part::new(&part.chip, &values, &part.fills, number, &board.pixels)
        });
        Self::new(true, parts.collect(), board.width.into(), &board.pixels)
    }

    fn new(is_board: bool, parts: Vec<Part>, width: usize, pixels: &[Vec<Wire>]) -> Self {
        let locate = |&Wire { part, led }: &Wire| {
            let led = Led::new(led.sw, led.cs);
            (part, position(parts[part].leds(), led).unwrap())
        };
        let pixels: Vec<_> = pixels
            .iter()
            .map(|wires| wires.iter().map(locate).collect())
            .collect();
        Self {
            is_board,
            width,
            height: pixels.len() / width,
            pixels,
            parts,
        }
    }
}

impl Part {
    fn new(
        chip: &model::Chip,
        values: &[Assignment],
        fills: &[(PlaneId, u8)],
        number: usize,
        pixels: &[Vec<Wire>],
    ) -> Self {
        let wires = pixels.iter().flat_map(|wires| wires.iter().enumerate());
        let wires = wires.filter(|(_, wire)| wire.part == number);
        let wires: HashMap<_, _> = wires.map(|(position, wire)| (wire.led, position)).collect();
        let slots = chip.planes.iter().map(|plane| {
            let mut cells: Vec<_> = plane.cells().collect();
            cells.sort_by_key(|&(led, _)| led);
            let mut owners = HashMap::new();
            let slots = cells
                .into_iter()
                .enumerate()
                .map(|(position, (led, cell))| Slot {
                    led: Led::new(led.sw, led.cs),
                    cell,
                    owner: *owners
                        .entry((cell.page, cell.address, cell.shift))
                        .or_insert(position),
                    wire: wires.get(&led).copied(),
                });
            slots.collect()
        });
        Self {
            chip: chip.clone(),
            values: [&chip.init.values, values].concat(),
            fills: [&chip.init.fills, fills].concat(),
            brightness: chip.plane_with(Role::Brightness).unwrap(),
            slots: slots.collect(),
        }
    }

    /// The slots of the brightness plane.
    pub fn leds(&self) -> &[Slot] {
        &self.slots[self.brightness.0]
    }

    /// Where the picture is stored, and the registers that make the chip show it.
    pub fn picture_blocks(&self, double_buffered: bool) -> Vec<Block> {
        let chip = &self.chip;
        let plane = &chip[self.brightness];
        let mut blocks = Vec::new();
        for frame in 0..=u8::from(double_buffered) {
            let offset = frame * plane.segments[0].stride;
            for (page, addresses) in
                plane.extents(plane.write_holes.unwrap_or(Holes::WithinSegments))
            {
                let addresses = addresses.start() + offset..=addresses.end() + offset;
                blocks.push((chip.page_value(page, frame.into()), addresses));
            }
        }
        let frames = chip.frames.as_ref().filter(|_| double_buffered);
        let flip = frames.map(|frames| frames.show.register);
        for register in chip.latch_of(self.brightness).into_iter().chain(flip) {
            let at = chip.register_location(register, 0);
            blocks.push((at.page, at.address..=at.address));
        }
        blocks
    }

    /// Whether the chip's start-up has a wait.
    pub fn waits(&self) -> bool {
        let mut steps = self.chip.init.steps.iter();
        self.chip.init.wait_us != 0 || steps.any(|step| matches!(step, model::Step::Wait(_)))
    }

    /// Whether an LED has more than 8 bits.
    pub fn is_deep(&self) -> bool {
        self.chip[self.brightness].width.is_some()
    }

    /// How many bytes of the picture belong together, and so must be in one message.
    pub fn group_len(&self) -> usize {
        self.chip[self.brightness].packing().group_len().into()
    }

    /// A random one of the codes that a plane takes.
    pub fn code(&self, plane: PlaneId, random: &mut fastrand::Rng) -> u16 {
        let plane = &self.chip[plane];
        match plane.values {
            Some(id) => random.choice(&self.chip[id].values).unwrap().codes[0] as u16,
            None if plane.width.is_some() => random.u16(..) >> (16 - plane.value_bits()),
            None => ((random.u8(..) >> (8 - plane.value_bits())) * plane.on.unwrap_or(1)).into(),
        }
    }
}

/// The position of an LED among `slots`.
pub fn position(slots: &[Slot], led: Led) -> Option<usize> {
    slots.binary_search_by_key(&led, |slot| slot.led).ok()
}
