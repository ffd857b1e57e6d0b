//! SPIR-V for a shader object, whose `code` is bytes.

use crate::{ShaderCodeTypeEXT, ShaderCreateInfoEXTBuilder};

impl<'a> ShaderCreateInfoEXTBuilder<'a> {
    /// Sets `p_code`, `code_size` and `code_type`, from SPIR-V.
    #[inline]
    pub fn spirv(mut self, words: &'a [u32]) -> Self {
        self.inner.code_type = ShaderCodeTypeEXT::SPIRV;
        self.inner.code_size = size_of_val(words);
        self.inner.p_code = words.as_ptr().cast();
        self
    }
}
