//! What is listed in ported code, and what is evidently right and so is not.

use crate::scratch::API;
use port_from_ash::list::behaviour::find;

/// Each of `cases` is a function's body, in which `S` is `SubmitInfo` and so on.
#[track_caller]
fn check(reason: Option<&str>, cases: &[&str]) {
    let structs = [
        ("S!", "SubmitInfo"),
        ("W!", "WriteDescriptorSet"),
        ("V!", "PipelineViewportStateCreateInfo"),
        ("D!", "DeviceCreateInfo"),
        ("F!", "PhysicalDeviceFeatures2"),
        ("M!", "PhysicalDeviceVulkan13Features"),
    ];
    for case in cases {
        let spell =
            |code: String, (short, name)| code.replace(short, &format!("vk::{name}::builder()"));
        let text = structs.into_iter().fold(format!("fn f() {{ {case} }}"), spell);
        syn::parse_file(&text).unwrap();
        let found = Vec::from_iter(find(&API, &[&text]).remove(0).differences);
        let reasons: Vec<_> =
            found.iter().map(|(_, own)| reason.is_some_and(|r| own.contains(r))).collect();
        assert_eq!(reasons, Vec::from_iter(reason.map(|_| true)), "{case}: {found:?}");
    }
}

#[test]
fn setters_that_share_a_count() {
    let listed = [
        "S!.wait_semaphores(&[]).wait_dst_stage_mask(&[stage])",
        "W!.image_info(one).buffer_info(two)",
        "V!.viewports(one).viewports(&[])",
        "let _: vk::PresentInfoKHR; self.kept.swapchains(&longer)",
        "let mut a = V!; a.viewport_count = 1; a.viewports(b)",
        "let mut a = V!; if c { a = a.viewports(&[b]); } else { a = V!; } a.viewports(&[])",
        "let mut a = V!; for b in c { a = a.viewports(b); }",
        "let a = V!.viewports(b); { let a = V!; } a.viewports(c)",
        "V!; macro_rules! m { ($a:expr) => { $a.viewports(b) } }",
    ];
    check(Some("last length"), &listed);
    let right = [
        "let b = [c]; S!.wait_semaphores(&b).wait_dst_stage_mask(from_ref(&d)).command_buffers(e)",
        "let mut a = W!.dst_set(s); a = a.image_info(b);",
        "V!.viewport_count(1).viewports(&[a]).scissors(b)",
        "other.viewports(a).data(b)",
    ];
    check(None, &right);
}

#[test]
fn chains() {
    let listed = [
        "D!.push_next(&mut M!).push_next(made_elsewhere)",
        "let mut m = M!; F!.push_next(&mut m); D!.push_next(&mut m)",
        "let mut m = M!; m.p_next = p; D!.push_next(&mut m)",
        "let mut m = M!; link(&mut m); D!.push_next(&mut m)",
        "let mut m = M!; loop { D!.push_next(&mut m); }",
        "let mut f = F!.push_next(&mut M!); D!.push_next(&mut M!).push_next(&mut f)",
    ];
    check(Some("pushed struct"), &listed);
    let right = [
        "let mut m; m = M!; head.push_next(&mut m)",
        "let next = slot.insert(M!); head.push_next(next)",
        "let mut f = F!.push_next(&mut M!); i.get_physical_device_features2(g, &mut f); D!.push_next(&mut f)",
    ];
    check(None, &right);
}

#[test]
fn commands_types_and_constants() {
    for (reason, case) in [
        ("twice a pointer's size", "let _: Option<vk::PFN_vkCmdDraw>;"),
        ("is `None`", "let f = d.commands().cmd_begin_rendering;"),
        ("no lifetime", "vk::BufferCreateInfo { size: 4, ..*info }"),
        ("lengths agree", "d.cmd_bind_vertex_buffers(c, 0, a, b)"),
        ("ash panicked unless", "i.get_physical_device_queue_family_properties2_into(g, a)"),
        ("does more than", "d.get_past_presentation_timing_google(s)"),
        ("checks or writes more", "vk::LayerSettingEXT::builder().values(a)"),
        ("another value", "vk::HEADER_VERSION"),
        ("reader's position", "read_spirv(&mut file)"),
        ("rename it", "impl Mine for Device { fn create_compute_pipeline(&self) {} }"),
        (
            "vendor's tag",
            "KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME; i.get_physical_device_features2(g, f)",
        ),
    ] {
        check(Some(reason), &[case]);
    }
    let right = [
        "let _: (vk::PFN_vkCmdDraw, Option<vk::PFN_vkVoidFunction>);",
        "(d.commands().cmd_draw, d.commands().cmd_begin_rendering.is_some())",
        "vk::Extent2D { width: 4, ..*size }",
        "d.cmd_bind_vertex_buffers(c, 0, &[a], &[0]); d.queue_submit(q, s, f)",
    ];
    check(None, &right);
}
