//! Boards whose chips are on several buses.

/// Makes one bus of the struct of such a board's buses. Each entry has a field, its type parameter, its
/// variant of the error, its protocol and the chips that are on it.
#[doc(hidden)]
#[macro_export]
macro_rules! __buses {
    ($buses:ident, $error:ident, $($field:ident: $param:ident, $variant:ident, $protocol:ident, ($parts:pat);)*) => {
        $crate::__format_buses!($error, $($variant: $param),*);
        $crate::__buses!(@ Bus [], $buses, $error, $($field: $param, $variant, $protocol, ($parts), [];)* {});
        $crate::__buses!(@ BusAsync [async], $buses, $error, $($field: $param, $variant, $protocol, ($parts), [.await];)* {
            async fn end_transfer(&mut self) -> ::core::result::Result<(), Self::Error> {
                match self.__part {
                    $($parts => self.$field.end_transfer().await.map_err($error::$variant),)*
                }
            }
        });
    };
    (
        @ $trait:ident [$($async:tt)?], $buses:ident, $error:ident,
        $($field:ident: $param:ident, $variant:ident, $protocol:ident, ($parts:pat), [$($await:tt)*];)*
        { $($more_methods:tt)* }
    ) => {
        impl<$($param: $crate::$trait<$crate::protocol::$protocol>),*> $crate::$trait<$crate::protocol::Several>
            for $buses<$($param),*>
        {
            type Error = $error<$($param::Error),*>;

            fn is_unanswered(error: &Self::Error) -> bool {
                match error {
                    $($error::$variant(error) => $param::is_unanswered(error),)*
                }
            }

            fn __turn_to(&mut self, part: u8) {
                self.__part = part;
            }

            $($async)? fn send(&mut self, target: u8, message: &[u8]) -> ::core::result::Result<(), Self::Error> {
                match self.__part {
                    $($parts => self.$field.send(target, message)$($await)*.map_err($error::$variant),)*
                }
            }

            $($async)? fn fetch(
                &mut self,
                target: u8,
                register: &[u8; 1],
                data: &mut [u8],
            ) -> ::core::result::Result<(), Self::Error> {
                match self.__part {
                    $($parts => self.$field.fetch(target, register, data)$($await)*.map_err($error::$variant),)*
                }
            }

            $($more_methods)*
        }
    };
}

#[cfg(feature = "defmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! __format_buses {
    ($error:ident, $($variant:ident: $param:ident),*) => {
        impl<$($param: $crate::__private::defmt::Format),*> $crate::__private::defmt::Format for $error<$($param),*> {
            fn format(&self, f: $crate::__private::defmt::Formatter<'_>) {
                match self {
                    $(Self::$variant(error) => $crate::__private::format_variant(f, ::core::stringify!($variant), error),)*
                }
            }
        }
    };
}

/// Formats a variant of an enum as `Name(value)`.
#[cfg(feature = "defmt")]
pub fn format_variant(f: defmt::Formatter<'_>, name: &str, value: &impl defmt::Format) {
    defmt::write!(f, "{=str}({})", name, value);
}
