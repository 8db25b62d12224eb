//! The TOML descriptions of the chips and boards that are built into `is31fl`.
#![no_std]

/// One built-in TOML file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// The file's name without `.toml`, which is also its module's name.
    pub name: &'static str,
    /// The file's contents.
    pub text: &'static str,
}

/// Every chip, sorted by name.
pub const CHIPS: &[Description] = include!(concat!(env!("OUT_DIR"), "/chips.rs"));

/// Every board, sorted by name.
pub const BOARDS: &[Description] = include!(concat!(env!("OUT_DIR"), "/boards.rs"));

/// Finds the chip or board of this name, ignoring upper and lower case.
#[doc(hidden)]
pub fn find(name: &str) -> Option<&'static Description> {
    let mut all = CHIPS.iter().chain(BOARDS);
    all.find(|file| file.name.eq_ignore_ascii_case(name))
}

/// The part numbers that have no description, each with the built-in chip whose registers it has.
#[doc(hidden)]
pub fn same_registers() -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = include_str!("../same_registers.txt").lines();
    rows.filter(|row| !row.starts_with('#')).filter_map(|row| {
        let mut columns = row.split_whitespace();
        Some((columns.next()?, columns.next()?))
    })
}
