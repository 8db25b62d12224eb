//! What calls return.

use is31fl_tests::{Verdict, ensure};

use super::calls::{Answer, Call, ChipCall, PlaneCall, RegisterCall};
use super::checker::Checker;
use super::during::ROUNDING;
use super::subject::position;

impl Checker {
    pub fn check_answer(&self, call: &Call, answer: &Answer) -> Verdict {
        let settled = !self.oracle.any(|wanted| wanted.in_doubt);
        match (call, answer) {
            (Call::TestLeds, &Answer::Number(faults)) if settled => {
                ensure!(faults == 0, "{faults} faults among good LEDs")
            }
            (Call::SupplyCurrent, &Answer::Number(estimate)) => {
                let most = self.oracle.most_microamps(1.0);
                ensure!(
                    f64::from(estimate) <= most * 1.001 + ROUNDING,
                    "{estimate} µA, of at most {most:.0}"
                );
                if self.unchanged && self.shows_only_the_picture() {
                    let drawn = self.runner.microamps();
                    ensure!(
                        f64::from(estimate) + ROUNDING >= drawn,
                        "{estimate} µA, but the chips draw {drawn:.0}"
                    );
                }
            }
            (
                &Call::Chip(part, ChipCall::Register(id, instance, RegisterCall::Read)),
                &Answer::Number(value),
            ) => {
                let held = self.runner.settings(part).values[id.0][usize::from(instance)];
                ensure!(
                    value == held || !self.runner.parts[part].chip[id].is_setting(),
                    "read {value:#X}, not {held:#X}"
                );
            }
            (
                &Call::Chip(part, ChipCall::Plane(id, instance, PlaneCall::Read(led, len))),
                Answer::Codes(codes),
            ) if settled => {
                let first = position(&self.runner.parts[part].slots[id.0], led).unwrap();
                let held = &mut self.runner.plane(part, id, instance)[first..][..len];
                if self.runner.parts[part].chip[id].on.is_some() {
                    held.iter_mut().for_each(|code| *code = (*code).min(1));
                }
                ensure!(codes == held, "read {codes:?}, not {held:?}");
            }
            _ => {}
        }
        Ok(())
    }
}
