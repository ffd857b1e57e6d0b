//! Version numbers.

use crate::common::for_random_cases;
use test_support::assert_says;
use vulkan_rust::{Version, vk};

#[test]
fn a_version_works_in_constants_and_literals() {
    const RAW: u32 = Version::new(1, 3, 250).to_raw();
    const VERSION: Version = Version::from_raw(RAW);
    assert_eq!((RAW, VERSION), (0x0040_30FA, Version { major: 1, minor: 3, patch: 250 }));
    assert_eq!(format!("{VERSION} [{VERSION:<8}]"), "1.3.250 [1.3.250 ]");
    assert_eq!("1.2".parse(), Ok(Version::from_raw(vk::API_VERSION_1_2)));
    assert!(Version::new(1, 10, 0) > Version::new(1, 9, 4095));
}

#[test]
fn packing_printing_and_order_agree() {
    for_random_cases(2000, |rng| {
        let (raw, other) = (rng.u32(..), rng.u32(..) >> rng.u32(..32));
        let version = Version::from_raw(raw);
        let Version { major, minor, patch } = version;
        assert_eq!([major, minor, patch], [raw / 4096 / 1024 % 128, raw / 4096 % 1024, raw % 4096]);
        assert_eq!(vk::make_api_version(vk::api_version_variant(raw), major, minor, patch), raw);
        assert_eq!(version.to_raw(), raw % (1 << 29));
        assert_eq!(version.to_string().parse(), Ok(version));
        let near = Version::from_raw(raw ^ other);
        assert_eq!(version.cmp(&near), version.to_raw().cmp(&near.to_raw()));
    });
}

#[test]
fn a_number_that_is_too_large_does_not_spill_into_the_next() {
    for_random_cases(500, |rng| {
        let [major, minor, patch] = [(); 3].map(|()| rng.u32(..) >> rng.u32(..32));
        let packed = Version::new(major, minor, patch).to_raw();
        let fitting = vk::make_api_version(0, major.min(127), minor.min(1023), patch.min(4095));
        assert_eq!(packed, fitting);
    });
}

#[test]
fn bad_text_is_refused_with_the_cause() {
    let cases: [(&[&str], &str); 3] = [
        (&["", "1", "1.2.3.4", "1,3"], "two or three parts"),
        (&["1.", ".3", "v1.3", "1.3 ", "+1.3", "1.-3", "1.3.x", "1.٣"], "decimal number"),
        (&["128.0", "1.1024", "1.0.4096", "1.99999999999999999999"], "too large"),
    ];
    for (texts, cause) in cases {
        for text in texts {
            assert_says(text.parse::<Version>().expect_err(text), &[cause]);
        }
    }
}

#[test]
fn any_text_that_parses_holds_those_numbers() {
    let mut parsed = 0;
    for_random_cases(3000, |rng| {
        let mut next = |_| rng.choice(['0', '1', '7', '9', '.', '.', '-', 'é']).unwrap();
        let text: String = (0..5).map(&mut next).collect();
        if let Ok(Version { major, minor, patch }) = text.parse() {
            let numbers = text.split('.').chain(["0"]).map(|part| part.parse::<u32>().unwrap());
            assert!(numbers.take(3).eq([major, minor, patch]), "{text}");
            parsed += 1;
        }
    });
    assert!(parsed > 100);
}
