//! Compares every row and field of the format and extension tables with what Khronos's
//! `vulkan_object` package reads from the registry. `tables.py` prints its side.

use std::collections::BTreeSet;
use std::fmt::{Debug, Display};
use std::process::Command;
use std::sync::LazyLock;
use vulkan_rust::{ExtensionInfo, Provider, vk};

static KHRONOS: LazyLock<Result<String, String>> = LazyLock::new(|| {
    let python = concat!(env!("CARGO_MANIFEST_DIR"), "/python");
    let output = Command::new(python).arg("tests/khronos/tables.py").output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    output.status.success().then(|| text(&output.stdout)).ok_or_else(|| text(&output.stderr))
});

fn rows(table: &str) -> Vec<&'static str> {
    let text = KHRONOS.as_ref().unwrap_or_else(|error| panic!("tables.py failed:\n{error}"));
    let rows: Vec<_> = text.lines().filter_map(|line| line.strip_prefix(table)).collect();
    assert!(rows.len() > 250, "only {} rows start with {table:?}", rows.len());
    rows
}

fn assert_same(khronos: &[&str], ours: &[String]) {
    let khronos: BTreeSet<_> = khronos.iter().copied().collect();
    let ours: BTreeSet<_> = ours.iter().map(String::as_str).collect();
    let side = |row| if ours.contains(row) { "   ours" } else { "Khronos" };
    let differences =
        khronos.symmetric_difference(&ours).map(|row| format!("{}: {row}", side(row)));
    assert!(khronos == ours, "the tables differ:\n{}", join(differences, "\n"));
    println!("{} rows agree", ours.len());
}

fn join(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(parts).join(separator)
}

fn optional(value: Option<impl Display>) -> String {
    value.map_or("-".into(), |value| value.to_string())
}

fn upper(value: impl Debug) -> String {
    format!("{value:?}").to_uppercase()
}

fn format_row(number: i32) -> String {
    let Some(info) = vk::Format::from_raw(number).info() else { return format!("{number} none") };
    let components = info.components.iter().map(|c| {
        let bits = c.bits.map_or("compressed".into(), |bits| bits.to_string());
        format!("{:?}:{bits}:{}:{}", c.channel, upper(c.numeric_type), optional(c.plane))
    });
    let planes = info.planes.iter().enumerate().map(|(index, plane)| {
        let vk::formats::Plane { width_divisor, height_divisor, format, .. } = plane;
        format!("{index}:{width_divisor}x{height_divisor}:{}", format.as_raw())
    });
    format!(
        "{} VK_FORMAT_{:?} size={} extent={} aspects={} packed={} compression={} components={} \
         planes={}",
        info.format.as_raw(),
        info.format,
        info.block_size,
        join(info.block_extent.map(|texels| texels.to_string()), "x"),
        info.aspects.as_raw(),
        optional(info.packed),
        optional(info.compression.map(upper)),
        join(components, ","),
        join(planes, ","),
    )
}

fn c_name(provider: Provider) -> String {
    match provider {
        Provider::Version(version) => format!("VK_VERSION_{}_{}", version.major, version.minor),
        Provider::Extension(name) => name.to_str().unwrap().into(),
    }
}

/// The alternatives that do not just add to another.
fn smallest_sets(depends: &[&[Provider]]) -> String {
    let sets: Vec<BTreeSet<_>> =
        depends.iter().map(|all| all.iter().copied().map(c_name).collect()).collect();
    let smallest =
        sets.iter().filter(|set| sets.iter().all(|other| other == *set || !other.is_subset(set)));
    join(smallest.map(|set| join(set.clone(), "+")).collect::<BTreeSet<_>>(), ",")
}

fn extension_row(info: &ExtensionInfo) -> String {
    format!(
        "{} kind={:?} revision={} platform={} provisional={} promoted_to={} deprecated={} \
         deprecated_by={} depends={}",
        info.name.to_str().unwrap(),
        info.kind,
        info.spec_version,
        optional(info.platform),
        u8::from(info.provisional),
        optional(info.promoted_to.map(c_name)),
        u8::from(info.deprecated),
        optional(info.deprecated_by.map(c_name)),
        smallest_sets(info.depends),
    )
}

#[test]
fn every_format_is_as_khronos_reads_it() {
    let khronos = rows("format ");
    let named: BTreeSet<i32> =
        khronos.iter().map(|row| row.split(' ').next().unwrap().parse().unwrap()).collect();
    // The table cannot be listed, so ask for every number that core or an extension could have.
    let others = (0..1000).chain(1_000_000_000..1_001_000_000);
    let described = others.filter(|&number| vk::Format::from_raw(number).info().is_some());
    let ours: Vec<_> = named.into_iter().chain(described).map(format_row).collect();
    assert_same(&khronos, &ours);
}

#[test]
fn every_extension_is_as_khronos_reads_it() {
    let (khronos, all) = (rows("extension "), ExtensionInfo::all());
    assert_same(&khronos, &Vec::from_iter(all.iter().map(extension_row)));
    assert_eq!(all.len(), khronos.len());
    for info in all {
        assert_eq!(ExtensionInfo::find(info.name), Some(info));
    }
}
