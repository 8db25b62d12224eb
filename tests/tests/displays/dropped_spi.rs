//! embedded-hal-bus's async `ExclusiveDevice` leaves CS low when its future is dropped.

use std::cell::RefCell;
use std::convert::Infallible;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, SpiDevice};
use embedded_hal_async::spi::SpiBus;
use embedded_hal_bus::spi::ExclusiveDevice;
use is31fl::is31fl3743b::DisplayAsync;
use is31fl_sim::{Bus, Chip, Delay, Picture, Spi, block_on, cancel_after};

/// The chip's pins. All that is clocked in until CS rises is one message.
#[derive(Clone)]
struct Pins {
    chip: Spi,
    /// The bytes clocked in so far, or `None` while CS is high.
    message: Rc<RefCell<Option<Vec<u8>>>>,
}

impl digital::ErrorType for Pins {
    type Error = Infallible;
}

impl OutputPin for Pins {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.message.borrow_mut().get_or_insert_default();
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        if let Some(message) = self.message.take() {
            self.chip.write(&message).unwrap();
        }
        Ok(())
    }
}

impl spi::ErrorType for Pins {
    type Error = Infallible;
}

impl SpiBus for Pins {
    async fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        for &byte in bytes {
            self.flush().await?;
            self.message
                .borrow_mut()
                .as_mut()
                .expect("CS is low")
                .push(byte);
        }
        Ok(())
    }

    /// Yields once, so that a future can be dropped around each byte.
    async fn flush(&mut self) -> Result<(), Infallible> {
        let mut polls = [Poll::Pending, Poll::Ready(Ok(()))].into_iter();
        poll_fn(|_| polls.next().unwrap()).await
    }

    async fn read(&mut self, _: &mut [u8]) -> Result<(), Infallible> {
        unreachable!("these calls only write")
    }

    async fn transfer(&mut self, read: &mut [u8], _: &[u8]) -> Result<(), Infallible> {
        self.read(read).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        self.read(words).await
    }
}

type Display = DisplayAsync<ExclusiveDevice<Pins, Pins, Delay>>;

/// Makes a call that is dropped after so many polls, and gives whether it finished before that.
type Dropped = fn(&mut Display, usize) -> bool;

fn started() -> (Bus, Chip, Display) {
    let bus = Bus::new();
    let chip = bus.attach("is31fl3743b").unwrap();
    let pins = Pins {
        chip: chip.spi(),
        message: Rc::default(),
    };
    let Ok(device) = ExclusiveDevice::new(pins.clone(), pins, bus.delay());
    let mut display = DisplayAsync::new(device);
    block_on(display.init(&mut bus.delay())).unwrap();
    (bus, chip, display)
}

#[test]
fn the_message_after_a_dropped_spi_transfer_does_not_continue_it() {
    let dropped: [Dropped; 2] = [
        |display, polls| cancel_after(polls, display.flush()).is_some(),
        |display, polls| cancel_after(polls, display.chip().set_global_current(128)).is_some(),
    ];
    let next: [fn(&mut Display, &mut Delay); 4] = [
        |_, _| {},
        |display, _| while !block_on(display.flush_step(5)).unwrap().is_done() {},
        |display, _| block_on(display.chip().set_global_current(128)).unwrap(),
        |display, delay| block_on(display.restore(delay)).unwrap(),
    ];
    let expected = Picture::mono(18, 11, |x, y| if (x, y) == (1, 0) { 40 } else { 0 });
    for (dropped, next) in dropped
        .into_iter()
        .flat_map(|dropped| next.map(|next| (dropped, next)))
    {
        for polls in 1.. {
            let (bus, chip, mut display) = started();
            (0..4).for_each(|x| display.set_pixel(x, 0, 200));
            display.set_pixel(9, 5, 200);
            let finished = dropped(&mut display, polls);

            display.clear();
            display.set_pixel(1, 0, 40);
            next(&mut display, &mut bus.delay());
            block_on(display.flush()).unwrap();
            assert_eq!(chip.picture(), expected, "after {polls} polls");
            assert_eq!(
                [0, 1, 2].map(|address| chip.peek(2, address)),
                [0x09, 128, 0x33]
            );
            assert_eq!(bus.warnings(), []);
            if finished {
                break;
            }
        }
    }
}
