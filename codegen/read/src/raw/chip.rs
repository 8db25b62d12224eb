//! The top of a chip's file, its bus and its pages.

use super::{
    Audio, Blink, Breathing, Current, Detections, Enum, Frames, Init, Intb, Layout, Matrix, Plane,
    Register, Rule, Sdb, Sequence, Sync, Unit,
};
use crate::convert::{At, Table};

record! {
    /// A chip.
    Chip {
        /// The version of the description format: 1.
        #[allow(dead_code, reason = "read from the tree, before merging")]
        format: Option<i64>,
        /// The part number, as printed on the chip.
        name: At<String>,
        /// What the chip is, as plain text.
        doc: Option<String>,
        /// What the description rests on. A variant does not inherit it.
        evidence: Option<Evidence>,
        /// Where the facts come from.
        sources: Vec<String>,
        /// Doubts that belong to no one item.
        unverified: Vec<String>,
        /// The description to start from: a built-in name, or a path that ends in ".toml".
        #[allow(dead_code, reason = "read from the tree, before merging")]
        extends: Option<String>,
        /// Dotted paths of what to take out of the base, such as "enum.sync_role.slave".
        #[allow(dead_code, reason = "read from the tree, before merging")]
        remove: Vec<String>,
        /// Dotted paths of items that a variant of this file drops if they cause errors there.
        #[allow(dead_code, reason = "read from the tree, before checking")]
        optional: Vec<String>,
        /// How the sources disagree on what can be read, and when.
        disputed_reads: Option<String>,
        /// The I2C interface.
        i2c: Option<At<I2c>>,
        /// The SPI interface, beside `i2c` and `paging` or in their place.
        spi: Option<At<Spi>>,
        /// How pages are selected over I2C.
        paging: Option<At<Paging>>,
        /// Pages by name.
        pages: Table<Page>,
        /// Registers by name.
        register: Table<Register>,
        /// Enums by name.
        r#enum: Table<Enum>,
        /// Scales of durations by name.
        unit: Table<Unit>,
        /// The LED matrix.
        matrix: Option<At<Matrix>>,
        /// Other shapes that the chip can drive, by name.
        layout: Table<Layout>,
        /// Blocks with one value for each LED. "brightness", "enable" and "scaling" have those roles.
        plane: Table<Plane>,
        /// How to start the chip.
        init: Option<At<Init>>,
        /// Methods of the driver by name, each a list of steps.
        sequence: Table<Sequence>,
        /// Forbidden combinations by name.
        rule: Table<Rule>,
        /// The chip's tests for open and shorted LEDs.
        detection: Option<Detections>,
        /// The formulas for LED current.
        current: Option<At<Current>>,
        /// The hardware shutdown pin.
        sdb: Option<Sdb>,
        /// Sharing one clock between chips.
        sync: Option<At<Sync>>,
        /// Pictures stored in the chip.
        frames: Option<At<Frames>>,
        /// LEDs that fade by themselves.
        breathing: Option<At<Breathing>>,
        /// LEDs that blink by themselves.
        blink: Option<Blink>,
        /// The audio input.
        audio: Option<Audio>,
        /// The interrupt pin.
        intb: Option<Intb>,
    }
}

keyword! {
    Evidence {
        /// The part's own datasheet.
        Datasheet,
        /// Some pages of the part's own datasheet.
        DatasheetExcerpts,
        /// Drivers, and the datasheet of a part with the same registers.
        RelatedDatasheet,
        /// Two or more independent drivers.
        Drivers,
        /// One driver.
        OneDriver,
    }
}

record! {
    /// The I2C interface.
    I2c {
        /// The 7-bit address for each way to strap the address pins.
        addresses: At<Table<u32>>,
        /// In place of `addresses`: the 7-bit address to which `pins` add.
        #[allow(dead_code, reason = "read from the tree, before merging")]
        base: Option<u32>,
        /// Each address pin, with what each of its levels adds: `[{ gnd = 0, vcc = 1 }]`.
        #[allow(dead_code, reason = "read from the tree, before merging")]
        pins: Vec<Table<u8>>,
        /// Whether one message may write consecutive addresses. Default: true.
        auto_increment: Option<bool>,
        /// The bits to set in the register byte for auto-increment, such as 0x80. Default: none.
        increment_flag: Option<At<u8>>,
    }
}

record! {
    /// The SPI interface. The page is ORed into the command byte.
    Spi {
        /// The command byte of a write to page 0.
        write: At<u8>,
        /// The command byte of a read from page 0.
        read: At<u8>,
    }
}

record! {
    /// How pages are selected over I2C.
    Paging {
        /// The address of the page selector.
        select: At<u8>,
        /// The write that must come before each write to the selector.
        unlock: Option<Unlock>,
    }
}

record! {
    /// The key to the page selector.
    Unlock {
        /// The address of the lock.
        address: At<u8>,
        /// The value to write to the lock.
        value: u8,
    }
}

forms! {
    /// The value that selects the page, or a table.
    Page {
        One(At<u8>),
        Table(Box<LongPage>),
    }
}

record! {
    /// A page with docs or several instances.
    LongPage + about {
        /// The value that selects the page, or its first instance.
        value: At<u8>,
        /// The number of instances.
        count: Option<At<u32>>,
        /// The step in `value` from one instance to the next. Default: 1.
        stride: Option<At<u8>>,
        /// An enum that names the instances.
        index: Option<At<String>>,
    }
}
