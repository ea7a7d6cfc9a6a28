//! Lets other threads wake the sleeping window.

use std::sync::{Arc, Mutex, PoisonError};

type Ring = Box<dyn Fn() + Send + Sync>;

#[derive(Clone, Default)]
pub(super) struct Wake(Arc<Mutex<Option<Ring>>>);

impl Wake {
    /// Until this is called there is no window, and ringing does nothing.
    pub fn connect(&self, ring: impl Fn() + Send + Sync + 'static) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(Box::new(ring));
    }

    pub fn ring(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).iter().for_each(|ring| ring());
    }
}
