//! The values of a [`LayerSettingEXT`](crate::LayerSettingEXT), which are counted in elements of
//! a type that another member names.

use crate::support::setters;
use crate::{Bool32, LayerSettingEXTBuilder, LayerSettingTypeEXT as Type};
use core::ffi::c_char;

/// A type that a [`LayerSettingEXT`](crate::LayerSettingEXT) can hold.
pub trait LayerSettingValue {
    /// How the layer is told about it.
    const TYPE: crate::LayerSettingTypeEXT;
}

macro_rules! values {
    ($($ty:ty = $constant:ident),*) => {$(
        impl LayerSettingValue for $ty {
            const TYPE: Type = Type::$constant;
        }
    )*};
}

values!(i32 = INT32, i64 = INT64, u32 = UINT32, u64 = UINT64, f32 = FLOAT32, f64 = FLOAT64);
values!(*const c_char = STRING);

/// The bytes that a layer reads for each value, or 0 if that is not known.
#[inline]
fn width(ty: Type) -> usize {
    match ty {
        Type::BOOL32 | Type::INT32 | Type::UINT32 | Type::FLOAT32 => 4,
        Type::INT64 | Type::UINT64 | Type::FLOAT64 => 8,
        Type::STRING => size_of::<*const c_char>(),
        _ => 0,
    }
}

#[inline]
#[track_caller]
fn check_width(ty: Type, given: usize) {
    assert!(
        width(ty) <= given,
        "LayerSettingEXT: `type` cannot be {ty:?}, since `values` are {given} bytes each. \
         To change the type, set `values` of that type"
    );
}

impl<'a> LayerSettingEXTBuilder<'a> {
    /// Sets `type`, which [`values`](Self::values) also does.
    ///
    /// # Panics
    ///
    /// If there are values, and they are narrower than that type.
    #[inline]
    #[track_caller]
    pub fn r#type(mut self, value: Type) -> Self {
        if self.inner.value_count != 0 && !self.inner.p_values.is_null() {
            check_width(value, width(self.inner.r#type));
        }
        self.inner.r#type = value;
        self
    }

    /// Sets `p_values`, `value_count` and `type`, from numbers or from pointers to C strings.
    ///
    /// # Panics
    ///
    /// If `T` is a type of your own that is narrower than its `TYPE`.
    #[inline]
    #[track_caller]
    pub fn values<T: LayerSettingValue>(mut self, values: &'a [T]) -> Self {
        check_width(T::TYPE, size_of::<T>());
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
