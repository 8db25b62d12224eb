//! Chips that hold several pictures.

use super::display_flush::{BusError, OnBus, flush, link, ready};
use super::{Instance, Outcome};
use crate::display::{Panel, Shows};
use crate::registers::window::EVERY_LED;
use crate::spec::{Due, FramesSpec, Layout, PlaneSpec, locate};
use crate::state::{Planner, State};
use crate::{Buffering, Error, Forbidden, FrameStream, Led};

/// Refuses double buffering while the chip would ignore every second picture.
pub(super) fn can_flip<C: Shows<L>, L: Layout, F: Buffering, E>(
    panel: &mut Panel<C, L, F>,
) -> Outcome<(), E> {
    let states = panel.chips.chips_ref().states.as_ref();
    let shares = |(frames, state): (&FramesSpec, &State<L::Copies>)| {
        let copies = state.copies.as_ref();
        frames.shared.is_some_and(|field| field.copy(copies) != 0)
    };
    if F::flip(&mut panel.flip).is_some() && L::FRAMES.iter().zip(states).any(shares) {
        let reason = &"double buffering needs frames that do not share their brightness";
        return Err(Forbidden::__new(reason).into());
    }
    Ok(())
}

pub async fn store_frame<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    frame: u8,
) -> Outcome<(), BusError<C, L>> {
    ready(panel)?;
    let Panel { chips, planner, .. } = panel;
    let chips = chips.chips();
    planner.fit_cap(&mut chips.states)?;
    if frame == 0 && F::flip(&mut panel.flip).is_none() {
        // That is the frame which a flush writes, and keeps under the cap at every byte.
        Planner::<L>::make_due(&mut chips.states, Due::REDRAW);
        return flush(panel).await;
    }
    let [FramesSpec { plane, .. }] = L::FRAMES else {
        return Ok(());
    };
    let part = L::part(0);
    let mut link = link::<_, L>(chips, 0);
    link.note_pattern(Instance::new(plane, frame));
    link.state.port.due.insert(Due::WRITTEN);
    for step in part.script.steps {
        if step.is_picture() {
            let at = step.at.repeated(plane.stride, frame);
            let start = part.offset_of(step);
            let byte = |index| planner.shaded_byte(start + index);
            let written = link.channel().write_run(at, step.len(), byte).await;
            written.map_err(Error::Bus)?;
        }
    }
    link.latch(plane.latch).await
}

/// Stores the picture on a chip whose frames are in a `plane` of their own.
pub async fn store_beside<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    plane: &'static PlaneSpec,
    number: u8,
) -> Outcome<(), BusError<C, L>> {
    ready(panel)?;
    let Panel { chips, planner, .. } = panel;
    let chips = chips.chips();
    planner.fit_cap(&mut chips.states)?;
    let mut link = link::<_, L>(chips, 0);
    let level = |led: Led| {
        let cell = locate(L::LEDS.first()?.segments, led.sw.into(), led.cs.into())?;
        Some(planner.shaded_byte(cell.byte))
    };
    let level = |led| level(led).or(Some(0));
    link.write_pattern(Instance { plane, number }, None, EVERY_LED, level)
        .await
}

pub async fn stream_frame<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    stream: &mut FrameStream,
) -> Outcome<bool, BusError<C, L>> {
    let [frames] = L::FRAMES else {
        return Ok(false);
    };
    let Some(showing) = frames.showing else {
        return Ok(false);
    };
    if stream.must_look(frames.last) {
        let mut link = link::<_, L>(panel.chips.chips(), 0);
        let playing = showing.extract(link.read(showing.register, 0).await?);
        if stream.collides(playing, frames.last) {
            return Ok(false);
        }
    }
    store_frame(panel, stream.next).await?;
    stream.advance(frames.last);
    Ok(true)
}
