//! The one loop that brings the chips to what is wanted: next, send, confirm.

use super::display_frames::can_flip;
use super::{Bus, DelayNs, Flavor, LedDisplay, Link, Outcome};
use crate::bus::{Chips, Driver};
use crate::display::{AnyDisplay, Panel, Shows};
use crate::spec::{Action, Array, Layout, Part};
use crate::state::{
    Budget, Cause, ChipSet, Message, Planner, Scope, Scratch, States, Stop, costliest_select,
    fails_apart, one_value, smallest_step,
};
use crate::{Buffering, Error, OutOfRange, Progress};

/// The chips of the display `L`, on a bus that this copy of the module can use.
pub trait OnBus<L: Layout>: Shows<L> + Driver<Bus: Bus<L::Protocol>> {}

impl<L: Layout, C: Shows<L> + Driver<Bus: Bus<L::Protocol>>> OnBus<L> for C {}

pub(super) type BusError<C, L> = <<C as Driver>::Bus as Bus<<L as Layout>::Protocol>>::Error;

/// Sends messages until the planner has none. It takes a panel's fields one by one, which keeps each
/// within reach of a small core's loads.
async fn send_all<B: Bus<L::Protocol>, L: Layout, F: Buffering>(
    Chips { states, bus, .. }: &mut Chips<B, States<L>>,
    planner: &mut Planner<L>,
    flip: &mut F::State<L>,
    scope: Scope,
    left_out: ChipSet,
) -> Result<Stop, B::Error> {
    if !all_ready::<L>(states) {
        return Ok(Stop::ShutDown);
    }
    planner.begin_call(states, scope, left_out);
    let mut budget = match scope {
        Scope::Step(bytes) => Some(Budget::new::<L>(bytes)),
        _ => None,
    };
    let mut scratch = Scratch::default();
    let mut first_error = None;
    loop {
        // The message borrows the planner until the end of this block.
        let (sent, effect) = {
            let Message {
                part,
                port,
                lead,
                bytes,
                effect,
            } = match planner.next(states, F::flip(flip), budget.as_mut(), &mut scratch) {
                Ok(Some(message)) => message,
                Ok(None) => continue,
                Err(stop) => return first_error.map_or(Ok(stop), Err),
            };
            bus.__turn_to(part);
            let sent = transfer!(L, bus, port.endpoint, {
                match bytes.get().first_chunk() {
                    Some(register) if effect.reads::<L>() => {
                        let mut ignored = [0];
                        let read = await_if!(
                            has::<L>(Action::ReadToReset),
                            bus.fetch(lead, register, &mut ignored)
                        );
                        read.unwrap_or(Ok(()))
                    }
                    _ => bus.send(lead, bytes.get()).await,
                }
            });
            (sent, effect)
        };
        match sent {
            Ok(()) => planner.confirm(states, effect, F::flip(flip)),
            Err(error) if !fails_apart::<L>() => return Err(error),
            Err(error) => {
                if planner.note_failure(states, planner.part(), cause::<B, L>(&error)) {
                    first_error.get_or_insert(error);
                }
                if has::<L>(Action::Wait) && planner.pending_wait(states).is_some() {
                    return first_error.map_or(Ok(Stop::Waiting), Err);
                }
            }
        }
    }
}

/// Does the work of `scope` on all chips but those that are `left_out`.
#[inline(always)]
fn run<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    scope: Scope,
    left_out: ChipSet,
) -> future!(Result<Stop, BusError<C, L>>) {
    let chips = panel.chips.chips();
    send_all::<_, L, F>(chips, &mut panel.planner, &mut panel.flip, scope, left_out)
}

pub async fn flush<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
) -> Outcome<(), BusError<C, L>> {
    can_flip(panel)?;
    Progress::after_all(run(panel, Scope::All, 0).await)
}

/// Serves the chips that are not set up, and leaves the others as they are.
pub(super) async fn set_up<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
) -> Outcome<(), BusError<C, L>> {
    let chips = panel.planner.not_set_up(&panel.chips.chips_ref().states);
    if chips == 0 {
        return Ok(());
    }
    can_flip(panel)?;
    Progress::after_all(run(panel, Scope::All, !chips).await)
}

