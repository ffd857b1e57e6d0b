//! `missing_from`, on every feature struct.

use crate::common::{Storage, for_random_cases, rows};
use vulkan_rust::vk;

struct Features {
    name: &'static str,
    fields: &'static [&'static str],
    missing: fn(&mut Storage, &mut Storage) -> vk::support::MissingFeatures,
}

// Each storage is only read, as a Vulkan struct.
macro_rules! row {
    ($name:ident, $fields:expr) => {
        Features {
            name: stringify!($name),
            fields: &$fields,
            missing: |wanted, supported| unsafe {
                wanted.view::<vk::$name>().missing_from(supported.view())
            },
        }
    };
}

static FEATURES: &[Features] = rows!("features.rs");

#[test]
fn each_struct_names_exactly_what_is_wanted_and_not_supported() {
    assert!(FEATURES.len() > 200);
    for_random_cases(16, |rng| {
        // The header and all that lies behind the struct are garbage.
        let mut both = [Storage::random(rng), Storage::random(rng)];
        for features in FEATURES {
            let mut expected = Vec::new();
            for (position, field) in features.fields.iter().enumerate() {
                let offset = size_of::<vk::BaseInStructure>() + 4 * position;
                let [wanted, supported] = both.each_mut().map(|storage| {
                    let value = rng.choice([0, 0, 1, 2, 1u32 << 31]).unwrap();
                    storage.0[offset..][..4].copy_from_slice(&value.to_ne_bytes());
                    value != 0
                });
                expected.extend((wanted && !supported).then_some(*field));
            }
            let [wanted, supported] = &mut both;
            let missing = (features.missing)(wanted, supported);
            assert_eq!(missing.len(), expected.len(), "{}", features.name);
            assert_eq!(Vec::from_iter(missing), expected, "{}", features.name);
        }
    });
}

#[test]
fn the_core_features_work_alone_and_inside_their_chainable_struct() {
    let wanted = vk::PhysicalDeviceFeatures::builder()
        .robust_buffer_access(true)
        .wide_lines(true)
        .inherited_queries(true);
    let supported = vk::PhysicalDeviceFeatures::builder().wide_lines(true).logic_op(true);
    let expected = ["robust_buffer_access", "inherited_queries"];
    let missing: Vec<&'static str> = wanted.missing_from(&supported).collect();
    assert_eq!(missing, expected);
    assert_eq!(format!("{:?}", wanted.missing_from(&supported)), format!("{expected:?}"));
    assert_eq!(wanted.missing_from(&wanted).next(), None);

    let [wanted, supported] =
        [wanted, supported].map(|all| vk::PhysicalDeviceFeatures2::builder().features(all));
    assert!(wanted.missing_from(&supported).eq(expected));
}
