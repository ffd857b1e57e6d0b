//! The code of a raw call, as something that `?` takes.

impl crate::Result {
    /// `Ok` for [`SUCCESS`](Self::SUCCESS) alone. Any other code is the error, even one that Vulkan
    /// counts as a success, such as [`SUBOPTIMAL`](Self::SUBOPTIMAL).
    #[inline]
    pub const fn result(self) -> Result<(), Self> {
        if matches!(self, Self::SUCCESS) { Ok(()) } else { Err(self) }
    }
}
