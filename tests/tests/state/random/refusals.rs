//! Every error but a bus error needs a reason that the oracle knows of.

use is31fl::Error;
use is31fl_codegen::model::Chip;
use is31fl_tests::{Verdict, ensure};

use super::calls::{Call, ChipCall, PlaneCall};
use super::checker::Checker;
use super::oracle::{Wanted, Writes};
use super::runner::Record;
use super::subject::Slot;

impl Checker {
    /// Whether the call was refused, so that it must have changed nothing.
    pub fn check_refusal(
        &mut self,
        call: &Call,
        record: &Record,
        writes: Option<&Writes>,
    ) -> Verdict<bool> {
        let oracle = &self.oracle;
        let concerned = match *call {
            Call::Chip(part, _) => &oracle.chips[part..=part],
            _ => &oracle.chips,
        };
        let any = |test: &dyn Fn(&Wanted) -> bool| concerned.iter().any(test);
        let forbidden = writes.is_some_and(|writes| writes.forbidden);
        let unbalanced = matches!(*call, Call::WhiteBalance(shares)
            if any(&|wanted| wanted.cannot_balance(oracle.drawing.colors.map(|color| shares[color]))));
        let error = match record.outcome {
            Some(Err(Error::Bus(_)) | Ok(_)) | None => {
                ensure!(!forbidden && !unbalanced, "it should have been refused");
                return Ok(false);
            }
            Some(Err(error)) => error,
        };
        let longest = concerned
            .iter()
            .map(|wanted| wanted.part.group_len())
            .max()
            .unwrap();
        // Whether the error has a reason, and whether it has to come before any message.
        let (justified, silent) = match (error, call) {
            (Error::ShutDown, _) => {
                let is_deaf =
                    |wanted: &Wanted| wanted.part.chip.sdb.is_some_and(|sdb| sdb.ignores_bus);
                (!oracle.sdb_high && any(&is_deaf), true)
            }
            (_, Call::WhiteBalance(_)) => (unbalanced, true),
            // To find out, the driver may ask the chip.
            (
                Error::Forbidden(_),
                &Call::Chip(part, ChipCall::Plane(plane, _, PlaneCall::Read(..))),
            ) => {
                let needs = &concerned[0].part.chip[plane].read_needs;
                (
                    record.lost.is_some()
                        || any(&|wanted| wanted.in_doubt || !wanted.settings.hold(needs))
                        || !self.runner.settings(part).hold(needs),
                    false,
                )
            }
            (Error::Forbidden(_), Call::TestLeds | Call::Chip(_, ChipCall::TestLeds)) => {
                (!oracle.sdb_high || any(&Wanted::is_unscaled), false)
            }
            (Error::Forbidden(_), Call::Flush | Call::Step(_) | Call::Restore) => {
                let shares = any(&|wanted| wanted.settings.share_brightness());
                (self.subject.double_buffered && shares, true)
            }
            (Error::Forbidden(_), _) => (forbidden, true),
            (
                Error::SharedByte,
                &Call::Chip(_, ChipCall::Plane(plane, _, PlaneCall::Write(..))),
            ) => {
                let slots = &concerned[0].part.slots[plane.0];
                let byte = |slot: &&Slot| (slot.cell.page, slot.cell.addresses());
                let (inside, outside): (Vec<_>, Vec<_>) = slots
                    .iter()
                    .partition(|slot| self.runner.context.codes.contains_key(&slot.led));
                let splits = inside
                    .iter()
                    .any(|one| outside.iter().any(|other| byte(one) == byte(other)));
                (
                    splits && !concerned[0].part.chip[plane].is_always_readable(),
                    true,
                )
            }
            (Error::OutOfRange(_), &Call::Step(budget)) => (
                any(&|wanted| budget < page_change(&wanted.part.chip) + 2 + longest),
                false,
            ),
            (Error::StartupUnfinished, Call::Flush | Call::Step(_) | Call::TestLeds) => (
                any(&|wanted| wanted.starting) && any(&|wanted| wanted.part.waits()),
                false,
            ),
            (Error::OverBudget, _) => (
                oracle
                    .cap
                    .is_some_and(|cap| oracle.most_microamps(0.0) > cap - 1.0),
                false,
            ),
            _ => (false, true),
        };
        ensure!(justified, "{error:?} has no reason");
        ensure!(
            !silent || record.messages.is_empty(),
            "{error:?}, yet it used the bus"
        );
        // The start-up may have begun before the picture was found to be too bright.
        if (error, call) == (Error::OverBudget, &Call::Restore) {
            for wanted in &mut self.oracle.chips {
                wanted.forget_singles();
                wanted.starting = true;
            }
            self.unchanged = false;
        }
        Ok(true)
    }
}

/// The bus bytes that a page change takes.
fn page_change(chip: &Chip) -> usize {
    chip.paging
        .map_or(0, |paging| if paging.unlock.is_some() { 6 } else { 3 })
}
