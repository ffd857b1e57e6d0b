//! The structs of arguments.

use std::mem::zeroed;
use std::ptr::{dangling, null};
use vulkan_rust::layer::Command;
use vulkan_rust::layer::commands::*;
use vulkan_rust::vk;

#[test]
fn views_give_what_the_methods_take() {
    unsafe {
        let (buffers, offsets) = ([1, 2].map(<vk::Buffer as vk::Handle>::from_raw), [3, 4]);
        let bind = CmdBindVertexBuffers2 {
            first_binding: 1,
            binding_count: 2,
            p_buffers: buffers.as_ptr(),
            p_offsets: offsets.as_ptr(),
            p_strides: offsets.as_ptr(),
            ..zeroed()
        };
        assert_eq!((bind.buffers(), bind.offsets()), (&buffers[..], &offsets[..]));
        assert_eq!((bind.sizes(), bind.strides()), (None, Some(&offsets[..])));

        let push =
            CmdPushConstants { offset: 1, size: 3, p_values: b"abcd".as_ptr().cast(), ..zeroed() };
        assert_eq!(push.values(), b"abc");
        let color = [0.1, 0.2, 0.3, 0.4];
        assert_eq!(
            CmdSetBlendConstants { blend_constants: color.as_ptr(), ..zeroed() }.blend_constants(),
            &color
        );
        assert_eq!(GetDeviceProcAddr { p_name: c"vkX".as_ptr(), ..zeroed() }.name(), c"vkX");
        assert!(zeroed::<DestroyBuffer>().allocator().is_none());
        // With a count of 0, the pointer may be anything.
        for p_submits in [null(), dangling::<u8>().cast()] {
            assert!(QueueSubmit { p_submits, ..zeroed() }.submits().is_empty());
        }
    }
}

#[test]
fn an_alias_is_its_command() {
    assert_eq!(
        (QueueSubmit2KHR::NAME, NAMES[QueueSubmit2KHR::INDEX]),
        ("vkQueueSubmit2", "vkQueueSubmit2")
    );
    assert!(!NAMES.contains(&"vkQueueSubmit2KHR"));
}
