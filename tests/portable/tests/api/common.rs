//! What the tests share.

use fastrand::Rng;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A table from the build script, each row of which calls the `row!` that is in scope.
macro_rules! rows {
    ($file:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $file))
    };
}
pub(crate) use rows;

/// Tries `property` on the same cases in every run.
pub fn for_random_cases(cases: u64, mut property: impl FnMut(&mut Rng)) {
    for seed in 0..cases {
        let outcome = catch_unwind(AssertUnwindSafe(|| property(&mut Rng::with_seed(seed))));
        assert!(outcome.is_ok(), "the property does not hold for the seed {seed}");
    }
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Room for any Vulkan struct, every one of which is valid with any bytes in it.
#[derive(Clone, PartialEq)]
#[repr(C, align(16))]
pub struct Storage(pub [u8; 8192]);

impl Storage {
    pub fn zeroed() -> Self {
        Self([0; 8192])
    }

    pub fn random(rng: &mut Rng) -> Self {
        let mut storage = Self::zeroed();
        rng.fill(&mut storage.0);
        storage
    }

    /// # Safety
    ///
    /// `T` must be a Vulkan struct or its builder. A write of a whole `T` spoils its padding.
    pub unsafe fn view<T>(&mut self) -> &mut T {
        const { assert!(size_of::<T>() <= size_of::<Self>()) };
        unsafe { &mut *self.0.as_mut_ptr().cast() }
    }
}
