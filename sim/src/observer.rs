//! What the world knows of a watch: when to call it, and how.

/// How often [`Bus::watch`](crate::Bus::watch) takes a sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Every {
    /// A sample is taken after each byte that is written or read, except for I2C address bytes.
    Byte,
    /// A sample is taken after each message, even one that failed.
    Message,
}

/// A watch, without the type of its samples.
pub(crate) trait Observer: Send + Sync {
    fn observe(&self);
}
