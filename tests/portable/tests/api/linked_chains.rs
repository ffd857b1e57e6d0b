//! `Chain`, which links copies and leaves no pointer behind.
//!
//! The functions that stand for the driver follow each link, so that valgrind sees a stale one.

use crate::common::for_random_cases;
use std::mem;
use test_support::{assert_says, panic_text};
use vulkan_rust::vk::support::{Link, Tagged};
use vulkan_rust::vk::{AsStructs, DeviceCreateInfo, PhysicalDeviceFeatures2 as Features2};
use vulkan_rust::vk::{
    PhysicalDeviceMeshShaderFeaturesEXT as Mesh, PhysicalDeviceVulkan12Features as V12,
    PhysicalDeviceVulkan13Features as V13, StructureType,
};
use vulkan_rust::{Chain, Members, chain, vk};

/// Cut short, so that a cycle fails a test and does not hang it.
fn types(head: &impl Link) -> Vec<StructureType> {
    unsafe { chain::walk(head) }.take(100).map(|link| link.s_type).collect()
}

fn of<T: Tagged>() -> StructureType {
    T::structure_type()
}

/// Answers as a GPU that has one feature of each struct, or none.
fn query(head: &mut Features2, answer: bool) {
    head.features.wide_lines = answer.into();
    unsafe {
        if let Some(v12) = chain::find_mut::<V12>(head) {
            v12.timeline_semaphore = answer.into();
        }
        if let Some(v13) = chain::find_mut::<V13>(head) {
            v13.dynamic_rendering = answer.into();
        }
        if let Some(mesh) = chain::find_mut::<Mesh>(head) {
            mesh.mesh_shader = answer.into();
        }
    }
}

#[derive(Default)]
struct Features {
    v12: V12,
    v13: vk::PhysicalDeviceVulkan13FeaturesBuilder<'static>,
    mesh: Option<Mesh>,
}

impl Features {
    fn members(&mut self) -> impl Members<Features2> + Members<DeviceCreateInfo> {
        (&mut self.v12, &mut self.v13, &mut self.mesh)
    }

    fn has_no_link(&self) -> bool {
        let mesh = self.mesh.unwrap_or_default();
        [self.v12.p_next, self.v13.p_next, mesh.p_next].iter().all(|next| next.is_null())
    }
}

#[test]
fn one_set_of_members_serves_queries_and_requests_for_each_gpu() {
    let (mut core, mut features) = (Features2::default(), Features::default());
    for (answer, has_mesh) in [(true, true), (false, false), (true, false), (false, true)] {
        features.mesh = has_mesh.then(Mesh::default);
        query(Chain::new(&mut core, features.members()).link(), answer);
        assert_eq!(core.features.wide_lines, answer.into());
        assert_eq!(features.v12.timeline_semaphore, answer.into());
        assert_eq!(features.v13.dynamic_rendering, answer.into());
        assert_eq!(features.mesh.map(|mesh| mesh.mesh_shader), has_mesh.then_some(answer.into()));
        assert!(core.p_next.is_null() && features.has_no_link());

        features.v12.buffer_device_address = vk::TRUE;
        let mut request = Chain::new(DeviceCreateInfo::builder(), (&core, features.members()));
        let info = request.link();
        let all = [of::<Features2>(), of::<V12>(), of::<V13>(), of::<Mesh>()];
        assert_eq!(types(&info), all[..3 + usize::from(has_mesh)]);
        assert_eq!(unsafe { chain::find::<V12>(&info) }.unwrap().buffer_device_address, vk::TRUE);
    }
}

#[test]
fn a_member_that_is_freed_leaves_no_link_and_a_second_attempt_has_fewer() {
    let mut core = Features2::builder();
    for _ in 0..2 {
        let mut extra = Box::new(V13::builder());
        let mut first = Chain::new(DeviceCreateInfo::builder(), (&mut core, &mut *extra));
        assert_eq!(types(&first.link()), [of::<Features2>(), of::<V13>()]);
    }
    query(&mut core, true);
    assert_eq!(types(&Chain::new(DeviceCreateInfo::builder(), &core).link()), [of::<Features2>()]);
}

#[test]
fn a_leaked_chain_and_a_panic_leave_no_link() {
    let (mut core, mut features) = (Features2::default(), Features::default());
    let mut leaked = Chain::new(&mut core, features.members());
    query(leaked.link(), true);
    mem::forget(leaked);
    assert!(core.p_next.is_null() && features.has_no_link());

    panic_text(|| {
        let mut chain = Chain::new(&mut core, features.members());
        query(chain.link(), true);
        panic!("in the caller")
    });
    assert!(core.p_next.is_null() && features.has_no_link());
}

#[test]
fn one_member_that_is_not_mut_serves_two_heads_at_once() {
    let timeline = vk::SemaphoreTypeCreateInfo::builder().initial_value(7);
    let info = vk::SemaphoreCreateInfo::default();
    let (mut first, mut second) = (Chain::new(&info, &timeline), Chain::new(&info, timeline));
    for head in [first.link(), second.link()] {
        let found = unsafe { chain::find::<vk::SemaphoreTypeCreateInfo>(&head) };
        assert_eq!(found.unwrap().initial_value, 7);
    }
}

