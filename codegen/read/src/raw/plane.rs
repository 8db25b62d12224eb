//! The matrix, its layouts and its planes.

use super::{Access, ByField, ByteOrder, Condition, Conditions, OneOrMany, Range, Values};
use crate::convert::{At, Table};

/// The lines of a shape, in order.
pub type Lines = At<OneOrMany<At<Range>>>;

record! {
    /// The LED matrix.
    Matrix {
        /// The SW lines after power-up, from the top row down.
        sw: Lines,
        /// The CS lines after power-up, from the left column on.
        cs: Lines,
        /// Nothing is lit unless these conditions hold.
        running: Conditions,
        /// Nothing is lit while one of these fields is zero.
        dimmers: Vec<At<String>>,
        /// Which LEDs are driven under which settings.
        scans: Vec<Scan>,
        /// The "register.field" that stops the scan on the SW line with its number, unless it is zero.
        held_line: Option<At<String>>,
        /// The "register.field" that lets an LED light, in a register with an instance for each.
        switches: Option<At<String>>,
    }
}

record! {
    /// The LEDs that are driven under some settings.
    Scan {
        /// The settings under which this scan applies.
        when: Conditions,
        /// The SW lines that are driven.
        sw: Lines,
        /// The CS lines that are driven.
        cs: Lines,
        /// The SW lines are all on at once, so the LEDs of a CS line share its current.
        together: Option<At<bool>>,
        /// The "register.field" whose `values` each drive one SW line fewer.
        narrowed_by: Option<At<String>>,
        /// Values of `narrowed_by`: the first drives all of `sw`, and each next one drives one line
        /// fewer.
        values: Option<At<Vec<At<Condition>>>>,
    }
}

record! {
    /// Another shape that the chip can drive.
    Layout + about {
        /// The SW lines, from the top row down.
        sw: Lines,
        /// The CS lines, from the left column on.
        cs: Lines,
        /// Start-up values on top of those of `init`.
        values: Values,
    }
}

record! {
    /// A block with one value for each LED.
    Plane + about {
        /// The page of segments that name none.
        page: Option<At<String>>,
        /// Whether the plane can be read and written. Default: "rw".
        access: Option<At<Access>>,
        /// Bits for each LED, in segments that give none: 1, 2, 4 or 8, or for brightness 10, 12 or 16. Default: 8.
        bits: Option<At<u8>>,
        /// Above 8 bits: the order of the two bytes of each LED.
        byte_order: Option<At<ByteOrder>>,
        /// With 12 bits, in place of `byte_order`: two LEDs share three bytes.
        packing: Option<At<Packing>>,
        /// Above 8 bits: how many bits count, or a table of that by enum value. Default: all.
        width: Option<At<ByField<u8>>>,
        /// The "register.field" whose value picks the width.
        depends_on: Option<At<String>>,
        /// How many bytes further on each LED has its value again.
        also_at: Option<At<Vec<u16>>>,
        /// How many bits further on each LED has its value again, in place of `also_at`.
        also_at_bits: Option<At<Vec<u16>>>,
        /// The number of instances, such as frames, at addresses one after another.
        count: Option<At<u32>>,
        /// Addresses from one instance to the next. Default: no gap.
        stride: Option<At<u8>>,
        /// The enum that names the instances.
        index: Option<At<String>>,
        /// Each LED's code after power-up, or "undefined". Default: 0.
        reset: Option<At<PlaneReset>>,
        /// The enum that names the plane's codes.
        r#enum: Option<At<String>>,
        /// In an `enable` plane of several bits, the code that switches an LED on.
        on: Option<At<u8>>,
        /// A burst may write zeros to the unused addresses between LEDs: true, or "within_segments".
        write_holes: Option<At<WriteHoles>>,
        /// Reads give garbage unless these conditions hold.
        read_needs: Conditions,
        /// The "register.field" that takes the number of the SW line that the plane shows.
        sw_select: Option<At<String>>,
        /// In place of segments: the "register.field" that repeats with the LEDs, row by row. That of `brightness` has 10, 12 or 16 bits of a two-byte register, whose other fields use the spare bits.
        field: Option<At<String>>,
        /// Rectangles of LEDs by name.
        segment: Table<Segment>,
    }
}

forms! {
    WriteHoles {
        Bool(bool),
        Text(SomeHoles),
    }
}

keyword! {
    SomeHoles {
        /// Only the addresses between the LEDs of one segment.
        WithinSegments,
    }
}

keyword! {
    Packing {
        /// The high bytes of two LEDs, then their low four bits, with the first LED's in bits 3:0.
        Pairs,
    }
}

forms! {
    PlaneReset {
        Integer(u8),
        Text(Undefined),
    }
}

keyword! {
    Undefined {
        /// The plane holds garbage after power-up.
        Undefined,
    }
}

record! {
    /// A rectangle of LEDs at regular steps.
    Segment {
        /// The segment's SW lines, such as "1:12".
        sw: At<Range>,
        /// The segment's CS lines, such as "1:6".
        cs: At<Range>,
        /// The page that the segment is on. Default: that of the plane.
        page: Option<At<String>>,
        /// The address of the first LED.
        address: At<u8>,
        /// The lowest bit of the first LED. Default: 0.
        bit: Option<At<u8>>,
        /// Bits for each LED. Default: those of the plane.
        bits: Option<At<u8>>,
        /// Bytes from one SW line to the next; 0 if they share a value.
        sw_stride: Option<At<i16>>,
        /// Bits from one SW line to the next, in place of `sw_stride`.
        sw_bits: Option<At<i16>>,
        /// Bytes from one CS line to the next. Default: no gap.
        cs_stride: Option<At<i16>>,
        /// Bits from one CS line to the next, in place of `cs_stride`.
        cs_bits: Option<At<i16>>,
        /// The values that make the chip show this segment.
        select: Values,
    }
}
