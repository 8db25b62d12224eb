//! Chips that hold several pictures.
#![allow(missing_docs)]

use super::pass::pass;
use super::sweep::afford_byte;
use super::{Io, Outcome, PanelOutcome, steps};
use crate::budget::{Budget, Unlimited};
use crate::link::{Chips, Target};
use crate::panel::Panel;
use crate::screen::{Buffering, Exposure, Flip, Screen};
use crate::spec::{FramesSpec, Layout};
use crate::{Error, FrameStream};

io!(
    /// Returns whether the budget reached.
    pub fn show_by_flipping<T: Io, L: Layout>(
        target: &mut T,
        screen: &mut Screen<L>,
        flip: &mut Flip<L::Frame>,
        frames: &FramesSpec,
        budget: &mut impl Budget,
    ) -> Outcome<T, bool> {
        if flip.under_way && !wait!(turn(target, screen, flip, frames, budget))? {
            return Ok(false);
        }
        // The caller or `init` may have chosen another frame to show.
        if frames.show.copy(target.copies()) == u32::from(flip.hidden) {
            flip.turn(screen);
        }
        screen.prepare(target.copies(), Exposure::Hidden)?;
        if frames.show.copy(target.copies()) == u32::from(flip.hidden ^ 1) && flip.shows(screen) {
            return Ok(true);
        }
        let pages = frames.page_stride * flip.hidden;
        if !wait!(pass(target, screen, pages, budget)).map_err(Error::Bus)? {
            return Ok(false);
        }
        wait!(turn(target, screen, flip, frames, budget))
    }
);

io!(
    fn turn<T: Io, L: Layout>(
        target: &mut T,
        screen: &mut Screen<L>,
        flip: &mut Flip<L::Frame>,
        frames: &FramesSpec,
        budget: &mut impl Budget,
    ) -> Outcome<T, bool> {
        let register = frames.show.register;
        // From here the hidden frame is a whole picture, which the next call shows before all else.
        flip.under_way = true;
        if !wait!(afford_byte(target, register.at, budget)).map_err(Error::Bus)? {
            return Ok(false);
        }
        let value = frames
            .show
            .edit(flip.hidden.into())
            .apply(register.copy(target.copies(), 0));
        wait!(steps::write(target, register, 0, value))?;
        flip.turn(screen);
        Ok(true)
    }
);

io!(
    pub fn store_frame<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
        frame: u8,
    ) -> PanelOutcome<C> {
        let (target, screen) = (panel.chips.target(), &mut panel.screen);
        target.ready()?;
        // The messages are made in the copy of what was sent, which then describes another frame.
        target.port().picture_lost = true;
        screen.forget_sent();
        screen.prepare(target.copies(), Exposure::Hidden)?;
        let pages = L::FRAMES.map_or(0, |frames| frames.page_stride.wrapping_mul(frame));
        wait!(pass(target, screen, pages, &mut Unlimited))
            .map(drop)
            .map_err(Error::Bus)
    }
);

io!(
    pub fn stream_frame<C: Chips<Target: Io>, L: Layout, F: Buffering>(
        panel: &mut Panel<C, L, F>,
        stream: &mut FrameStream,
    ) -> PanelOutcome<C, bool> {
        let Some(&FramesSpec {
            last,
            showing: Some(showing),
            ..
        }) = L::FRAMES
        else {
            return Ok(false);
        };
        if stream.must_look(last) {
            let playing = showing.extract(wait!(steps::read(
                panel.chips.target(),
                showing.register,
                0
            ))?);
            if stream.collides(playing, last) {
                return Ok(false);
            }
        }
        wait!(store_frame(panel, stream.next))?;
        stream.advance(last);
        Ok(true)
    }
);
