//! A chip's script: every write that the chip may be due, in the order in which they go out.
//!
//! The runtime has no separate code for `init`, `restore`, `refresh` and `flush`. Each of them sets
//! some `Due` flags, and the runtime then goes once through the script and takes the steps that one
//! of those flags calls for. This is the script of the IS31FL3218:
//!
//! ```text
//! due                 action        address   purpose
//! Restart             Fill          00        shut down, as `init.steps` says
//! Restart             WriteToReset  17        reset, as `init.steps` says
//! Settings            Fill          13 to 15  fill the enable plane
//! Picture             Picture       01 to 12  send the changed LEDs
//! Restart             Fill          16        latch, so that no old picture shows
//! Settings            Copy          00        run again
//! Settings or Latch   Fill          16        latch
//! ```
//!
//! `init` takes all seven steps, and a flush takes the fourth and the last. `Script::new` adds the
//! steps in the order that `model::Init` promises.

mod fills;
mod picture;
mod settings;

use std::ops::Range;

pub use picture::gated_latches;

use super::frame::FrameRegion;
use super::slots::Slots;
use super::step::{Action, Due, ScriptStep, constant_writes, trigger, wait};
use crate::model::{ByField, Chip, Led, Startup, Step};

/// The contents of the runtime's `Script`.
#[derive(Default, PartialEq)]
pub struct Script {
    pub steps: Vec<ScriptStep>,
    /// The driver's copies after `init`.
    pub startup: Vec<u8>,
    /// A table that `FillUnevenly` and `Open` steps point into with their `byte`.
    pub spreads: Vec<u8>,
    /// The steps that open gates and write the registers behind them.
    pub gated: Range<usize>,
}

/// A script in the making. Each of its methods appends one stage.
struct Builder<'a> {
    chip: &'a Chip,
    slots: &'a Slots<'a>,
    script: Script,
}

impl Script {
    /// Plans the script of a chip that starts with `startup` and enables only its fitted LEDs.
    pub fn new(
        chip: &Chip,
        slots: &Slots,
        startup: &Startup,
        is_fitted: impl Fn(Led) -> bool,
    ) -> Self {
        let mut builder = Builder {
            chip,
            slots,
            script: Self {
                startup: slots.contents(Some(startup)),
                ..Self::default()
            },
        };
        let region = FrameRegion::new(chip, 0);
        builder.darken();
        builder.write_settings();
        builder.fill_planes(&is_fitted);
        if let Some(region) = &region {
            builder.send_picture(region);
        }
        builder.let_run();
        builder.latch_ungated();
        builder.latch_gated();

        let mut script = builder.script;
        // With the picture's page selected, the first flush costs no more than any other.
        if let Some(region) = region.filter(|_| chip.paging.is_some()) {
            let select = ScriptStep::new(&[Due::Settings], Action::Select, region.spans[0].first);
            script.steps.push(select);
        }
        if chip.init.wait_us != 0 {
            script.steps.push(wait(chip.init.wait_us));
        }
        script
    }
}

impl Builder<'_> {
    /// Adds the description's own `init.steps`, which darken a chip in any state.
    fn darken(&mut self) {
        let chip = self.chip;
        let steps = &mut self.script.steps;
        for step in &chip.init.steps {
            match step {
                Step::Write(change) => {
                    let value = chip.value_written(change);
                    for instance in 0..chip.register_count(change.register) {
                        if change.reaches(instance) {
                            steps.extend(constant_writes(chip, change.register, instance, value));
                        }
                    }
                }
                Step::Trigger(id) => steps.extend(trigger(chip, *id, &[Due::Restart])),
                Step::Wait(ByField::Fixed(micros)) => steps.push(wait(*micros)),
                _ => {}
            }
        }
    }

    /// Finds `spreads` in the script's table, or appends them, and returns their index. The result
    /// is `None` if the index does not fit a step's byte.
    fn add_spreads(&mut self, spreads: &[u8]) -> Option<u8> {
        let table = &mut self.script.spreads;
        let known = table
            .windows(spreads.len())
            .position(|known| known == spreads);
        let first = u8::try_from(known.unwrap_or(table.len())).ok()?;
        if known.is_none() {
            table.extend(spreads);
        }
        Some(first)
    }
}
