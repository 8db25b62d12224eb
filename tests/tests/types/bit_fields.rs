//! Getters and setters at every offset and width, against arithmetic done one bit at a time.

struct Field {
    register_bits: u32,
    offset: u32,
    width: u32,
    signed: bool,
    get: fn(u32) -> i64,
    /// `None` if the field's type does not take the value.
    set: fn(u32, i64) -> Option<u32>,
}

mod chip {
    use super::Field;

    macro_rules! number {
        (checked $value:expr) => {
            i64::from($value.get())
        };
        ($other:ident $value:expr) => {
            i64::from($value)
        };
    }

    macro_rules! typed {
        (flag $number:expr, $_:expr) => {
            *[false, true].get(usize::try_from($number).ok()?)?
        };
        (primitive $number:expr, $_:expr) => {
            $number.try_into().ok()?
        };
        (checked $number:expr, $example:expr) => {
            like($example.get(), $number)?.try_into().ok()?
        };
    }

    /// `number` in the integer type of the first argument.
    fn like<T: TryFrom<i64>>(_: T, number: i64) -> Option<T> {
        number.try_into().ok()
    }

    macro_rules! fields {
        ($($register:ident: $kind:ident $bits:literal $offset:literal $width:literal $signed:literal,)*) => {
            pub(super) const FIELDS: &[Field] = &[$(Field {
                register_bits: $bits,
                offset: $offset,
                width: $width,
                signed: $signed,
                get: |raw| number!($kind $register::from_bits(raw as _).x()),
                set: |raw, number| {
                    let mut register = $register::from_bits(raw as _);
                    register.set_x(typed!($kind number, register.x()));
                    Some(register.bits() as _)
                },
            }),*];
        };
    }

    include!(concat!(env!("OUT_DIR"), "/bit_fields.rs"));
}

impl Field {
    fn limits(&self) -> (i64, i64) {
        let count = 1 << self.width;
        let min = if self.signed { -count / 2 } else { 0 };
        (min, min + count - 1)
    }

    /// The limits, the values next to zero, and each bit alone.
    fn samples(&self) -> impl Iterator<Item = i64> {
        let (min, max) = self.limits();
        let single_bits = (0..self.width).map(|bit| 1 << bit);
        [min, -1, 0, max]
            .into_iter()
            .chain(single_bits)
            .filter(move |value| (min..=max).contains(value))
    }

    fn placed(&self, value: i64, background: u32) -> u32 {
        let bit = |position: u32| match position.checked_sub(self.offset) {
            Some(place) if place < self.width => (value >> place & 1) as u32,
            _ => background >> position & 1,
        };
        (0..self.register_bits)
            .map(|position| bit(position) << position)
            .sum()
    }

    fn name(&self) -> String {
        let Self {
            register_bits,
            offset,
            width,
            signed,
            ..
        } = self;
        format!("{width} bits at {offset} of {register_bits}, signed: {signed}")
    }
}

#[test]
fn a_field_changes_and_reads_its_own_bits_only() {
    for field in chip::FIELDS {
        for background in [0, u32::MAX] {
            for value in field.samples() {
                let raw = field.placed(value, background);
                assert_eq!(
                    (field.set)(background, value),
                    Some(raw),
                    "{}",
                    field.name()
                );
                assert_eq!((field.get)(raw), value, "{}", field.name());
            }
        }
    }
}

#[test]
fn a_value_just_out_of_range_cannot_be_made() {
    for field in chip::FIELDS {
        let (min, max) = field.limits();
        for value in [min - 1, max + 1] {
            assert_eq!((field.set)(0, value), None, "{value} in {}", field.name());
        }
    }
}
