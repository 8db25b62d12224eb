//! What holds for the messages of every call, whatever state the chips are in.

use is31fl::Error;
use is31fl_tests::{Verdict, ensure, payload};

use super::calls::Call;
use super::checker::Checker;
use super::runner::Record;
use super::subject::{Block, Slot};

impl Checker {
    /// The limits on messages and steps, and that a bus error reaches the caller.
    pub fn check_traffic(&self, call: &Call, record: &Record) -> Verdict {
        let Record {
            outcome, messages, ..
        } = record;
        for message in messages {
            let longest = payload(message).len().max(message.read.len());
            ensure!(longest <= self.oracle.max_write, "too long: {message:02X?}");
        }
        for last in record
            .landings
            .iter()
            .filter(|landing| landing.ends_message && landing.confirmed)
        {
            let part = &self.runner.parts[last.part];
            let goes_on = |Slot { cell, .. }: &Slot| {
                let mut groups = cell
                    .places(part.chip[part.brightness].twins())
                    .map(|place| place.addresses());
                part.chip
                    .page_value(cell.page, 0)
                    .is_none_or(|page| Some(page) == last.page)
                    && groups.any(|group| (*group.start()..*group.end()).contains(&last.address))
            };
            ensure!(
                self.oracle.max_write <= part.group_len()
                    || record.lost.is_some()
                    || self.oracle.chips[last.part].lost
                    || !part.leds().iter().any(goes_on),
                "a message ends within a value: {last:02X?}"
            );
        }
        let bytes: usize = messages.iter().map(|message| message.bus_bytes).sum();
        match *call {
            Call::Step(budget) => ensure!(bytes <= budget, "a step took {bytes} bytes"),
            Call::Refresh | Call::Brightness(_) => ensure!(bytes == 0, "it used the bus"),
            _ => {}
        }
        let failed = messages.iter().position(|message| message.error.is_some());
        if let Some(result) = outcome {
            let reported = matches!(result, Err(Error::Bus(_)));
            ensure!(
                reported == failed.is_some(),
                "{result:?}, and the failed message is {failed:?}"
            );
            if let Err(Error::Bus(error)) = result {
                let first = messages.iter().find_map(|message| message.error);
                ensure!(first == Some(*error), "{error:?} is not the first error");
            }
        }
        // Only a board tries again.
        let parts = self.runner.parts.len();
        ensure!(
            !call.flushes()
                || parts > 1
                || failed.is_none_or(|position| position + 1 == messages.len()),
            "it went on with a chip after its bus error"
        );
        Ok(())
    }

    /// While a program only draws, a flush writes nothing but the picture, whatever is cut short.
    pub fn check_only_picture_written(&mut self, call: &Call, record: &Record) -> Verdict {
        if !call.concerns_only_the_picture() {
            self.only_picture_due.fill(false);
        }
        // On a board, a chip that has failed may get its settings again.
        if self.runner.parts.len() > 1 {
            for message in record
                .messages
                .iter()
                .filter(|message| message.error.is_some())
            {
                self.only_picture_due[self.runner.rig.board.part_at(message.address)] = false;
            }
        }
        // Under a cap or beside other chips, a flip may be taken back by writing the settings
        // again.
        let may_flip_back = self.oracle.cap.is_some() || self.runner.parts.len() > 1;
        if self.subject.double_buffered && may_flip_back {
            return Ok(());
        }
        for (number, part) in self.runner.parts.iter().enumerate() {
            let landings = record.landings.iter();
            let landings: Vec<_> = landings.filter(|landing| landing.part == number).collect();
            // A chip that has lost power is on another page than the driver thinks.
            if !self.only_picture_due[number] || record.lost == Some(number) || landings.is_empty()
            {
                continue;
            }
            let blocks = part.picture_blocks(self.subject.double_buffered);
            for landing in landings {
                let contains_landing = |(page, addresses): &Block| {
                    page.is_none_or(|page| Some(page) == landing.page)
                        && addresses.contains(&landing.address)
                };
                ensure!(
                    blocks.iter().any(contains_landing),
                    "no part of the picture: {landing:02X?}"
                );
            }
            self.tally.picture_flushes += 1;
        }
        Ok(())
    }
}
