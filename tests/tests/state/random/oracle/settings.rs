//! The values of one chip's registers, and what the description makes of them.

use is31fl_codegen::model::{
    self, Assignment, ByField, Chip, Condition, CurrentSource, Factor, FieldKind, FieldRef,
    RegisterId, Rule, Scan,
};

use crate::random::driver::RESISTOR;
use crate::random::subject::Slot;

#[derive(Clone)]
pub struct Settings {
    chip: &'static Chip,
    /// The registers, each with the value of each of its instances.
    pub values: Vec<Vec<u32>>,
}

impl Settings {
    /// The reset values, with `values` on top.
    pub fn new(chip: &'static Chip, values: &[Assignment]) -> Self {
        Self::from_fn(chip, |id, _| chip.value_with(id, values))
    }

    pub fn from_fn(chip: &'static Chip, value: impl Fn(RegisterId, u16) -> u32) -> Self {
        let instances = |id| {
            (0..chip.register_count(id))
                .map(|instance| value(id, instance))
                .collect()
        };
        Self {
            chip,
            values: chip.register_ids().map(instances).collect(),
        }
    }

    pub fn field(&self, field: FieldRef) -> u32 {
        self.chip[field].extract(self.values[field.register.0][0])
    }

    pub fn hold(&self, conditions: &[Condition]) -> bool {
        conditions
            .iter()
            .all(|condition| condition.accepts(self.field(condition.field)))
    }

    /// A number of the description that may depend on a field.
    pub fn figure<T: Copy>(&self, figure: &ByField<T>) -> T {
        match figure {
            ByField::Fixed(figure) => *figure,
            ByField::Table { field, entries } => {
                let FieldKind::Enum(id) = self.chip[*field].kind else {
                    unreachable!()
                };
                let mut values = self.chip[id].values.iter();
                entries[values
                    .position(|value| value.codes.contains(&self.field(*field)))
                    .unwrap()]
            }
        }
    }

    /// Whether a rule's conditions hold in one instance of its repeated registers.
    pub fn meet(&self, rule: &Rule, instance: usize) -> bool {
        rule.forbid.iter().all(|condition| {
            let values = &self.values[condition.field.register.0];
            let value = values[instance.min(values.len() - 1)];
            condition.accepts(self.chip[condition.field].extract(value))
        })
    }

    /// Whether the conditions of any chosen rule hold, in any instance.
    pub fn meet_any(&self, chosen: impl Fn(&Rule) -> bool) -> bool {
        let instances = self.values.iter().map(Vec::len).max().unwrap_or(0);
        let mut rules = self.chip.rules.iter().filter(|rule| chosen(rule));
        rules.any(|rule| (0..instances).any(|instance| self.meet(rule, instance)))
    }

    /// Whether the chip lights LEDs by itself, as time goes by.
    pub fn animate(&self) -> bool {
        let playback = self.chip.playback();
        playback.is_some_and(|playback| self.hold(&playback.when))
            || self.fade_or_listen()
            || self
                .chip
                .breathing
                .as_ref()
                .is_some_and(|breathing| self.hold(&breathing.when))
    }

    /// Whether the chip may show a frame other than the one that is chosen.
    fn fade_or_listen(&self) -> bool {
        let fade = self.chip.frames.iter().flat_map(|frames| &frames.fade);
        let audio = self.chip.audio.iter().flat_map(|audio| &audio.frames);
        (fade
            .map(|fade| &fade.when)
            .chain(audio.map(|frames| &frames.when)))
        .any(|when| self.hold(when))
    }

    /// The bits of a dimmable LED that count.
    pub fn width(&self) -> u8 {
        let width = self
            .chip
            .planes
            .iter()
            .find_map(|plane| plane.width.as_ref());
        width.map_or(8, |width| self.figure(width))
    }

    /// The steps of an 8-bit LED that a code of the brightness plane stands for.
    pub fn steps(&self, slot: &Slot, code: u16) -> f64 {
        let code = u32::from(code);
        let width = self.width();
        let counted = match slot.cell.packing {
            model::Packing::Pairs => code >> (12 - width),
            _ => code % (1 << width),
        };
        f64::from(counted) / f64::from(1 << (width - 8))
    }

    pub fn share_brightness(&self) -> bool {
        let shared = self.chip.frames.as_ref().and_then(|frames| frames.shared);
        shared.is_some_and(|field| self.field(field) != 0)
    }

    /// Whether nothing keeps the picture dark, or takes its place.
    pub fn shine(&self) -> bool {
        let matrix = self.chip.matrix.as_ref().unwrap();
        let is_on = |field: FieldRef| {
            let mut values = self.values[field.register.0].iter();
            values.all(|&value| self.chip[field].extract(value) != 0)
        };
        let mut bars = self.chip.audio.iter().flat_map(|audio| &audio.bars);
        self.hold(&matrix.running)
            && matrix
                .dimmers
                .iter()
                .chain(&matrix.switches)
                .all(|&field| is_on(field))
            && !bars.any(|bars| self.hold(&bars.when))
            && !(self.chip.stored_frames.is_some() && self.animate())
    }

    /// For each LED: `None` if it is not scanned, else whether it shares its sink.
    pub fn scanned(&self, leds: &[Slot]) -> Vec<Option<bool>> {
        let scans = &self.chip.matrix.as_ref().unwrap().scans;
        let active: Vec<&Scan> = scans.iter().filter(|scan| self.hold(&scan.when)).collect();
        let scan = |slot: &Slot| {
            let led = model::Led {
                sw: slot.led.sw,
                cs: slot.led.cs,
            };
            let scan = active.iter().find(|scan| scan.shape.contains(led));
            scan.map(|scan| scan.together)
                .or(scans.is_empty().then_some(false))
        };
        leds.iter().map(scan).collect()
    }

    /// The microamps of the LEDs at `level`, if all were enabled and had this scaling.
    pub fn load(&self, leds: &[Slot], scaling: u16, level: impl Fn(usize) -> f64) -> f64 {
        let current = self.chip.current.as_ref().unwrap();
        let source = match current.source {
            CurrentSource::Fixed { microamps } => f64::from(microamps),
            CurrentSource::Resistor { reference_mv } => {
                f64::from(reference_mv) * 1000.0 / f64::from(RESISTOR.get())
            }
        };
        let factors = current.peak.iter().chain(&current.duty).map(|factor| {
            let (above, below) = match factor {
                Factor::Ratio(ratio) => (
                    self.figure(ratio).numerator.into(),
                    self.figure(ratio).denominator,
                ),
                Factor::Field { field, over } => (self.field(*field), *over),
                Factor::Scaling { over } => (scaling.into(), *over),
            };
            f64::from(above) / f64::from(below)
        });
        let mut alone = 0.0;
        let mut sinks = [0.0; 256];
        for (at, scan) in self.scanned(leds).into_iter().enumerate() {
            let sink = &mut sinks[usize::from(leds[at].led.cs)];
            match scan {
                Some(true) => *sink = level(at).max(*sink),
                Some(false) => alone += level(at),
                None => {}
            }
        }
        let steps = alone + sinks.iter().sum::<f64>();
        source * factors.product::<f64>() * steps / f64::from(current.full_scale)
    }
}
