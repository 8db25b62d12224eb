//! The operations on registers that handles and sequences are made of.
#![allow(missing_docs)]

use super::{Bus, DelayNs, Io, Outcome, wire};
use crate::Error;
use crate::link::{Link, UNKNOWN_PAGE};
use crate::loan::Loan;
use crate::spec::{ByField, Description, Edit, Location, RegisterSpec, Trigger};

io!(
    #[inline(always)]
    pub fn read<T: Io>(target: &mut T, register: &RegisterSpec, instance: u8) -> Outcome<T, u32> {
        target.ready()?;
        let at = register.location(instance);
        if register.size == 1 {
            return wait!(wire::fetch_byte(target, at))
                .map(u32::from)
                .map_err(Error::Bus);
        }
        let mut bytes = [0; 4];
        let data = bytes.get_mut(..register.size.into()).unwrap_or_default();
        wait!(wire::fetch(target, at, data)).map_err(Error::Bus)?;
        Ok(register.assemble(&bytes, 0))
    }
);

io!(
    #[inline(always)]
    pub fn write<T: Io>(
        target: &mut T,
        register: &RegisterSpec,
        instance: u8,
        value: u32,
    ) -> Outcome<T> {
        target.ready()?;
        let at = register.location(instance);
        if register.size == 1 {
            wait!(wire::send_byte(target, at, value as u8)).map_err(Error::Bus)?;
        } else {
            let byte = |index| register.byte(value, index);
            // A buffer of the exact size saves two stores for the usual wide register.
            let (mut short, mut long) = (
                [0, byte(0), byte(1)],
                [0, byte(0), byte(1), byte(2), byte(3)],
            );
            let buffer = match register.size {
                2 => &mut short,
                size => long.get_mut(..=size.into()).unwrap_or_default(),
            };
            wait!(wire::send_in_place(target, at, buffer)).map_err(Error::Bus)?;
        }
        register.remember(target.copies_mut(), instance, value);
        Ok(())
    }
);

io!(
    /// The value to write back if nothing is to change.
    #[inline(always)]
    pub fn present<T: Io>(
        target: &mut T,
        register: &RegisterSpec,
        instance: u8,
    ) -> Outcome<T, u32> {
        let copy = register.copy(target.copies(), instance);
        // While a register is on loan, the chip may hold a value that is not the user's.
        if !register.readable || target.port().loans & register.loan != 0 {
            return Ok(copy);
        }
        let value = wait!(read(target, register, instance))?;
        Ok(value & !(register.write_only | register.clears_on_one) | copy & register.write_only)
    }
);

io!(
    #[inline(always)]
    pub fn set<T: Io>(target: &mut T, edit: Edit) -> Outcome<T> {
        let old = if edit.mask == Edit::WHOLE {
            0
        } else {
            wait!(present(target, edit.register, edit.instance))?
        };
        wait!(write(target, edit.register, edit.instance, edit.apply(old)))
    }
);

io!(
    /// For edits that are not known at compile time, which would make `set` long at each use.
    #[inline(never)]
    pub fn set_any<T: Io>(target: &mut T, edit: Edit) -> Outcome<T> {
        wait!(set(target, edit))
    }
);

io!(
    #[inline(always)]
    pub fn trigger<B: Bus<D::Protocol>, D: Description>(
        link: &mut Link<B, D>,
        trigger: Trigger,
    ) -> Result<(), Error<B::Error>> {
        // Even a failed attempt may have reset the chip.
        link.port.picture_lost |= trigger.resets;
        wait!(touch(link, trigger))?;
        if trigger.resets {
            link.port.page = UNKNOWN_PAGE;
            link.port.loans = 0;
            link.copies = D::RESET;
        }
        Ok(())
    }
);

io!(
    /// The access alone.
    #[inline(always)]
    pub fn touch<T: Io>(target: &mut T, trigger: Trigger) -> Outcome<T> {
        target.ready()?;
        match trigger.key {
            Some(key) => wait!(wire::send_byte(target, trigger.at, key)),
            None => wait!(wire::fetch_byte(target, trigger.at)).map(drop),
        }
        .map_err(Error::Bus)
    }
);

io!(
    #[inline(always)]
    pub fn look_up<T: Io>(target: &mut T, figure: &ByField<u32>) -> Outcome<T, u32> {
        let Some(field) = figure.field else {
            return Ok(figure.otherwise);
        };
        Ok(figure.for_code(field.extract(wait!(present(target, field.register, 0))?)))
    }
);

io!(
    #[inline(always)]
    pub fn wait_for<T: Io>(
        target: &mut T,
        micros: &ByField<u32>,
        delay: &mut impl DelayNs,
    ) -> Outcome<T> {
        let micros = wait!(look_up(target, micros))?;
        wait!(delay.delay_us(micros));
        Ok(())
    }
);

io!(
    pub fn check_identity<T: Io>(target: &mut T, at: Location) -> Outcome<T> {
        target.ready()?;
        let found = wait!(wire::fetch_byte(target, at)).map_err(Error::Bus)?;
        if found == target.port().address << 1 {
            Ok(())
        } else {
            Err(Error::WrongIdentity { found })
        }
    }
);

io!(
    pub fn lend<'a, T: Io>(
        target: &'a mut T,
        registers: &'static [&'static RegisterSpec],
    ) -> Outcome<T, Loan<'a, T>> {
        for register in registers {
            let value = wait!(present(target, register, 0))?;
            register.remember(target.copies_mut(), 0, value);
        }
        Ok(Loan::new(target, registers))
    }
);

io!(
    /// Writes every saved register, whatever `result` is, and gives the first error of all.
    pub fn put_back<T: Io, V>(loan: Loan<'_, T>, mut result: Outcome<T, V>) -> Outcome<T, V> {
        let mut position = 0;
        while let Some((register, value)) = loan.saved(position) {
            // A second try, since one glitch must not leave the chip set up for the sequence.
            for _ in 0..2 {
                match wait!(set_any(loan.target, register.edit(0, Edit::WHOLE, value))) {
                    Ok(()) => {
                        loan.target.port().loans &= !register.loan;
                        break;
                    }
                    Err(error) => result = result.and(Err(error)),
                }
            }
            position += 1;
        }
        result
    }
);
