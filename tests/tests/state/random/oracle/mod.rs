//! What the manual promises, worked out from the description alone.
//!
//! The oracle keeps what was asked for, and never what was sent: it has no pages, no plan and no
//! copy of the chips. Where the manual promises nothing, such as single LEDs after a power loss, it
//! has no value.

mod chip;
mod picture;
mod settings;
mod writes;

pub use chip::Wanted;
pub use picture::Drawing;
pub use settings::Settings;
pub use writes::Writes;

use super::subject::Wiring;

pub struct Oracle {
    pub chips: Vec<Wanted>,
    pub drawing: Drawing,
    /// The power cap in microamps.
    pub cap: Option<f64>,
    pub max_write: usize,
    pub sdb_high: bool,
    /// The number of frames that were streamed so far.
    pub streamed: u16,
}

impl Oracle {
    pub fn new(wiring: &'static Wiring) -> Self {
        Self {
            chips: wiring.parts.iter().map(Wanted::new).collect(),
            drawing: Drawing::new(wiring),
            cap: None,
            max_write: usize::MAX,
            sdb_high: true,
            streamed: 0,
        }
    }

    /// What each LED is to be sent, in steps of an 8-bit one, before any cap and rounding down.
    pub fn levels(&self) -> Vec<Vec<f64>> {
        let chips = self.chips.iter().enumerate();
        let levels = chips.map(|(part, wanted)| self.drawing.levels(part, wanted.settings.width()));
        levels.collect()
    }

    /// The most that the picture can draw, with its dimmable LEDs at `factor` of their levels.
    pub fn most_microamps(&self, factor: f64) -> f64 {
        let chips = self.chips.iter().zip(self.levels());
        let chips = chips.map(|(wanted, levels)| {
            let leds = wanted.part.leds();
            let level = |at: usize| levels[at] * if leds[at].cell.bits == 1 { 1.0 } else { factor };
            let quiescent = wanted.part.chip.current.as_ref().unwrap().quiescent_ua;
            f64::from(quiescent) + wanted.settings.load(leds, wanted.highest_scaling(), level)
        });
        chips.sum()
    }

    pub fn any(&self, test: impl Fn(&Wanted) -> bool) -> bool {
        self.chips.iter().any(test)
    }
}
