//! Names, labels and messages.

use crate::support::*;
use std::ffi::{CStr, c_char, c_void};
use std::sync::Mutex;
use vk::{DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type};

scenarios! {
    REAL: find_names_and_labels_in_a_message, hear_through_the_older_callback;
}

fn label(name: &CStr) -> vk::DebugUtilsLabelEXTBuilder<'_> {
    vk::DebugUtilsLabelEXT::builder().label_name(name)
}

/// Names and labels show only in messages, so this breaks one rule. That is never submitted.
unsafe fn find_names_and_labels_in_a_message() {
    let gpu = open();
    let buffer = gpu.buffer(&[0]).handle;
    gpu.set_object_name(buffer, c"numbers").unwrap();
    let tag =
        vk::DebugUtilsObjectTagInfoEXT::builder().handle(buffer).tag_name(1).tag(b"for a tool");
    gpu.set_debug_utils_object_tag_ext(&tag).unwrap();

    gpu.queue_begin_debug_utils_label_ext(gpu.queue, &label(c"frame"));
    gpu.queue_insert_debug_utils_label_ext(gpu.queue, &label(c"uploads"));
    gpu.record(|commands| {
        gpu.cmd_begin_debug_utils_label_ext(commands, &label(c"ended"));
        gpu.cmd_end_debug_utils_label_ext(commands);
        gpu.cmd_insert_debug_utils_label_ext(commands, &label(c"too much"));
        gpu.cmd_fill_buffer(commands, buffer, 0, 8, 0);
    });
    gpu.queue_end_debug_utils_label_ext(gpu.queue);
    let message = gpu.host.log.expect("VUID-vkCmdFillBuffer-size-00027");
    assert!(message.objects.iter().any(|it| it.name.as_deref() == Some("numbers")));
    assert_eq!(
        Vec::from_iter(message.command_buffer_labels.iter().map(|it| &it.name)),
        ["too much"]
    );

    let own =
        vk::DebugUtilsMessengerCallbackDataEXT::builder().message_id_name(c"own").message(c"hello");
    gpu.instance.submit_debug_utils_message_ext(Severity::WARNING, Type::GENERAL, &own);
    assert_eq!(gpu.host.log.expect("own").message, "hello");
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

    let Host { instance, .. } = &Host::newest(&[EXT_DEBUG_REPORT_EXTENSION_NAME]);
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
