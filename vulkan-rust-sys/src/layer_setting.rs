//! The values of a [`LayerSettingEXT`](crate::LayerSettingEXT), which are counted in elements of
//! a type that another member names.

use crate::support::{LayerSettingValue, setters};
use crate::{Bool32, LayerSettingEXTBuilder, LayerSettingTypeEXT as Type};
use core::ffi::c_char;

macro_rules! values {
    ($($ty:ty = $constant:ident),*) => {$(
        impl LayerSettingValue for $ty {
            const TYPE: Type = Type::$constant;
        }
    )*};
}

values!(i32 = INT32, i64 = INT64, u32 = UINT32, u64 = UINT64, f32 = FLOAT32, f64 = FLOAT64);
values!(*const c_char = STRING);

impl<'a> LayerSettingEXTBuilder<'a> {
    /// Sets `p_values`, `value_count` and `type`, from numbers or from pointers to C strings.
    #[inline]
    pub fn values<T: LayerSettingValue>(mut self, values: &'a [T]) -> Self {
        self.inner.r#type = T::TYPE;
        self.inner.value_count = setters::count(values.len());
        self.inner.p_values = values.as_ptr().cast();
        self
    }

    /// Like [`values`](Self::values) for `TRUE` and `FALSE`, which that would take for numbers.
    #[inline]
    pub fn values_bool32(self, values: &'a [Bool32]) -> Self {
        self.values(values).r#type(Type::BOOL32)
    }
}
