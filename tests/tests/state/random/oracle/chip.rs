//! What one chip should hold after the next good flush.

use std::collections::BTreeMap;

use is31fl::Led;
use is31fl_codegen::model::{PlaneId, Role};

use super::settings::Settings;
use crate::random::subject::{Part, Slot, position};

pub struct Wanted {
    pub part: &'static Part,
    pub settings: Settings,
    /// The planes, each with its instances.
    planes: Vec<Vec<Instance>>,
    balance: Balance,
    /// The highest scaling that an LED may have been given.
    ceiling: u16,
    /// A start-up was cut short.
    pub starting: bool,
    /// The chip may differ from this in ways that the driver has to put right.
    pub in_doubt: bool,
    /// The chip lost power, and nobody has told the driver.
    pub lost: bool,
    /// The chip has lost power since it was last started, noticed or not.
    pub was_lost: bool,
}

/// One instance of a plane. `None` stands for a value of which nothing is promised.
#[derive(Clone)]
struct Instance {
    fill: Option<u16>,
    /// Each LED's value, once single ones were written.
    singles: Option<Vec<Option<u16>>>,
    /// The last fill was a start-up's, which enables only the fitted LEDs.
    trimmed: bool,
}

/// The white balance.
#[derive(Clone, Copy, PartialEq)]
enum Balance {
    None,
    /// The share of each of a pixel's wires.
    Shares([u8; 3]),
    /// The colour order has changed since the shares were set.
    Unsure,
}

impl Wanted {
    pub fn new(part: &'static Part) -> Self {
        let mut wanted = Self {
            part,
            settings: Settings::new(&part.chip, &[]),
            planes: Vec::new(),
            balance: Balance::None,
            ceiling: 0,
            starting: false,
            in_doubt: true,
            lost: false,
            was_lost: false,
        };
        wanted.reset();
        wanted
    }

    pub fn reset(&mut self) {
        let chip = &self.part.chip;
        self.settings = Settings::new(chip, &[]);
        let contents = |id: PlaneId| Instance {
            fill: chip[id].reset.map(u16::from),
            singles: None,
            trimmed: false,
        };
        let planes = chip
            .plane_ids()
            .map(|id| vec![contents(id); chip.plane_count(id).into()]);
        self.planes = planes.collect();
    }

    pub fn init(&mut self) {
        let Part {
            chip,
            values,
            fills,
            ..
        } = self.part;
        self.settings = Settings::new(chip, values);
        for id in chip.plane_ids() {
            let named = fills.iter().rfind(|fill| fill.0 == id).map(|fill| fill.1);
            for instance in 0..chip.plane_count(id) {
                self.fill(id, instance, named.or(chip[id].reset).unwrap_or(0).into());
            }
        }
        self.restore();
    }

    pub fn restore(&mut self) {
        for contents in self.planes.iter_mut().flatten() {
            contents.singles = None;
            contents.trimmed = true;
        }
        self.in_doubt = true;
        self.lost = false;
        self.was_lost = false;
    }

    /// Gives up the values of single LEDs, after a power loss or a reset that may have happened.
    pub fn forget_singles(&mut self) {
        let planes = self.planes.iter_mut().flatten();
        planes
            .filter_map(|contents| contents.singles.as_mut())
            .for_each(|singles| singles.fill(None));
        self.in_doubt = true;
    }

    pub fn fill(&mut self, plane: PlaneId, instance: u16, code: u16) {
        let mut contents = Instance {
            fill: Some(code),
            singles: None,
            trimmed: false,
        };
        match self.part.chip[plane].role {
            Some(Role::Scaling) => {
                self.balance = Balance::None;
                self.ceiling = code;
            }
            // A frame that is filled with light counts as stored.
            Some(Role::Brightness) if code != 0 => {
                let value = (!self.lost && !self.starting).then_some(code);
                contents.fill = None;
                contents.singles = Some(vec![value; self.part.leds().len()]);
            }
            _ => {}
        }
        self.planes[plane.0][usize::from(instance)] = contents;
    }

