//! Registers that a sequence changes for a while.

use crate::link::Target;
use crate::spec::RegisterSpec;

/// One for each bit of a port's loans.
const MAX_SAVED: usize = 16;

/// The user's values of some registers. However the sequence ends, a dropped future included, the
/// driver's copies get them back, so that `restore` or another run puts the chip right.
pub struct Loan<'a, T: Target> {
    /// The chip, for the sequence's steps.
    pub target: &'a mut T,
    registers: &'static [&'static RegisterSpec],
    values: [u32; MAX_SAVED],
}

impl<'a, T: Target> Loan<'a, T> {
    /// The copies of `registers` must be up to date.
    pub(crate) fn new(target: &'a mut T, registers: &'static [&'static RegisterSpec]) -> Self {
        let mut values = [0; MAX_SAVED];
        for (value, register) in values.iter_mut().zip(registers) {
            *value = register.copy(target.copies(), 0);
            target.port().loans |= register.loan;
        }
        Self {
            target,
            registers,
            values,
        }
    }

    /// Last saved first.
    pub(crate) fn saved(&self, position: usize) -> Option<(&'static RegisterSpec, u32)> {
        let index = self.registers.len().checked_sub(position + 1)?;
        Some((self.registers.get(index)?, *self.values.get(index)?))
    }
}

impl<T: Target> Drop for Loan<'_, T> {
    fn drop(&mut self) {
        for (register, &value) in self.registers.iter().zip(&self.values) {
            register.remember(self.target.copies_mut(), 0, value);
        }
    }
}
