//! What each address of a chip holds, worked out once from its description.
//!
//! All pages are laid out in one array, in blocks of 256 addresses, and an [`Offset`] is an index
//! into it. The first block holds the addresses that need no page. For a chip with pages 0 and 2:
//!
//! ```text
//! offset   0..256     256..512   512..768
//! holds    shared     page 0     page 2
//! ```

use is31fl_codegen::model::{Cell, Chip, Effect, Holes, Location, PageId, PlaneId, RegisterId};

use super::cells::{CellTable, CellsByLed, Offset, PlacedCell};
use super::modelled::Modelled;
use super::slot::{LedByte, RegisterByte, Slot};

/// A chip's description, with what each of its addresses holds.
#[derive(Debug)]
pub struct Map {
    pub chip: Chip,
    /// Every value of the page selector, sorted.
    pub pages: Vec<u8>,
    pub slots: Vec<Slot>,
    /// For each slot, whether it takes effect only through a latch.
    pub latched: Vec<bool>,
    pub(super) cells: CellTable,
    pub(super) modelled: Modelled,
}

impl Map {
    pub fn new(chip: Chip) -> Self {
        let mut pages = Vec::new();
        for page in &chip.pages {
            let (count, stride) = page
                .repeat
                .map_or((1, 0), |repeat| (repeat.count, repeat.stride));
            pages.extend((0..count).map(|instance| page.value + instance as u8 * stride));
        }
        pages.sort_unstable();
        let mut map = Self {
            slots: vec![Slot::Reserved; 256 * (pages.len() + 1)],
            latched: Vec::new(),
            cells: CellTable::default(),
            modelled: Modelled::of(&chip),
            pages,
            chip,
        };
        map.cells = map.cell_table();
        map.place_registers();
        for plane in map.chip.own_plane_ids().collect::<Vec<_>>() {
            map.place_plane(plane);
        }
        map.latched = (0..map.slots.len())
            .map(|offset| {
                map.chip
                    .register_ids()
                    .any(|latch| map.latches(latch, offset))
            })
            .collect();
        map
    }

    fn cell_table(&self) -> CellTable {
        let planes = self.chip.plane_ids().map(|plane| {
            let instances = 0..self.chip.plane_count(plane);
            instances
                .map(|instance| self.cells_by_led(plane, instance))
                .collect()
        });
        CellTable(planes.collect())
    }

    fn cells_by_led(&self, plane: PlaneId, instance: u16) -> CellsByLed {
        let mut cells = CellsByLed::new();
        for (led, cell) in self.chip[plane].places() {
            cells
                .entry(led)
                .or_default()
                .push(self.place_cell(cell, instance));
        }
        cells
    }

    pub(super) fn place_cell(&self, cell: Cell, instance: u16) -> PlacedCell {
        let cell = cell.in_instance(instance);
        let shares = cell
            .shares()
            .map(|share| (self.plane_offset(cell.page, share.address, instance), share));
        PlacedCell {
            cell,
            shares: shares.collect(),
        }
    }

    fn place_registers(&mut self) {
        for id in self.chip.register_ids() {
            for instance in 0..self.chip.register_count(id) {
                let first = self.register_offset(id, instance);
                for byte in 0..usize::from(self.chip[id].size) {
                    self.slots[first + byte] = Slot::Register(RegisterByte { id, instance, byte });
                }
            }
        }
    }

    fn place_plane(&mut self, plane: PlaneId) {
        let mut cells = Vec::new();
        for (led, cell) in self.chip[plane].places() {
            cells.extend(cell.addresses().map(|address| (led, cell, address)));
        }
        let (_, stride) = self.chip.plane_stride(plane);
        let holes = self.chip[plane].write_holes.unwrap_or(Holes::All);
        let extents = self.chip[plane].extents(holes);
        for instance in 0..self.chip.plane_count(plane) {
            let displacement = (u16::from(stride) * instance) as u8;
            for &(led, cell, address) in &cells {
                let cell = cell.in_instance(instance);
                let address = address + displacement;
                let offset = self.plane_offset(cell.page, address, instance);
                let placed = self.place_cell(cell, instance);
                match &mut self.slots[offset] {
                    Slot::Leds(byte) => {
                        byte.leds.push((led, cell));
                        byte.cells.push(placed);
                    }
                    slot => {
                        *slot = Slot::Leds(LedByte {
                            plane,
                            instance,
                            address,
                            leds: vec![(led, cell)],
                            cells: vec![placed],
                            register: slot.register(),
                        })
                    }
                }
            }
            for (page, addresses) in &extents {
                let first = self.plane_offset(*page, addresses.start() + displacement, instance);
                for slot in &mut self.slots[first..first + addresses.len()] {
                    if matches!(slot, Slot::Reserved) {
                        *slot = Slot::Hole(plane, instance);
                    }
                }
            }
        }
    }

    /// Returns whether a write to `latch` applies the byte at `offset`.
    pub fn latches(&self, latch: RegisterId, offset: Offset) -> bool {
        let Some(Effect::Latch {
            registers, planes, ..
        }) = &self.chip[latch].effect
        else {
            return false;
        };
        match &self.slots[offset] {
            Slot::Register(byte) => registers.contains(&byte.id),
            Slot::Leds(byte) => planes.contains(&byte.plane),
            Slot::Reserved | Slot::Hole(..) => false,
        }
    }

    /// Returns the offset that `address` reaches while `page` is selected, or `None` if the chip
    /// has no such page.
    pub fn resolve(&self, page: Option<u8>, address: u8) -> Option<Offset> {
        let shared = usize::from(address);
        match self.slots[shared] {
            Slot::Reserved | Slot::Hole(..) => self.offset(Location { page, address }),
            _ => Some(shared),
        }
    }

    fn offset(&self, location: Location) -> Option<Offset> {
        let block = match location.page {
            Some(page) => 1 + self.pages.binary_search(&page).ok()?,
            None => 0,
        };
        Some(256 * block + usize::from(location.address))
    }

    /// Returns the offset of a register's first byte. A register that does not repeat ignores
    /// `instance`.
    pub fn register_offset(&self, id: RegisterId, instance: u16) -> Offset {
        self.offset(self.chip.register_location(id, instance))
            .expect("a register is on one of the chip's pages")
    }

    pub fn cell_offset(&self, cell: Cell, instance: u16) -> Offset {
        self.plane_offset(cell.page, cell.in_instance(instance).address, instance)
    }

    /// Returns the offset of a byte of a plane. `instance` only picks the page, so `address` must
    /// already be the address within that instance.
    pub fn plane_offset(&self, page: Option<PageId>, address: u8, instance: u16) -> Offset {
        let page = self.chip.page_value(page, instance);
        self.offset(Location { page, address })
            .expect("a plane is on one of the chip's pages")
    }
}
