//! What every `Registers` and `RegistersAsync` has.
#![allow(missing_docs)]

use crate::bus::OnSdb;
use crate::state::Endpoint;

/// A bus and the one chip that is spoken to on it.
pub struct Device<B> {
    pub(crate) endpoint: Endpoint,
    pub bus: B,
}

impl<B> Device<B> {
    #[inline(always)]
    pub const fn new(bus: B, endpoint: Endpoint) -> Self {
        Self { endpoint, bus }
    }

    /// Lends the bus for the caller's own messages, which may change the page.
    pub fn lend_bus(&mut self) -> &mut B {
        self.endpoint.forget_page();
        &mut self.bus
    }

    pub fn on_sdb(&mut self) -> &mut dyn OnSdb {
        &mut self.endpoint
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __registers {
    ($name:ident) => {
        impl<B> $name<B> {
            /// Gives the bus back. The chip carries on as it is.
            pub fn release(self) -> B {
                self.device.bus
            }

            /// Lends the bus for messages of your own. The page is selected again afterwards.
            pub fn bus(&mut self) -> &mut B {
                self.device.lend_bus()
            }
        }

        $crate::__driver_traits!($name<B>);
    };
}
