//! The `is31fl` command.

fn main() {}
