//! What each call means for the oracle.

use is31fl::Error;
use is31fl_tests::Verdict;

use super::calls::{Answer, Call, ChipCall, Draw, PlaneCall};
use super::checker::Checker;
use super::oracle::{Wanted, Writes};
use super::runner::Record;

impl Checker {
    /// Tells the oracle of a call that was not refused.
    pub fn follow(&mut self, call: &Call, record: &Record, writes: Option<&Writes>) -> Verdict {
        let oracle = &mut self.oracle;
        let succeeded = matches!(record.outcome, Some(Ok(_)));
        self.unchanged &= match call {
            Call::Refresh
            | Call::Flush
            | Call::Step(_)
            | Call::LendBus(_)
            | Call::MaxWrite(_)
            | Call::SupplyCurrent => true,
            // Nothing is then known of the picture, so under a cap it may have to go dark first.
            Call::Invalidate => oracle.cap.is_none(),
            _ => false,
        };
        let chips = oracle.chips.iter_mut();
        match *call {
            Call::Draw(draw) => {
                oracle.drawing.draw(draw);
                if let Draw::ColorOrder(_) = draw {
                    chips.for_each(Wanted::reorder_colors);
                }
            }
            Call::Gamma(curve) => oracle.drawing.curve = curve,
            Call::Brightness(level) => oracle.drawing.brightness = level,
            Call::Cap(cap) => oracle.cap = cap.map(f64::from),
            Call::MaxWrite(bytes) => oracle.max_write = bytes.max(2),
            Call::Sdb(high) => oracle.sdb_high = high,
            Call::LendBus(page) => self.runner.select_page(page),
            Call::Refresh => chips.for_each(|wanted| wanted.lost = false),
            Call::Init | Call::Restore => {
                for wanted in chips {
                    if *call == Call::Init {
                        wanted.init()
                    } else {
                        wanted.restore()
                    }
                    wanted.starting = !succeeded;
                }
                if *call == Call::Init {
                    oracle.drawing.draw(Draw::Clear);
                }
            }
            Call::WhiteBalance(shares) => chips.for_each(|wanted| {
                wanted.balance(oracle.drawing.colors.map(|color| shares[color]))
            }),
            Call::StoreFrame(frame) => self.follow_frame(frame, record)?,
            Call::StreamFrame if record.outcome != Some(Ok(Answer::Finished(false))) => {
                let part = oracle.chips[0].part;
                let frame = oracle.streamed % part.chip.plane_count(part.brightness);
                oracle.streamed += u16::from(succeeded);
                self.follow_frame(frame, record)?;
            }
            Call::Chip(part, ref call) => {
                let wanted = &mut oracle.chips[part];
                match *call {
                    ChipCall::Init => {
                        wanted.init();
                        wanted.starting |= !succeeded;
                    }
                    ChipCall::Plane(
                        plane,
                        instance,
                        PlaneCall::FillWith(_) | PlaneCall::Set(..) | PlaneCall::Write(..),
                    ) if wanted.part.chip[plane].field.is_none() => {
                        wanted.write(plane, instance, &self.runner.context.codes, succeeded);
                    }
                    _ => {
                        let confirmed = record.landings.iter().filter(|landing| landing.confirmed);
                        let confirmed: Vec<_> = confirmed
                            .map(|landing| (landing.address, landing.value))
                            .collect();
                        writes
                            .unwrap()
                            .apply(wanted, (!succeeded).then_some(&confirmed));
                    }
                }
            }
            _ => {}
        }
        if matches!(record.outcome, None | Some(Err(Error::Bus(_)))) {
            self.oracle
                .chips
                .iter_mut()
                .for_each(|wanted| wanted.in_doubt = true);
        }
        Ok(())
    }

    /// A stored frame is the picture as it was then, however far the cap dimmed it.
    fn follow_frame(&mut self, frame: u16, record: &Record) -> Verdict {
        let part = &self.runner.parts[0];
        let held = self.runner.plane(0, part.brightness, frame);
        let stored = matches!(record.outcome, Some(Ok(_))) && record.lost.is_none();
        if stored && !self.oracle.chips[0].lost {
            self.check_levels(std::slice::from_ref(&held))?;
        }
        let codes = part.leds().iter().map(|slot| slot.led).zip(held).collect();
        self.oracle.chips[0].write(part.brightness, frame, &codes, stored);
        Ok(())
    }
}
