//! Registers that a sequence or an LED test changes only for a while.

use super::{Bus, Link, Outcome};
use crate::spec::{Bytes, Edit, Protocol, RegisterSpec};

/// The most registers that a description may save at once.
const MAX_SAVED: usize = 16;

impl<'a, B: Bus<P>, P: Protocol, C: Bytes> Link<'a, B, P, C> {
    /// Saves the values of `registers`, before steps that change them only for a while.
    pub async fn save<'s>(
        &'s mut self,
        registers: &'static [&'static RegisterSpec],
    ) -> Outcome<Saved<'s, 'a, B, P, C>, B::Error> {
        self.state.port.ready(self.chip)?;
        let mut values = [0; MAX_SAVED];
        for (value, register) in values.iter_mut().zip(registers) {
            *value = self.current_value(register, 0).await?;
            register.remember(self.state.copies.as_mut(), 0, *value);
        }
        Ok(Saved {
            link: self,
            registers,
            values,
        })
    }
}

/// The caller's values of some registers. However the steps end, a dropped future included, these
/// are wanted again.
pub struct Saved<'s, 'a, B, P, C: Bytes> {
    /// The chip, for the steps.
    pub link: &'s mut Link<'a, B, P, C>,
    registers: &'static [&'static RegisterSpec],
    values: [u32; MAX_SAVED],
}

impl<B: Bus<P>, P: Protocol, C: Bytes> Saved<'_, '_, B, P, C> {
    /// Writes the saved values, the last one first, whatever `result` is, and gives the first error of all.
    pub async fn put_back<V>(mut self, mut result: Outcome<V, B::Error>) -> Outcome<V, B::Error> {
        for (register, &value) in self.registers.iter().zip(&self.values).rev() {
            let edit = register.edit(0, Edit::WHOLE, value);
            result = self.link.set_after(result, edit).await;
        }
        if result.is_ok() {
            self.registers = &[];
        }
        result
    }
}

impl<B, P, C: Bytes> Drop for Saved<'_, '_, B, P, C> {
    fn drop(&mut self) {
        for (register, &value) in self.registers.iter().zip(&self.values) {
            self.link.state.port.begin_write();
            register.remember(self.link.state.copies.as_mut(), 0, value);
        }
    }
}
