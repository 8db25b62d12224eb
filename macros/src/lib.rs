//! The procedural macro behind `is31fl::device!`.