    /// A fill that failed leaves the old one, but nothing can bring back single LEDs.
    pub fn fail_fill(&mut self, plane: PlaneId, instance: u16, code: u16) {
        self.raise_ceiling(plane, code);
        if let Some(singles) = &mut self.planes[plane.0][usize::from(instance)].singles {
            singles.fill(None);
        }
    }

    pub fn write(
        &mut self,
        plane: PlaneId,
        instance: u16,
        codes: &BTreeMap<Led, u16>,
        succeeded: bool,
    ) {
        let slots = &self.part.slots[plane.0];
        let was_single = self.planes[plane.0][usize::from(instance)]
            .singles
            .is_some();
        let kept = |slot| {
            self.expected(plane, instance, slot)
                .filter(|_| was_single || !self.in_doubt)
        };
        let mut singles: Vec<_> = slots.iter().map(kept).collect();
        let stays = succeeded && !self.lost && !self.starting;
        for (&led, &code) in codes {
            singles[slots[position(slots, led).unwrap()].owner] = stays.then_some(code);
            self.raise_ceiling(plane, code);
        }
        self.planes[plane.0][usize::from(instance)].singles = Some(singles);
    }

    fn raise_ceiling(&mut self, plane: PlaneId, code: u16) {
        if self.part.chip[plane].role == Some(Role::Scaling) {
            self.ceiling = self.ceiling.max(code);
        }
    }

    /// The scaling that the driver's estimate counts for every LED.
    pub fn highest_scaling(&self) -> u16 {
        let chip = &self.part.chip;
        let Some(id) = chip.plane_with(Role::Scaling).and_then(|id| chip[id].field) else {
            return self.ceiling;
        };
        let field = &chip[id];
        let values = &self.settings.values[id.register.0];
        let codes = values.iter().flat_map(|value| {
            field
                .offsets()
                .map(move |at| value >> at & field.max_code())
        });
        codes
            .map(|code| chip.scaling_of(code as u8).into())
            .max()
            .unwrap()
    }

    /// Whether the last fill of the scaling, or a reset, has left it at zero.
    pub fn is_unscaled(&self) -> bool {
        let plane = self.part.chip.plane_with(Role::Scaling);
        plane.is_some_and(|id| self.planes[id.0][0].fill == Some(0))
    }

    /// Whether LEDs that share a scaling byte would need different ones.
    pub fn cannot_balance(&self, shares: [u8; 3]) -> bool {
        let mut by_owner = BTreeMap::new();
        let planes = self.part.chip.plane_with(Role::Scaling).into_iter();
        planes.flat_map(|id| &self.part.slots[id.0]).any(|slot| {
            slot.wire.is_some_and(|wire| {
                *by_owner.entry(slot.owner).or_insert(shares[wire]) != shares[wire]
            })
        })
    }

    pub fn balance(&mut self, shares: [u8; 3]) {
        let plane = self.part.chip.plane_with(Role::Scaling).unwrap();
        self.planes[plane.0][0].singles = None;
        self.balance = Balance::Shares(shares);
    }

    pub fn reorder_colors(&mut self) {
        if self.balance != Balance::None {
            self.balance = Balance::Unsure;
        }
    }

    /// What an LED must hold in one instance of a plane, or `None` if nothing is promised.
    pub fn expected(&self, plane: PlaneId, instance: u16, slot: &Slot) -> Option<u16> {
        let contents = &self.planes[plane.0][usize::from(instance)];
        let role = self.part.chip[plane].role;
        match (role, slot.wire, &contents.singles) {
            (Some(Role::Brightness), None, _) => None,
            (_, _, Some(singles)) => singles[slot.owner],
            (Some(Role::Enable), None, _) => contents.trimmed.then_some(0),
            (Some(Role::Scaling), wire, _) => match self.balance {
                Balance::None => contents.fill,
                Balance::Shares(shares) => Some(share(contents.fill?, shares[wire?])),
                Balance::Unsure => None,
            },
            _ => contents.fill,
        }
    }
}

fn share(fill: u16, share: u8) -> u16 {
    (u32::from(fill) * (u32::from(share) + 1) / 256) as u16
}
