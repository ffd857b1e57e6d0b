//! The closure messenger, with real messages.

use super::debugging::{TINT, label};
use crate::support::*;
use std::panic::panic_any;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use test_support::Log;
use vk::{DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type};
use vulkan_rust::{DebugCallback, DebugLabel};

scenarios![
    submit_a_whole_message,
    panic_in_the_closure,
    reach_each_closure_while_a_clone_lives,
    hear_of_an_instances_start_and_end
];

fn labels(labels: &[DebugLabel]) -> Vec<(&str, [f32; 4])> {
    labels.iter().map(|label| (&*label.name, label.color)).collect()
}

/// Sends a remark, which the host's own messenger does not ask for, to one made from `info`.
unsafe fn remark(host: &Host, info: vk::DebugUtilsMessengerCreateInfoEXTBuilder, times: usize) {
    let data = vk::DebugUtilsMessengerCallbackDataEXT::builder().message(c"a remark");
    let info = info.message_severity(Severity::INFO).message_type(Type::PERFORMANCE);
    let messenger = host.instance.create_debug_utils_messenger_ext(&info, None).unwrap();
    for _ in 0..times {
        host.instance.submit_debug_utils_message_ext(Severity::INFO, Type::PERFORMANCE, &data);
    }
    host.instance.destroy_debug_utils_messenger_ext(messenger, None);
}

unsafe fn submit_a_whole_message() {
    let host = Host::new(V1_1, &[]);
    let (queue, recorded) = ([label(c"outer"), label(c"inner")], [label(c"pass")]);
    let object = vk::DebugUtilsObjectNameInfoEXT::builder().object_type(vk::ObjectType::IMAGE);
    let objects = [object.object_handle(u64::MAX).object_name(c"sky"), object.object_handle(2)];
    let data = vk::DebugUtilsMessengerCallbackDataEXT::builder()
        .message_id_name(c"own-id")
        .message_id_number(-7)
        .message(c"caf\xE9")
        .queue_labels(queue.as_structs())
        .cmd_buf_labels(recorded.as_structs())
        .objects(objects.as_structs());
    host.instance.submit_debug_utils_message_ext(Severity::WARNING, Type::GENERAL, &data);
    let message = host.log.expect("own-id");
    assert_eq!(message.to_string(), "WARNING [own-id]: caf\u{FFFD}");
    assert_eq!((message.id_number, message.types), (-7, Type::GENERAL));
    assert_eq!(labels(&message.queue_labels), [("outer", TINT), ("inner", TINT)]);
    assert_eq!(labels(&message.command_buffer_labels), [("pass", TINT)]);
    let objects = Vec::from_iter(message.objects.iter().map(|it| (it.handle, it.name.as_deref())));
    assert_eq!(objects, [(u64::MAX, Some("sky")), (2, None)]);
}

unsafe fn panic_in_the_closure() {
    struct PanicsWhenDropped;
    impl Drop for PanicsWhenDropped {
        fn drop(&mut self) {
            panic!("so does the payload");
        }
    }

    let (host, calls) = (Host::new(V1_1, &[]), Arc::new(AtomicUsize::new(0)));
    let counted = Arc::clone(&calls);
    let callback = DebugCallback::new(move |_| match counted.fetch_add(1, SeqCst) {
        0 => panic!("the closure panics"),
        1 => panic_any(PanicsWhenDropped),
        _ => {}
    });
    remark(&host, callback.create_info(), 3);
    assert_eq!(calls.load(SeqCst), 3);
}

unsafe fn reach_each_closure_while_a_clone_lives() {
    let (host, log, other) = (Host::new(V1_1, &[]), Log::default(), Log::default());
    let token = Arc::new(AtomicUsize::new(0));
    let held = Arc::clone(&token);
    let callback = DebugCallback::new(move |_| _ = held.fetch_add(1, SeqCst));
    let mut unborrowed = vk::DebugUtilsMessengerCreateInfoEXT::builder();
    *unborrowed = *callback.create_info();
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

unsafe fn hear_of_an_instances_start_and_end() {
    need_layer();
    let needs_surface = [KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME];
    drop(host_for(V1_1, &needs_surface));
    let (entry, log, leaked) = (test_support::entry(), Log::default(), DebugCallback::new(|_| {}));
    let instance = test_support::create_instance(&entry, V1_1, &needs_surface, &log.callback, None);
    log.expect("VUID-vkCreateInstance-ppEnabledExtensionNames-01388");
    instance.create_debug_utils_messenger_ext(&leaked.create_info(), None).unwrap();
    instance.destroy_instance(None);
    log.expect("VUID-vkDestroyInstance-instance-00629");
}
