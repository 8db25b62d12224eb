//! Where a driver keeps its copies of a chip's settings.
//!
//! The *copies* are one array of bytes, and a *slot* is an index into it. A *mark* is a byte of flags
//! among the copies, such as "this setting has been written"; the runtime's `Mark` lists the flags.
//!
//! ```text
//! | settings, in address order | marks | mark and fill of each plane | highest scaling | padding |
//! ```
//!
//! A script's step finds its mark in the slot before its own. So a setting that a mark can skip is
//! not among the other settings, but directly after its mark.

mod contents;

use std::collections::BTreeMap;

pub use contents::{AT_RESET, SettingByte};

use crate::model::{Chip, Condition, Effect, Location, PlaneId, RegisterId, Role};

/// Beyond so many bytes of settings, a mark for each would be out of a slot's reach. `modify` then
/// always reads the chip.
const MOST_MARKED: usize = 0x4000;

/// Where the copy of a setting is.
#[derive(Clone, Copy)]
pub struct Slot {
    /// The slot of the first instance's first byte.
    pub first: usize,
    /// The distance from one instance to the next.
    pub stride: usize,
}

pub struct Slots<'a> {
    chip: &'a Chip,
    registers: BTreeMap<RegisterId, Slot>,
    marks: BTreeMap<RegisterId, usize>,
    planes: BTreeMap<PlaneId, usize>,
    /// Whether the chip's `init` resets it.
    resets: bool,
    /// The slot of the highest scaling that any LED was given, which estimates of current use.
    pub highest_scaling: Option<usize>,
    /// The length of the copies in bytes.
    pub len: usize,
}

impl<'a> Slots<'a> {
    pub fn new(chip: &'a Chip) -> Self {
        let settings = || chip.register_ids().filter(|&id| chip[id].is_setting());
        let by_register: Vec<_> = settings()
            .filter(|&id| !is_skippable(chip, id))
            .flat_map(|id| (0..chip.register_count(id)).map(move |instance| (id, instance)))
            .collect();
        // In address order, neighbours go out in one message. That needs even steps between instances.
        let mut by_address = by_register.clone();
        by_address.sort_by_key(|&(id, instance)| sort_key(chip.register_location(id, instance)));
        let (mut registers, mut len) = allocate(chip, &by_address)
            .or_else(|| allocate(chip, &by_register))
            .unwrap_or_default();
        let marks_fit = len <= MOST_MARKED;
        // Each call reserves more bytes, and returns the slot of the first.
        let mut take = |bytes: u16| {
            len += usize::from(bytes);
            len - usize::from(bytes)
        };

        let mut marks = BTreeMap::new();
        for id in settings() {
            if is_skippable(chip, id) {
                marks.insert(id, take(1));
                let first = take(1);
                registers.insert(id, Slot { first, stride: 0 });
            } else if chip[id].access.readable() && marks_fit {
                marks.insert(id, take(chip.register_count(id)));
            }
        }
        // A latch's mark is followed by a one, which its step multiplies by the key.
        for (id, _) in skipped_by_refresh(chip) {
            if !chip[id].is_setting() {
                marks.insert(id, take(2));
            }
        }
        // The first frame is the display's, but any others are cleared.
        let is_filled = |&id: &PlaneId| {
            let is_picture = chip[id].role == Some(Role::Brightness) && chip.plane_count(id) == 1;
            chip[id].access.writable() && !is_picture
        };
        let planes = chip.own_plane_ids().filter(is_filled);
        let planes = planes
            .map(|id| (id, take(2 * chip.plane_count(id))))
            .collect();
        let scaling = chip.plane_with(Role::Scaling);
        let highest_scaling = scaling
            .filter(|&id| chip[id].field.is_none())
            .map(|_| take(1));
        Self {
            chip,
            registers,
            marks,
            planes,
            resets: chip.init_resets(),
            highest_scaling,
            // The length is rounded up to words, which a target copies with the least code.
            len: len.next_multiple_of(4),
        }
    }

    pub fn register(&self, id: RegisterId) -> Option<Slot> {
        self.registers.get(&id).copied()
    }

    /// The slot of the mark of a register's first instance. The other instances' marks follow it.
    pub fn mark(&self, id: RegisterId) -> Option<usize> {
        self.marks.get(&id).copied()
    }

    /// The slot of the mark of a plane's first instance. Its fill follows, then the next instance's
    /// pair.
    pub fn plane(&self, id: PlaneId) -> Option<usize> {
        self.planes.get(&id).copied()
    }

    /// The fill that a restart need not write, because the reset has just left it in the plane. A
    /// plane with a role has none, since it is seldom left at its reset value.
    pub fn skipped_fill(&self, id: PlaneId) -> Option<u8> {
        let plane = &self.chip[id];
        plane.reset.filter(|_| self.resets && plane.role.is_none())
    }
}

/// Whether a setting has a step of its own, which its mark can skip. That is so for one that a
/// refresh may spare, and for a gated one, whose gate a restart need not open if it has its reset
/// value.
pub fn is_skippable(chip: &Chip, id: RegisterId) -> bool {
    let has_reason = !chip[id].needs.is_empty() || is_skipped_by_refresh(chip, id);
    has_reason && chip[id].is_setting() && chip[id].size == 1 && chip.register_count(id) == 1
}

/// The registers that a refresh leaves out while the conditions beside them hold, because a write
/// would start a running animation or breathing pattern over.
pub fn skipped_by_refresh(chip: &Chip) -> Vec<(RegisterId, &[Condition])> {
    let mut skipped = Vec::new();
    if let Some(playback) = chip.playback() {
        skipped.push((playback.start.register, &playback.when[..]));
    }
    if let Some(breathing) = &chip.breathing {
        for id in chip.register_ids() {
            if let Some(Effect::Latch {
                registers, planes, ..
            }) = &chip[id].effect
                && planes.is_empty()
                && breathing
                    .phases
                    .iter()
                    .any(|phase| registers.contains(&phase.register))
            {
                skipped.push((id, &breathing.when[..]));
            }
        }
    }
    // An empty list of conditions always holds, so such a register would never be written.
    skipped.retain(|(id, when)| chip[*id].size == 1 && !when.is_empty());
    skipped
}

pub fn is_skipped_by_refresh(chip: &Chip, id: RegisterId) -> bool {
    skipped_by_refresh(chip)
        .iter()
        .any(|&(skipped, _)| skipped == id)
}

/// The order in which settings are written. Registers that every page has come last, where they
/// need no page change.
pub fn sort_key(location: Location) -> (bool, Location) {
    (location.page.is_none(), location)
}

/// Gives slots to the instances of registers in this `order`, and returns them with their total
/// length. The result is `None` if the instances of some register would be unevenly spaced.
fn allocate(
    chip: &Chip,
    order: &[(RegisterId, u16)],
) -> Option<(BTreeMap<RegisterId, Slot>, usize)> {
    let mut slots = BTreeMap::new();
    let mut next = 0;
    for &(id, instance) in order {
        let slot: &mut Slot = slots.entry(id).or_insert(Slot {
            first: next,
            stride: 0,
        });
        if instance == 1 {
            slot.stride = next - slot.first;
        }
        if slot.first + slot.stride * usize::from(instance) != next {
            return None;
        }
        next += usize::from(chip[id].size);
    }
    Some((slots, next))
}
