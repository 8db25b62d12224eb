//! White balance: a share of the filled scaling for each wire of a pixel.

use super::{Planner, States};
use crate::spec::{Layout, Location, Mark, Step, Zero, set_byte_at};

type Apply = fn([u8; 3], usize, Location, &mut [u8]);

#[derive(Clone, Copy)]
pub(super) struct Balance {
    /// A pointer to [`balance_data`], so that only users of white balance link that.
    apply: Option<Apply>,
    shares: [u8; 3],
}

impl Zero for Balance {
    const ZERO: Self = Self {
        apply: None,
        shares: [0; 3],
    };
}

impl<L: Layout> Planner<L> {
    /// Makes these shares for red, green and blue wanted, and returns them in the order of the wires.
    /// Gives `None` if one byte of a scaling plane would need two different shares.
    pub(crate) fn set_balance(
        &mut self,
        states: &mut States<L>,
        shares: [u8; 3],
    ) -> Option<[u8; 3]> {
        let shares = self.picture.color_order.to_wires(shares);
        let differ = |wires: &u8| {
            let shares = shares.iter().enumerate();
            let mut among = shares.filter(|(wire, _)| wires >> wire & 1 != 0);
            let first = among.next();
            first.is_some_and(|first| among.any(|other| other.1 != first.1))
        };
        let mut shared = L::SCALINGS.iter().flat_map(|scaling| scaling.shared);
        if shared.any(differ) {
            return None;
        }
        *self.balance.as_mut().first_mut()? = Balance {
            apply: Some(balance_data::<L>),
            shares,
        };
        for (state, scaling) in states.as_mut().iter_mut().zip(L::SCALINGS) {
            if let Some(slot) = scaling.plane.mark_slot(0) {
                set_byte_at(state.copies.as_mut(), slot, Mark::BALANCED);
            }
        }
        Some(shares)
    }

    /// Balances the `data` of a step, which go to `at`, if they are a balanced scaling.
    pub(super) fn apply_balance(&self, step: &Step, copies: &[u8], at: Location, data: &mut [u8]) {
        if !L::SCALINGS.is_empty()
            && let Some(&Balance { apply, shares }) = self.balance.as_ref().first()
            && let Some(apply) = apply
            && step.mark(copies) & Mark::BALANCED != 0
        {
            apply(shares, self.part(), at, data);
        }
    }
}

/// The balanced value of a scaling that is `full`, in a byte that serves `wires`.
pub(crate) fn balanced([first, second, third]: [u8; 3], full: u8, wires: u8) -> u8 {
    let share = match wires {
        0 => u8::MAX,
        _ if wires & 1 != 0 => first,
        _ if wires & 2 != 0 => second,
        _ => third,
    };
    // This is close to a division by 255, which a small core has no instruction for.
    ((u16::from(full) * (u16::from(share) + 1)) >> 8) as u8
}

/// Turns bytes of the filled scaling plane of chip number `part` into balanced ones.
fn balance_data<L: Layout>(shares: [u8; 3], part: usize, at: Location, data: &mut [u8]) {
    if let Some(scaling) = L::SCALINGS.get(part)
        && let Some(offset) = scaling.plane.offset_of(at)
    {
        for (byte, &wires) in data.iter_mut().zip(scaling.wires.iter().skip(offset)) {
            *byte = balanced(shares, *byte, wires);
        }
    }
}
