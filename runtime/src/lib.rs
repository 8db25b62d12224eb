//! The runtime under every generated driver.
