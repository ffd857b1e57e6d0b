//! Fixed strings.

use crate::common::{for_random_cases, hash};
use std::ffi::{CStr, CString, c_char};
use test_support::{assert_says, panic_text};
use vulkan_rust::vk::{self, StringArray};

/// The array holds a NUL.
#[test]
fn a_fixed_string_reads_as_text_and_as_its_array() {
    let properties = vk::PhysicalDeviceProperties::builder().device_name(c"Größe \"1\"");
    let name: StringArray<256> = properties.device_name;
    assert_eq!(format!("{name} {name:?} [{name:>11}]"), r#"Größe "1" "Größe \"1\"" [  Größe "1"]"#);
    let text: &CStr = c"Größe \"1\"";
    assert_eq!([name == text, text == name, name == *text, name != c"Größe"], [true; 4]);
    assert_eq!(name.as_c_str(), Ok(text));

    let array: &[c_char; 256] = &name;
    assert_eq!((array[0], name.len()), (b'G' as c_char, 256));
    assert_eq!(name.iter().take_while(|&&c| c != 0).count(), 11);
    assert_eq!(unsafe { CStr::from_ptr(name.as_ptr()) }, text);
}

#[test]
fn every_view_stops_at_the_first_nul_or_at_the_end() {
    const BYTES: [u8; 8] = [0, b'a', b'"', b'\n', 0xC3, 0xA9, 0xFF, b'z'];
    /// The neighbour has no NUL, so a read past the end shows.
    #[repr(C)]
    struct Fenced(StringArray<8>, [u8; 8]);

    for_random_cases(2000, |rng| {
        let bytes = [(); 8].map(|()| rng.choice(BYTES).unwrap());
        let Fenced(string, _) = &Fenced(bytes.map(|byte| byte as c_char).into(), [b'x'; 8]);
        let text = bytes.split(|&byte| byte == 0).next().unwrap();
        let c_text = CString::new(text).unwrap();

        assert_eq!(string.to_bytes(), text);
        assert_eq!(string.as_c_str().ok(), (text.len() < 8).then_some(&*c_text));
        assert_eq!(string.to_string(), String::from_utf8_lossy(text));
        assert!(!format!("{string:?}").replace("\\x", "").contains('x'));
        assert_eq!(*string, &*c_text);
        assert_ne!(*string, &*CString::new([text, b"x"].concat()).unwrap());

        let clean = StringArray::<8>::new(&c_text);
        assert_eq!(clean.is_some(), text.len() < 8);
        assert!(clean.is_none_or(|clean| clean == *string && hash(clean) == hash(string)));
    });
}

#[test]
fn a_setter_takes_what_fits_with_its_nul() {
    let text = |len| CString::new(vec![b'a'; len]).unwrap();
    let layer = vk::LayerProperties::builder().layer_name(&text(255));
    assert_eq!(layer.layer_name.to_bytes().len(), 255);
    assert_eq!(layer.layer_name(c"b").layer_name, c"b");
    assert_says(panic_text(|| layer.layer_name(&text(256))), &["layer_name", "256"]);
}
