//! The closure messenger, with real messages.

use std::ffi::CStr;
use std::panic::panic_any;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use test_support::{Gpu, Host, Log, V1_3};
use vulkan_rust::vk::{AsStructs, DebugUtilsMessageSeverityFlagsEXT as Severity, Handle};
use vulkan_rust::vk::{DebugUtilsMessageTypeFlagsEXT as Type, ObjectType};
use vulkan_rust::{DebugCallback, DebugLabel, vk};

const RED: [f32; 4] = [1.0, 0.0, 0.0, 0.5];

fn label(name: &CStr) -> vk::DebugUtilsLabelEXTBuilder<'_> {
    vk::DebugUtilsLabelEXT::builder().label_name(name).color(RED)
}

fn labels(labels: &[DebugLabel]) -> Vec<(&str, [f32; 4])> {
    labels.iter().map(|label| (&*label.name, label.color)).collect()
}

/// Sends a remark, which the host's own messenger does not ask for, to one made from `info`.
unsafe fn remark(host: &Host, info: vk::DebugUtilsMessengerCreateInfoEXTBuilder, times: usize) {
    let data = vk::DebugUtilsMessengerCallbackDataEXT::builder().message(c"a remark");
    let info = info.message_severity(Severity::INFO).message_type(Type::PERFORMANCE);
    unsafe {
        let messenger = host.instance.create_debug_utils_messenger_ext(&info, None).unwrap();
        for _ in 0..times {
            host.instance.submit_debug_utils_message_ext(Severity::INFO, Type::PERFORMANCE, &data);
        }
        host.instance.destroy_debug_utils_messenger_ext(messenger, None);
    }
}

#[test]
fn a_validation_error_has_its_id_its_named_objects_and_its_labels() {
    let gpu = Gpu::plain();
    unsafe {
        let buffer = gpu.buffer(&[0; 4]);
        gpu.set_object_name(buffer.handle, c"Größe").unwrap();
        let commands = gpu.record(|commands| {
            gpu.set_object_name(commands, c"upload").unwrap();
            gpu.cmd_begin_debug_utils_label_ext(commands, &label(c"frame"));
            let region = vk::BufferCopy { src_offset: 0, dst_offset: 8, size: 12 };
            gpu.cmd_copy_buffer(commands, buffer.handle, buffer.handle, &[region]);
            gpu.cmd_end_debug_utils_label_ext(commands);
        });
        let messages = gpu.host.log.take();
        let id = "VUID-vkCmdCopyBuffer-size-00116";
        let found = messages.iter().find(|message| message.id_name.as_deref() == Some(id));
        let message = found.unwrap_or_else(|| panic!("{id} is not among {messages:#?}"));
        assert_eq!((message.severity, message.types), (Severity::ERROR, Type::VALIDATION));
        assert!(message.id_number != 0 && message.message.contains("vkCmdCopyBuffer"));
        let objects = Vec::from_iter(
            message.objects.iter().map(|it| (it.object_type, it.handle, it.name.as_deref())),
        );
        let expected = [
            (ObjectType::COMMAND_BUFFER, commands.as_u64(), Some("upload")),
            (ObjectType::BUFFER, buffer.handle.as_u64(), Some("Größe")),
        ];
        assert_eq!(objects, expected);
        // The layer may list a label more than once.
        assert_eq!(labels(&message.command_buffer_labels).first(), Some(&("frame", RED)));
    }
}

#[test]
fn handles_of_both_kinds_are_named() {
    let gpu = Gpu::plain();
    unsafe {
        let fence = gpu.create_fence(&Default::default(), None).unwrap();
        gpu.set_object_name(fence, c"fence").unwrap();
        gpu.set_object_name(gpu.queue, c"queue").unwrap();
        gpu.set_object_name(gpu.handle(), c"device").unwrap();
        gpu.host.log.assert_empty("the layer checks each handle against its type");
        gpu.destroy_fence(fence, None);
    }
}

