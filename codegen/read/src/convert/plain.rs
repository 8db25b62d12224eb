//! Conversions to the standard library's types.

use super::{Convert, Cursor};

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Convert for $type {
            fn convert(cursor: Cursor<'_>) -> Self {
                let max = Self::MAX.try_into().unwrap_or(i64::MAX);
                cursor.integer(Self::MIN as i64..=max) as Self
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, i8, i16, i32, i64);

impl Convert for bool {
    fn convert(cursor: Cursor<'_>) -> Self {
        cursor.boolean()
    }
}

impl Convert for String {
    fn convert(cursor: Cursor<'_>) -> Self {
        cursor.text().to_owned()
    }
}

impl<T: Convert> Convert for Box<T> {
    fn convert(cursor: Cursor<'_>) -> Self {
        Self::new(T::convert(cursor))
    }
}

impl<T: Convert> Convert for Option<T> {
    fn convert(cursor: Cursor<'_>) -> Self {
        cursor.is_given().then(|| T::convert(cursor))
    }
}

impl<T: Convert> Convert for Vec<T> {
    fn convert(cursor: Cursor<'_>) -> Self {
        cursor.items().into_iter().map(T::convert).collect()
    }
}

impl<T: Convert, const N: usize> Convert for [T; N] {
    fn convert(cursor: Cursor<'_>) -> Self {
        let items = cursor.exactly(N);
        std::array::from_fn(|index| T::convert(items[index]))
    }
}
