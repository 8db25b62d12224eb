//! Typed drivers for IS31FL LED chips.