#[test]
fn heads_go_into_slices_of_inputs_and_of_outputs() {
    let values = [4];
    let timeline = vk::TimelineSemaphoreSubmitInfo::builder().signal_semaphore_values(&values);
    let mut second = Chain::new(vk::SubmitInfo::builder(), timeline);
    let submits = [vk::SubmitInfo::builder(), second.link()];
    let lengths = submits.as_structs().iter().map(|submit| types(submit).len());
    assert!(lengths.eq([0, 1]));

    type Priorities = vk::QueueFamilyGlobalPriorityProperties;
    let mut priorities = [Priorities::default(); 3];
    let new = |member| Chain::new(vk::QueueFamilyProperties2::builder(), member);
    let mut chains = priorities.each_mut().map(new);
    let mut families = chains.each_mut().map(Chain::link);
    for (family, count) in families.as_structs_mut().iter_mut().zip(1..) {
        unsafe { chain::find_mut::<Priorities>(family) }.unwrap().priority_count = count;
    }
    drop(chains);
    assert_eq!(priorities.map(|it| it.priority_count), [1, 2, 3]);
}

#[test]
fn a_chain_can_be_returned_and_moved_between_links() {
    fn new() -> Chain<vk::DeviceCreateInfoBuilder<'static>, impl Members<DeviceCreateInfo>> {
        Chain::new(DeviceCreateInfo::builder(), (V12::builder(), Some(V13::builder())))
    }
    let mut boxed = Box::new(new());
    assert_eq!(types(&boxed.link()), [of::<V12>(), of::<V13>()]);
    let mut moved = *boxed;
    assert_eq!(types(&moved.link()), [of::<V12>(), of::<V13>()]);
}

#[test]
fn a_head_keeps_what_was_pushed_and_a_member_brings_only_a_chain() {
    let (mut v12, v13) = (V12::default(), V13::default());
    let mut pushed = Features2::builder().push_next(&mut v12);
    for _ in 0..2 {
        assert_eq!(types(Chain::new(&mut pushed, &v13).link()), [of::<V13>(), of::<V12>()]);
    }
    assert_eq!(types(&pushed), [of::<V12>()]);

    let info = DeviceCreateInfo::builder();
    assert_says(panic_text(|| Chain::new(info, &pushed)), &["p_next", "a `Chain`", "push_next"]);
    assert_says(panic_text(|| Chain::new(info, Chain::new(pushed, ()))), &["p_next"]);
    let inner = Chain::new(Features2::builder(), &v13);
    let expected = [of::<Features2>(), of::<V13>(), of::<Mesh>()];
    assert_eq!(types(&Chain::new(info, (inner, Mesh::builder())).link()), expected);
}

#[test]
fn the_link_that_push_next_left_in_a_member_is_not_followed() {
    let mut v13 = V13::default();
    let mut freed = Box::new(V12::default());
    _ = Features2::builder().push_next(&mut *freed).push_next(&mut v13);
    drop(freed);
    assert_eq!(types(&Chain::new(DeviceCreateInfo::builder(), &v13).link()), [of::<V13>()]);
}

#[test]
fn thirty_two_members_are_one_tuple() {
    let m = &V12::default();
    let members = (
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        m,
        (m, &V13::default()),
    );
    let found = types(&Chain::new(DeviceCreateInfo::builder(), members).link());
    assert_eq!((found.len(), found[32]), (33, of::<V13>()));
}

#[test]
fn no_sequence_of_chains_leaves_a_link() {
    for_random_cases(200, |rng| {
        let mut core = Box::new(Features2::default());
        let mut kept = Box::new(Features::default());
        for _ in 0..20 {
            let mut fleeting =
                rng.bool().then(|| Box::new(vk::PhysicalDeviceVulkan11Features::default()));
            let mut expected = vec![of::<V12>(), of::<V13>()];
            expected.extend(kept.mesh.map(|mesh| mesh.s_type));
            expected.extend(fleeting.as_ref().map(|v11| v11.s_type));
            let members = (kept.members(), fleeting.as_deref_mut());
            match rng.u8(..3) {
                0 => {
                    let answer = rng.bool();
                    let mut chain = Chain::new(&mut *core, members);
                    assert_eq!(types(chain.link()), expected);
                    let mut moved = Box::new(chain);
                    query(moved.link(), answer);
                    drop(moved);
                    assert_eq!(kept.v13.dynamic_rendering, answer.into());
                }
                1 => {
                    let mut chain = Chain::new(DeviceCreateInfo::builder(), (&*core, members));
                    assert_eq!(types(&chain.link())[1..], expected);
                }
                _ => {
                    let mut chain = Chain::new(&mut *core, members);
                    chain.link();
                    mem::forget(chain);
                }
            }
            assert!(core.p_next.is_null() && kept.has_no_link());
            assert!(fleeting.is_none_or(|v11| v11.p_next.is_null()));
            let mesh = rng.bool().then(Mesh::default);
            (core, kept) = (Box::new(*core), Box::new(Features { mesh, ..*kept }));
        }
    });
}
