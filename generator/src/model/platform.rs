//! The types that the registry uses and does not define.

/// `(C name, Rust name, whether it has 32 bits or more)`.
const PRIMITIVES: &[(&str, &str, bool)] = &[
    ("char", "c_char", false),
    ("int", "c_int", true),
    ("float", "f32", true),
    ("double", "f64", true),
    ("size_t", "usize", true),
    ("int8_t", "i8", false),
    ("int16_t", "i16", false),
    ("int32_t", "i32", true),
    ("int64_t", "i64", true),
    ("uint8_t", "u8", false),
    ("uint16_t", "u16", false),
    ("uint32_t", "u32", true),
    ("uint64_t", "u64", true),
];

/// The platform types that are passed by value, as their own headers define them. Any other is
/// opaque, and an error unless it is behind a pointer.
const VALUES: &[(&str, &str)] = &[
    ("VisualID", "core::ffi::c_ulong"),
    ("Window", "core::ffi::c_ulong"),
    ("RROutput", "core::ffi::c_ulong"),
    ("xcb_visualid_t", "u32"),
    ("xcb_window_t", "u32"),
    ("HANDLE", "*mut c_void"),
    ("HINSTANCE", "*mut c_void"),
    ("HMONITOR", "*mut c_void"),
    ("HWND", "*mut c_void"),
    ("DWORD", "u32"),
    ("LPCWSTR", "*const u16"),
    ("zx_handle_t", "u32"),
    ("GgpStreamDescriptor", "u32"),
    ("GgpFrameToken", "u64"),
    ("IOSurfaceRef", "*mut c_void"),
    ("MTLBuffer_id", "*mut c_void"),
    ("MTLCommandQueue_id", "*mut c_void"),
    ("MTLDevice_id", "*mut c_void"),
    ("MTLSharedEvent_id", "*mut c_void"),
    ("MTLTexture_id", "*mut c_void"),
];

pub fn primitive(c_name: &str) -> Option<&'static str> {
    PRIMITIVES.iter().find(|row| row.0 == c_name).map(|row| row.1)
}

pub fn is_narrow(c_name: &str) -> bool {
    PRIMITIVES.iter().any(|row| row.0 == c_name && !row.2)
}

pub fn value(c_name: &str) -> Option<&'static str> {
    VALUES.iter().find(|row| row.0 == c_name).map(|row| row.1)
}
