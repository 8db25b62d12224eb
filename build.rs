//! Generates the modules of the built-in boards.

fn main() -> std::io::Result<()> {
    is31fl_codegen::write_built_in(is31fl_codegen::DriverCrate::Boards)
}