pub async fn flush_step<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    max_bytes: usize,
) -> Outcome<Progress, BusError<C, L>> {
    if max_bytes < const { smallest_step::<L>() } {
        ready(panel)?;
        let reason = match L::DEPTHS {
            [] => &"a step needs 3 bytes, or 6 on a chip whose page selector has a lock",
            _ => &"a step needs 4 bytes, 5 for LEDs in pairs, or 6 if the page selector has a lock",
        };
        return Err(OutOfRange::__new(reason).into());
    }
    // Steps that only change the page could take turns for darkening and brightening for ever.
    if has::<L>(Action::EarlyPicture)
        && panel.planner.is_capped()
        && max_bytes < const { costliest_select::<L>() + one_value::<L>() }
    {
        let reason = if L::DEPTHS.is_empty() {
            &"under a power cap, a step on this display needs room for a page change and 3 bytes"
        } else {
            &"under a power cap, a step on this display needs room for a page change and a value"
        };
        return Err(OutOfRange::__new(reason).into());
    }
    can_flip(panel)?;
    // Most steps of a board have nothing to send, and the loop would take long to find that out.
    let states = &panel.chips.chips_ref().states;
    if L::PARTS.len() > 1 && all_ready::<L>(states) && panel.planner.is_idle(states) {
        return Ok(Progress::Done);
    }
    Progress::after(run(panel, Scope::Step(max_bytes), 0).await)
}

pub async fn init<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    delay: &mut impl DelayNs,
) -> Outcome<(), BusError<C, L>> {
    ready(panel)?;
    panel.planner.init(&mut panel.chips.chips().states);
    run_with_waits(panel, delay).await
}

pub async fn restore<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    delay: &mut impl DelayNs,
) -> Outcome<(), BusError<C, L>> {
    ready(panel)?;
    can_flip(panel)?;
    panel.planner.restore(&mut panel.chips.chips().states)?;
    run_with_waits(panel, delay).await
}

async fn run_with_waits<C: OnBus<L>, L: Layout, F: Buffering>(
    panel: &mut Panel<C, L, F>,
    delay: &mut impl DelayNs,
) -> Outcome<(), BusError<C, L>> {
    if !has::<L>(Action::Wait) {
        return Progress::after_all(run(panel, Scope::All, 0).await);
    }
    let mut outcome = Ok(());
    let mut scope = Scope::All;
    loop {
        let stopped = run(panel, scope, 0).await;
        scope = Scope::Rest;
        let Some(micros) = panel.planner.pending_wait(&panel.chips.chips_ref().states) else {
            if fails_apart::<L>()
                && let Some(micros) = Planner::<L>::give_up_waits(&mut panel.chips.chips().states)
            {
                await_if!(has::<L>(Action::Wait), delay.delay_us(micros));
            }
            return outcome.and(Progress::after_all(stopped));
        };
        outcome = outcome.and(stopped.map(drop).map_err(Error::Bus));
        await_if!(has::<L>(Action::Wait), delay.delay_us(micros));
        panel.planner.confirm_wait();
    }
}

pub(super) fn cause<B: Bus<L::Protocol>, L: Layout>(error: &B::Error) -> Cause {
    if B::is_unanswered(error) {
        Cause::NoAnswer
    } else {
        Cause::Other
    }
}

const fn has<L: Layout>(action: Action) -> bool {
    L::ACTIONS & action.bit() != 0
}

const fn any_ignores_bus(parts: &[Part]) -> bool {
    matches!(parts, [first, rest @ ..] if first.chip.sdb_ignores_bus || any_ignores_bus(rest))
}

fn all_ready<L: Layout>(states: &States<L>) -> bool {
    let mut chips = states.as_ref().iter().zip(L::PARTS);
    !const { any_ignores_bus(L::PARTS) }
        || chips.all(|(state, part)| state.port.ready::<()>(part.chip).is_ok())
}

/// Refuses a call before it has changed anything, if a chip would ignore its traffic.
pub(super) fn ready<C: Shows<L>, L: Layout, F: Buffering, E>(
    panel: &Panel<C, L, F>,
) -> Outcome<(), E> {
    if !all_ready::<L>(&panel.chips.chips_ref().states) {
        return Err(Error::ShutDown);
    }
    Ok(())
}

/// A link to chip number `part`, for messages that are not the planner's.
pub(super) fn link<'a, B: Bus<L::Protocol>, L: Layout>(
    chips: &'a mut Chips<B, States<L>>,
    part: usize,
) -> Link<'a, B, L::Protocol, L::Copies> {
    chips.bus.__turn_to(part as u8);
    Link::new(
        &mut chips.bus,
        chips.states.at_mut(part),
        L::part(part).chip,
    )
}

impl<T: AnyDisplay<Flavor = Flavor, Chips: OnBus<<T as AnyDisplay>::Layout>>> LedDisplay for T {
    type BusError = BusError<T::Chips, T::Layout>;

    async fn init(&mut self, delay: &mut impl DelayNs) -> Outcome<(), Self::BusError> {
        init(self.panel(), delay).await
    }

    async fn restore(&mut self, delay: &mut impl DelayNs) -> Outcome<(), Self::BusError> {
        restore(self.panel(), delay).await
    }

    async fn flush(&mut self) -> Outcome<(), Self::BusError> {
        flush(self.panel()).await
    }

    async fn flush_step(&mut self, max_bytes: usize) -> Outcome<Progress, Self::BusError> {
        flush_step(self.panel(), max_bytes).await
    }
}
