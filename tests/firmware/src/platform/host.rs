//! The host, whose log the processors are held to.

use std::cell::RefCell;

use crate::check;

thread_local! {
    /// All that has been printed.
    pub static LOG: RefCell<String> = RefCell::default();
    /// The bytes of every answer in order, which the Cortex-M0 is given on its standard input.
    pub static ANSWERS: RefCell<Vec<u8>> = RefCell::default();
}

pub fn put(character: u8) {
    print!("{}", char::from(character));
    LOG.with_borrow_mut(|log| log.push(character.into()));
}

/// Fills `bytes` with what the simulated chip answers to a read.
pub fn answer(address: u8, register: u8, bytes: &mut [u8]) {
    LOG.with_borrow(|log| check::read_after(log, address, register, bytes))
        .expect("the simulator cannot answer a read");
    ANSWERS.with_borrow_mut(|answers| answers.extend_from_slice(bytes));
}