#[test]
fn a_submitted_message_arrives_whole() {
    let host = Host::new(V1_3, &[]);
    let (queue, recorded) = ([label(c"outer"), label(c"inner")], [label(c"pass")]);
    let object = vk::DebugUtilsObjectNameInfoEXT::builder().object_type(ObjectType::IMAGE);
    let objects = [object.object_handle(u64::MAX).object_name(c"sky"), object.object_handle(2)];
    let data = vk::DebugUtilsMessengerCallbackDataEXT::builder()
        .message_id_name(c"own-id")
        .message_id_number(-7)
        .message(c"caf\xE9")
        .queue_labels(queue.as_structs())
        .cmd_buf_labels(recorded.as_structs())
        .objects(objects.as_structs());
    unsafe {
        host.instance.submit_debug_utils_message_ext(Severity::WARNING, Type::GENERAL, &data)
    };
    let message = host.log.expect("own-id");
    assert_eq!(message.to_string(), "WARNING [own-id]: caf\u{FFFD}");
    assert_eq!((message.id_number, message.types), (-7, Type::GENERAL));
    assert_eq!(labels(&message.queue_labels), [("outer", RED), ("inner", RED)]);
    assert_eq!(labels(&message.command_buffer_labels), [("pass", RED)]);
    let objects = Vec::from_iter(message.objects.iter().map(|it| (it.handle, it.name.as_deref())));
    assert_eq!(objects, [(u64::MAX, Some("sky")), (2, None)]);
}

#[test]
fn a_panic_in_the_closure_stays_out_of_the_driver() {
    struct PanicsWhenDropped;
    impl Drop for PanicsWhenDropped {
        fn drop(&mut self) {
            panic!("so does the payload");
        }
    }

    let (host, calls) = (Host::new(V1_3, &[]), Arc::new(AtomicUsize::new(0)));
    let counted = Arc::clone(&calls);
    let callback = DebugCallback::new(move |_| match counted.fetch_add(1, SeqCst) {
        0 => panic!("the closure panics"),
        1 => panic_any(PanicsWhenDropped),
        _ => {}
    });
    unsafe { remark(&host, callback.create_info(), 3) };
    assert_eq!(calls.load(SeqCst), 3);
}

#[test]
fn each_messenger_reaches_its_own_closure_for_as_long_as_a_clone_lives() {
    let (host, log, other) = (Host::new(V1_3, &[]), Log::default(), Log::default());
    let token = Arc::new(AtomicUsize::new(0));
    let held = Arc::clone(&token);
    let callback = DebugCallback::new(move |_| _ = held.fetch_add(1, SeqCst));
    let mut unborrowed = vk::DebugUtilsMessengerCreateInfoEXT::builder();
    *unborrowed = *callback.create_info();
    unsafe {
        remark(&host, log.callback.create_info(), 2);
        assert_eq!((log.take().len(), other.take().len(), token.load(SeqCst)), (2, 0, 0));

        let clone = callback.clone();
        drop(callback);
        remark(&host, unborrowed, 1);
        drop(clone);
        assert_eq!(Arc::strong_count(&token), 1, "the closure is freed");
        remark(&host, unborrowed, 1);
        assert_eq!(token.load(SeqCst), 1);
    }
}

#[test]
fn a_chained_messenger_hears_the_instances_creation_and_destruction() {
    let (entry, log, leaked) = (test_support::entry(), Log::default(), DebugCallback::new(|_| {}));
    let needs_surface = [vk::extension_names::KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME];
    unsafe {
        let instance =
            test_support::create_instance(&entry, V1_3, &needs_surface, &log.callback, None);
        log.expect("VUID-vkCreateInstance-ppEnabledExtensionNames-01388");
        instance.create_debug_utils_messenger_ext(&leaked.create_info(), None).unwrap();
        instance.destroy_instance(None);
        log.expect("VUID-vkDestroyInstance-instance-00629");
    }
}
