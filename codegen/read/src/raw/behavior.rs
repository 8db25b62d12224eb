//! What a chip does by itself.

use super::{ByField, Conditions, Fade, Value};
use crate::convert::At;

record! {
    /// The chip's tests for faulty LEDs.
    Detections {
        /// The test for open LEDs.
        open: Option<At<Detection>>,
        /// The test for shorted LEDs.
        short: Option<At<Detection>>,
    }
}

record! {
    /// A test for one kind of fault.
    Detection {
        /// The read-only plane that holds the result.
        plane: At<String>,
        /// The "register.field" that starts the test.
        field: At<String>,
        /// The field's value before the test.
        idle: At<Value>,
        /// The field's value that starts the test.
        start: At<Value>,
        /// What must hold during the test. The driver sets these, and puts the registers back.
        needs: Conditions,
        /// How long the test takes, in microseconds.
        wait_us: At<ByField<u32>>,
        /// The "register.field" whose value picks the entry of `wait_us`.
        depends_on: Option<At<String>>,
        /// The time of the slowest chip over that of a typical one. The driver waits that much longer.
        slowest: Option<At<[u16; 2]>>,
        /// LEDs that the enable plane switches off are not tested.
        skips_disabled: Option<At<bool>>,
        /// The status bit that the chip sets when it finds a fault.
        flag: Option<Flag>,
    }
}

record! {
    /// A status bit.
    Flag {
        /// The "register.field" of the bit.
        field: At<String>,
        /// The chip sets the bit only while these conditions hold.
        when: Conditions,
    }
}

record! {
    /// The formulas for LED current.
    Current {
        /// Millivolts that, divided by the set resistor, give the full current.
        reference_mv: Option<At<u32>>,
        /// The full current of a chip with no set resistor.
        microamps: Option<At<u32>>,
        /// The factors from the full current to an LED's peak current.
        peak: Vec<At<Factor>>,
        /// The factors from the peak current to the average, apart from brightness.
        duty: Vec<At<Factor>>,
        /// What brightness is divided by. Default: 256.
        full_scale: Option<At<u16>>,
        /// Microamps drawn with every LED dark. Default: 0.
        quiescent_ua: Option<u32>,
        /// Nanoamps drawn in software shutdown. Default: the quiescent current.
        shutdown_na: Option<u32>,
        /// Nanoamps drawn while SDB is low. Default: as in software shutdown.
        sdb_low_na: Option<u32>,
        /// Why the formulas are in doubt.
        unverified: Option<String>,
    }
}

record! {
    /// A `ratio`, or a `field` or `plane` with `over`.
    Factor {
        /// A numerator and a denominator.
        ratio: Option<At<ByField<[u16; 2]>>>,
        /// The "register.field" whose value picks the entry of `ratio`.
        depends_on: Option<At<String>>,
        /// The "register.field" whose code is the numerator.
        field: Option<At<String>>,
        /// "scaling": the LED's value in that plane is the numerator.
        plane: Option<At<String>>,
        /// The denominator for `field` or `plane`.
        over: Option<At<u16>>,
    }
}

record! {
    /// The hardware shutdown pin.
    Sdb {
        /// Microseconds of bus silence before and after the rising edge. Default: 0.
        quiet_us: Option<u32>,
        /// The chip does not listen while the pin is low.
        ignores_bus: bool,
    }
}

record! {
    /// Sharing one clock between chips.
    Sync {
        /// The "register.field" that makes a chip the leader or a follower.
        field: At<String>,
        /// The field's value on the chip that gives the clock.
        leader: At<Value>,
        /// The field's value on the chips that take the clock.
        follower: At<Value>,
    }
}

record! {
    /// Pictures stored in the instances of a repeated plane.
    Frames {
        /// The "register.field" that picks the visible frame.
        show: Option<At<String>>,
        /// In place of `show`: the plane of frames that are beside the picture, and only play.
        brightness: Option<At<String>>,
        /// The plane with the enable bits of those frames.
        enable: Option<At<String>>,
        /// The "register.field" that reports the visible frame.
        showing: Option<At<String>>,
        /// How the chip plays its frames by itself.
        playback: Option<Playback>,
        /// The "register.field" that gives every frame the brightness of the first.
        shared: Option<At<String>>,
        /// How the chip fades from one frame to the next.
        fade: Option<At<Fade>>,
    }
}

record! {
    /// How the chip plays its frames by itself.
    Playback {
        /// The chip plays while these conditions hold.
        when: Conditions,
        /// The "register.field" of the first frame.
        start: At<String>,
        /// The "register.field" of the number of frames; zero means all. Default: all.
        length: Option<At<String>>,
        /// The "register.field" of the number of rounds; zero means for ever. Default: for ever.
        loops: Option<At<String>>,
        /// The "register.field" of the time for each frame.
        delay: At<String>,
        /// The status bit that the chip sets at the end.
        finished: Option<Flag>,
    }
}

record! {
    /// LEDs that fade by themselves.
    Breathing {
        /// The LEDs fade while these conditions hold.
        when: Conditions,
        /// The plane that gives each LED its pattern; code 0 is none.
        plane: At<String>,
        /// The "register.field" of the rise, hold, fall and off time.
        phases: [At<String>; 4],
        /// The "register.field" of the phase to begin with.
        first_phase: Option<At<String>>,
        /// The "register.field" that keeps the LED lit at the end.
        ends_lit: Option<At<String>>,
        /// The "register.field" of the number of rounds; zero means for ever.
        loops: At<String>,
        /// For each pattern, the bit that is set at its end.
        finished: Option<At<Vec<Flag>>>,
    }
}
