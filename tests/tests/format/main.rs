//! Features of the format, each on an invented chip: from its file to the bytes on the bus.

mod buses;
mod elements;
mod flag;
mod frames_by_address;
mod holes;
mod ids;
mod self_clearing;
mod settling;
mod spare_bits;
mod times;
mod variants;
mod widths;
