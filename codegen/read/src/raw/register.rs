//! Registers and fields.

use super::{Conditions, Range};
use crate::convert::{At, Table};

record! {
    /// A register.
    Register + about {
        /// The page that the register is on. Left out, it is on every page.
        page: Option<At<String>>,
        /// The address of the register's first byte.
        address: At<u8>,
        /// Whether the register can be read and written. Default: "rw".
        access: Option<At<Access>>,
        /// The value after power-up. Default: 0.
        reset: Option<At<u32>>,
        /// The number of bytes, 1 to 4. Default: 1.
        size: Option<At<u8>>,
        /// The order of the bytes. It is required when `size` is above 1.
        byte_order: Option<ByteOrder>,
        /// The number of instances.
        count: Option<At<u32>>,
        /// The step in address from one instance to the next. Default: `size`.
        stride: Option<At<u8>>,
        /// An enum that names the instances.
        index: Option<At<String>>,
        /// Whether the chip changes the register by itself.
        volatile: bool,
        /// What can go wrong. This keeps the register behind `hazardous()`.
        hazard: Option<String>,
        /// How the sources disagree on the values that the register takes.
        disputed: Option<String>,
        /// The chip ignores the register unless these conditions hold.
        needs: Conditions,
        /// What reading does.
        on_read: Option<At<OnRead>>,
        /// What writing the key does.
        on_write: Option<At<OnWrite>>,
        /// The value to write for `on_write`.
        key: Option<At<u8>>,
        /// The chip takes any value in place of `key`.
        any_key: Option<At<bool>>,
        /// The registers and planes that a latch applies.
        latches: Option<At<Vec<At<String>>>>,
        /// Fields by name.
        field: Table<Field>,
    }
}

keyword! {
    Access {
        /// Read and write.
        Rw,
        /// Read only.
        Ro or "r",
        /// Write only.
        Wo or "w",
    }
}

keyword! {
    ByteOrder {
        /// The high byte is at the lowest address.
        Big,
        /// The low byte is at the lowest address.
        Little,
    }
}

keyword! {
    OnRead {
        /// Resets the chip.
        Reset,
        /// Gives the ID in `reset`, or without one the chip's I2C address, shifted left by one.
        Identity,
    }
}

keyword! {
    OnWrite {
        /// Resets the chip.
        Reset,
        /// Applies what was written to `latches`.
        Latch,
    }
}

record! {
    /// Some bits of a register.
    Field + about {
        /// One bit, or a range: "7:6", "6:7" or "D7:D6".
        bits: At<Range>,
        /// Whether the field can be read and written. Default: as the register.
        access: Option<At<Access>>,
        /// The enum that names the field's codes.
        r#enum: Option<At<String>>,
        /// The unit that makes the field's codes durations.
        unit: Option<At<String>>,
        /// The lowest and the highest value.
        range: Option<At<[i64; 2]>>,
        /// Whether the field is a two's complement number.
        signed: Option<At<bool>>,
        /// The number of elements.
        count: Option<At<u32>>,
        /// The step in bits from one element to the next. Default: the field's width.
        stride: Option<At<u8>>,
        /// An enum that names the elements.
        index: Option<At<String>>,
        /// What sets the field back to zero.
        clears: Option<At<Clears>>,
    }
}

keyword! {
    Clears {
        /// Reading the register.
        OnRead,
        /// Writing ones to the field.
        OnWritingOne,
        /// The chip, once it has done what writing the field asked for.
        ByItself,
    }
}
