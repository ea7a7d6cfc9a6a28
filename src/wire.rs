//! Values as bytes, for a browser's workers, which share no memory with the page.
//!
//! Both ends are the same program, so this is no stored format. A type joins with one [`wire!`] line, which stops
//! compiling if it leaves out a field or a variant.

// On the desktop only tests send anything. It is compiled all the same, so that a new job cannot break the web page.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use nalgebra::{SMatrix, Scalar};

use crate::error::Error;

pub(crate) trait Wire: Sized {
    fn put(&self, bytes: &mut Vec<u8>);

    /// Reads one value off the front.
    fn take(bytes: &mut &[u8]) -> Option<Self>;

    fn to_wire(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.put(&mut bytes);
        bytes
    }

    fn from_wire(mut bytes: &[u8]) -> Result<Self, Error> {
        let value = Self::take(&mut bytes).filter(|_| bytes.is_empty());
        value.ok_or_else(|| Error::Failed("a background task's message could not be read; reload the page".into()))
    }
}

/// Lists a type's parts: `wire! { struct Fit { orbit, rates } }`, `wire! { struct Map(points) }` or
/// `wire! { enum Job { Draft(problem), Map } }`. A small type that has a form in RON can say `wire! { serde Units }`.
macro_rules! wire {
    (struct $name:ident $(($($item:ident),+))? $({ $($field:ident),+ $(,)? })?) => {
        impl $crate::wire::Wire for $name {
            fn put(&self, bytes: &mut Vec<u8>) {
                let Self $(($($item),+))? $({ $($field),+ })? = self;
                $($($crate::wire::Wire::put($item, bytes);)+)?
                $($($crate::wire::Wire::put($field, bytes);)+)?
            }

            fn take(bytes: &mut &[u8]) -> Option<Self> {
                $($(let $item = $crate::wire::Wire::take(bytes)?;)+)?
                $($(let $field = $crate::wire::Wire::take(bytes)?;)+)?
                Some(Self $(($($item),+))? $({ $($field),+ })?)
            }
        }
    };
    (enum $name:ident { $($variant:ident $(($($item:ident),+))? $({ $($field:ident),+ })?),+ $(,)? }) => {
        impl $crate::wire::Wire for $name {
            fn put(&self, bytes: &mut Vec<u8>) {
                match self {
                    $(Self::$variant $(($($item),+))? $({ $($field),+ })? => {
                        $crate::wire::Wire::put(&stringify!($variant), bytes);
                        $($($crate::wire::Wire::put($item, bytes);)+)?
                        $($($crate::wire::Wire::put($field, bytes);)+)?
                    })+
                }
            }

            fn take(bytes: &mut &[u8]) -> Option<Self> {
                match $crate::wire::take_text(bytes)? {
                    $(stringify!($variant) => {
                        $($(let $item = $crate::wire::Wire::take(bytes)?;)+)?
                        $($(let $field = $crate::wire::Wire::take(bytes)?;)+)?
                        Some(Self::$variant $(($($item),+))? $({ $($field),+ })?)
                    })+
                    _ => None,
                }
            }
        }
    };
    (serde $name:ident) => {
        impl $crate::wire::Wire for $name {
            fn put(&self, bytes: &mut Vec<u8>) {
                // The other end reports text that it cannot read.
                $crate::wire::Wire::put(&ron::to_string(self).unwrap_or_default(), bytes);
            }

            fn take(bytes: &mut &[u8]) -> Option<Self> {
                ron::from_str($crate::wire::take_text(bytes)?).ok()
            }
        }
    };
}
pub(crate) use wire;

wire! { enum Error { Input(message), Failed(message), Cancelled } }

macro_rules! numbers {
    ($($number:ty),+) => {$(
        impl Wire for $number {
            fn put(&self, bytes: &mut Vec<u8>) {
                bytes.extend(self.to_le_bytes());
            }

            fn take(bytes: &mut &[u8]) -> Option<Self> {
                let (first, rest) = bytes.split_first_chunk()?;
                *bytes = rest;
                Some(Self::from_le_bytes(*first))
            }
        }
    )+};
}
numbers!(u8, u32, u64, usize, f32, f64);

impl Wire for bool {
    fn put(&self, bytes: &mut Vec<u8>) {
        u8::from(*self).put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        Some(u8::take(bytes)? != 0)
    }
}

fn put_text(text: &str, bytes: &mut Vec<u8>) {
    text.len().put(bytes);
    bytes.extend(text.as_bytes());
}

pub(crate) fn take_text<'a>(bytes: &mut &'a [u8]) -> Option<&'a str> {
    let length = usize::take(bytes)?;
    str::from_utf8(bytes.split_off(..length)?).ok()
}

impl Wire for String {
    fn put(&self, bytes: &mut Vec<u8>) {
        put_text(self, bytes);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        take_text(bytes).map(str::to_owned)
    }
}

impl Wire for &'static str {
    fn put(&self, bytes: &mut Vec<u8>) {
        put_text(self, bytes);
    }

    /// The program has only so many such texts, and each is kept once.
    fn take(bytes: &mut &[u8]) -> Option<Self> {
        static KEPT: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
        let (text, mut kept) = (take_text(bytes)?, KEPT.lock().unwrap_or_else(PoisonError::into_inner));
        if !kept.contains(text) {
            kept.insert(text.to_owned().leak());
        }
        kept.get(text).copied()
    }
}

impl<T: Wire> Wire for Option<T> {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.is_some().put(bytes);
        self.iter().for_each(|value| value.put(bytes));
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        if bool::take(bytes)? { T::take(bytes).map(Some) } else { Some(None) }
    }
}

impl<T: Wire> Wire for Box<T> {
    fn put(&self, bytes: &mut Vec<u8>) {
        T::put(self, bytes);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        T::take(bytes).map(Self::new)
    }
}

impl<T: Wire> Wire for Arc<T> {
    fn put(&self, bytes: &mut Vec<u8>) {
        T::put(self, bytes);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        T::take(bytes).map(Self::new)
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.0.put(bytes);
        self.1.put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        Some((A::take(bytes)?, B::take(bytes)?))
    }
}

fn take_several<T: Wire>(count: usize, bytes: &mut &[u8]) -> Option<Vec<T>> {
    (0..count).map(|_| T::take(bytes)).collect()
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.len().put(bytes);
        self.iter().for_each(|item| item.put(bytes));
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        take_several(usize::take(bytes)?, bytes)
    }
}

impl<T: Wire, const COUNT: usize> Wire for [T; COUNT] {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.iter().for_each(|item| item.put(bytes));
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        take_several(COUNT, bytes)?.try_into().ok()
    }
}

impl<T: Wire + Scalar, const ROWS: usize, const COLUMNS: usize> Wire for SMatrix<T, ROWS, COLUMNS> {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.iter().for_each(|entry| entry.put(bytes));
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        take_several(ROWS * COLUMNS, bytes).map(Self::from_iterator)
    }
}
