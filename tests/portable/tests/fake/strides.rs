//! Draws that lie inside larger records.

use crate::commands;
use fake_driver::driver::{Call, answering};
use fake_driver::{Fake, panic_of};
use vulkan_rust::{Strided, as_bytes, vk};

type Draw = vk::MultiDrawInfoEXT;

#[derive(Default)]
#[repr(C)]
struct Record {
    material: u8,
    draw: Draw,
    shadow: Draw,
}

/// The first vertex of each draw, as a driver finds it.
fn first_vertices(draws: Strided<Draw>) -> Vec<u32> {
    let (device, mut found) = (Fake::complete().device, Vec::new());
    let read = |call: &Call| {
        let [_, count, first, _, _, stride] = call.words[..] else { panic!("six arguments") };
        let at = |position| unsafe { *((first + position * stride) as *const Draw) };
        found.extend((0..count).map(|position| at(position).first_vertex));
        vk::Result::SUCCESS
    };
    let draw = || unsafe { device.cmd_draw_multi_ext_strided(commands(), draws, 1, 0) };
    answering("vkCmdDrawMultiEXT", read, draw);
    found
}

#[test]
fn the_driver_finds_each_element() {
    let draw = |first_vertex| Draw { first_vertex, vertex_count: 3 };
    let records = Vec::from([4, 5, 6].map(|n| Record { draw: draw(n), ..Record::default() }));
    assert_eq!(first_vertices(Strided::new(&records, |record| &record.draw)), [4, 5, 6]);
    assert_eq!(first_vertices(Strided::new(&records[..0], |record| &record.draw)), []);

    let words = [1u32, 0, 0, 2, 0];
    let bytes = unsafe { as_bytes(&words) };
    assert_eq!(first_vertices(Strided::from_bytes(bytes, 2, 12)), [1, 2]);
    // Vulkan forbids this for more than one draw. It is passed on, for validation to report.
    assert_eq!(first_vertices(Strided::from_bytes(bytes, 3, 0)), [1, 1, 1]);
}

#[test]
fn an_element_that_a_stride_would_miss_is_refused() {
    let records = [0, 1].map(|material| Record { material, ..Record::default() });
    let outside = Draw::default();
    for message in [
        panic_of(|| Strided::new(&records[..1], |_| &outside)),
        panic_of(|| {
            Strided::new(&records, |it| if it.material == 0 { &it.draw } else { &it.shadow })
        }),
    ] {
        assert!(message.contains("the same place within each record"), "{message}");
    }

    let bytes = unsafe { as_bytes(&[0u32; 5]) };
    let refusal = |bytes, len, stride| panic_of(|| Strided::<Draw>::from_bytes(bytes, len, stride));
    assert!(refusal(bytes, 2, 16).contains("need 24 bytes, but there are 20"));
    assert!(refusal(bytes, usize::MAX, 8).contains("but there are 20"));
    assert!(refusal(bytes, 2, 10).contains("multiples of 4"));
    assert!(refusal(&bytes[1..], 1, 8).contains("multiples of 4"));
}
