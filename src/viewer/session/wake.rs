//! Lets other threads wake the sleeping window.

use std::sync::{Arc, OnceLock};

#[derive(Clone, Default)]
pub(crate) struct Wake(Arc<OnceLock<Box<dyn Fn() + Send + Sync>>>);

impl Wake {
    /// Until this is called there is no window, and ringing does nothing.
    pub fn connect(&self, ring: impl Fn() + Send + Sync + 'static) {
        self.0.get_or_init(|| Box::new(ring));
    }

    pub fn ring(&self) {
        self.0.get().into_iter().for_each(|ring| ring());
    }
}
