//! Names and labels, and what the validation layer says.

use crate::support::*;
use std::collections::BTreeMap;
use std::ffi::{CStr, c_char, c_void};
use std::sync::Mutex;
use test_support::{assert_says, panic_text};
use vk::{DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type};

scenarios![
    find_names_and_labels_in_a_message,
    name_and_label_for_a_tool,
    hear_through_the_older_callback,
    hear_of_a_hazard,
    hear_of_a_leak
];

pub const TINT: [f32; 4] = [1.0, 0.0, 0.0, 0.5];

pub fn label(name: &CStr) -> vk::DebugUtilsLabelEXTBuilder<'_> {
    vk::DebugUtilsLabelEXT::builder().label_name(name).color(TINT)
}

/// Names and labels show only in messages, so this breaks one rule. That is never submitted.
unsafe fn find_names_and_labels_in_a_message() {
    need_layer();
    let gpu = open(V1_1);
    let (buffer, other) = (gpu.buffer(&[0; 4]).handle, gpu.buffer(&[0; 4]).handle);
    gpu.set_object_name(buffer, c"Größe").unwrap();
    let commands = gpu.record(|commands| {
        gpu.set_object_name(commands, c"upload").unwrap();
        gpu.cmd_begin_debug_utils_label_ext(commands, &label(c"ended"));
        gpu.cmd_end_debug_utils_label_ext(commands);
        gpu.cmd_begin_debug_utils_label_ext(commands, &label(c"frame"));
        gpu.cmd_insert_debug_utils_label_ext(commands, &label(c"too much"));
        let region = vk::BufferCopy { src_offset: 0, dst_offset: 8, size: 12 };
        gpu.cmd_copy_buffer(commands, other, buffer, &[region]);
        gpu.cmd_end_debug_utils_label_ext(commands);
    });
    let message = gpu.host.log.expect("VUID-vkCmdCopyBuffer-size-00116");
    assert_eq!((message.severity, message.types), (Severity::ERROR, Type::VALIDATION));
    assert!(message.id_number != 0 && message.message.contains("vkCmdCopyBuffer"));
    let objects = message.objects.iter().map(|it| (it.object_type, it.handle, it.name.as_deref()));
    let expected = [
        (vk::ObjectType::COMMAND_BUFFER, commands.as_u64(), Some("upload")),
        (vk::ObjectType::BUFFER, buffer.as_u64(), Some("Größe")),
    ];
    assert_eq!(Vec::from_iter(objects), expected);
    // The layer may list them more than once.
    let labels = message.command_buffer_labels.iter().map(|it| (&*it.name, it.color));
    assert_eq!(BTreeMap::from_iter(labels), [("frame", TINT), ("too much", TINT)].into());
}

/// The layer checks each handle against its type, whether it is dispatchable or not.
unsafe fn name_and_label_for_a_tool() {
    let gpu = open(V1_1);
    let fence = gpu.own(gpu.create_fence(&Default::default(), None));
    assert_eq!(gpu.set_object_name(fence, c"fence"), Ok(()));
    assert_eq!(gpu.set_object_name(gpu.queue, c"queue"), Ok(()));
    assert_eq!(gpu.set_object_name(gpu.handle(), c"device"), Ok(()));
    let tag =
        vk::DebugUtilsObjectTagInfoEXT::builder().handle(fence).tag_name(1).tag(b"for a tool");
    assert_eq!(gpu.set_debug_utils_object_tag_ext(&tag), Ok(()));
    gpu.queue_begin_debug_utils_label_ext(gpu.queue, &label(c"frame"));
    gpu.queue_insert_debug_utils_label_ext(gpu.queue, &label(c"uploads"));
    gpu.queue_end_debug_utils_label_ext(gpu.queue);
}

/// This shows that synchronization validation is on.
unsafe fn hear_of_a_hazard() {
    need_layer();
    let gpu = open(V1_1);
    let word = gpu.buffer(&[0]).handle;
    gpu.record(|commands| {
        (1..3).for_each(|value| gpu.cmd_fill_buffer(commands, word, 0, 4, value))
    });
    gpu.host.log.expect("SYNC-HAZARD-WRITE");
}

/// This shows that a message which no scenario expects fails it.
unsafe fn hear_of_a_leak() {
    need_layer();
    let gpu = open(V1_1);
    gpu.create_fence(&Default::default(), None).unwrap();
    assert_says(panic_text(|| drop(gpu)), &["VkFence", "VUID-vkDestroyDevice-device-"]);
}

/// The superseded extension has no closure form, so its callback is C's.
unsafe fn hear_through_the_older_callback() {
    static HEARD: Mutex<Vec<(u64, usize, i32, String)>> = Mutex::new(Vec::new());

    unsafe extern "system" fn hear(
        _: vk::DebugReportFlagsEXT,
        _: vk::DebugReportObjectTypeEXT,
        object: u64,
        location: usize,
        code: i32,
        prefix: *const c_char,
        message: *const c_char,
        _: *mut c_void,
    ) -> vk::Bool32 {
        let text = format!("{:?} {:?}", CStr::from_ptr(prefix), CStr::from_ptr(message));
        HEARD.lock().unwrap().push((object, location, code, text));
        vk::FALSE
    }

    let (Host { instance, .. }, _) = &host_for(V1_1, &[EXT_DEBUG_REPORT_EXTENSION_NAME]);
    let (flags, handle) = (vk::DebugReportFlagsEXT::INFORMATION, instance.handle());
    let info =
        vk::DebugReportCallbackCreateInfoEXT::builder().flags(flags).pfn_callback(Some(hear));
    let callback = instance.create_debug_report_callback_ext(&info, None).unwrap();
    let say =
        |text| instance.debug_report_message_ext_for_handle(flags, handle, 3, -4, c"own", text);
    say(c"heard");
    instance.destroy_debug_report_callback_ext(callback, None);
    say(c"too late");
    let mut heard = HEARD.lock().unwrap().clone();
    heard.retain(|(.., text)| text.starts_with(r#""own""#));
    // Both the loader and the driver may deliver it.
    heard.dedup();
    assert_eq!(heard, [(handle.as_u64(), 3, -4, r#""own" "heard""#.into())]);
}
