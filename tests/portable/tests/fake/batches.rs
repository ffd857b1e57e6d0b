//! Batch creation that fails in part leaks nothing.

use crate::handle;
use fake_driver::commands::{Arg, Form, Meaning, methods};
use fake_driver::driver::{self, Call, answering};
use fake_driver::probe::{Plan, Prober, mark};
use fake_driver::{Fake, commands};
use vulkan_rust::vk;

#[test]
fn every_batch_destroys_its_survivors_or_returns_them() {
    let mut prober = Prober::new(Fake::complete());
    let mut checked = 0;
    for (command, method) in methods().filter(|(command, _)| command.is_batch) {
        let last = method.args.len() - 1;
        let Arg::Outputs(_, len) = method.args[last] else { panic!("{}", method.name) };
        let destroyer = command.types[last].replace("Vk", "vkDestroy");
        assert!(commands::command(&destroyer).is_some(), "{destroyer}");
        for &(code, meaning) in command.codes {
            let plan = Plan { reply: code as u64, hole: Some(1), ..Plan::default() };
            let outcome = prober.call(command, method, plan);
            assert_eq!(outcome, crate::every_code::expected(command, method, plan, code));

            let calls = driver::take_calls();
            let mut destroyed = Vec::new();
            for call in &calls[1..] {
                assert_eq!(call.command.symbol, destroyer);
                assert_eq!(call.word("pAllocator"), calls[0].word("pAllocator"));
                destroyed.push(call.words[1] as u8);
            }
            let is_lost = meaning == Meaning::Failed && method.form == Form::Plain;
            let survivors = (0..method.len(len)).filter(|&index| is_lost && index != 1);
            let survivors = Vec::from_iter(survivors.map(|index| mark(last, index)));
            assert_eq!(destroyed, survivors, "{}: {code}", method.name);
            checked += usize::from(is_lost);
        }
    }
    assert!(checked > 20, "{checked}");
}

fn second_of_three_fails(call: &Call) -> vk::Result {
    assert_eq!(call.word("createInfoCount"), 3);
    let pipelines: &mut [u64] = unsafe { call.outputs("pPipelines", 3) };
    pipelines.copy_from_slice(&[11, 0, 33]);
    vk::Result::PIPELINE_COMPILE_REQUIRED
}

#[test]
fn the_second_of_three_pipelines_fails() {
    let device = Fake::complete().device;
    let infos = [vk::GraphicsPipelineCreateInfo::default(); 3];

    let all = answering("vkCreateGraphicsPipelines", second_of_three_fails, || unsafe {
        device.create_graphics_pipelines(handle(5), &infos, None)
    });
    assert_eq!(all, Err(vk::Result::PIPELINE_COMPILE_REQUIRED));
    let destroyed = Vec::from_iter(driver::take_calls()[1..].iter().map(|c| c.word("pipeline")));
    assert_eq!(destroyed, [11, 33]);

    let (some, code) = answering("vkCreateGraphicsPipelines", second_of_three_fails, || unsafe {
        device.create_graphics_pipelines_with_status(handle(5), &infos, None)
    });
    assert_eq!(some, [handle(11), vk::Pipeline::null(), handle(33)]);
    assert_eq!(code, vk::Result::PIPELINE_COMPILE_REQUIRED);
    assert_eq!(driver::take_symbols(), ["vkCreateGraphicsPipelines"]);
}

#[test]
fn one_pipeline_is_a_batch_of_one() {
    let device = Fake::complete().device;
    let (graphics, compute) = (Default::default(), Default::default());
    for code in [vk::Result::SUCCESS, vk::Result::PIPELINE_COMPILE_REQUIRED] {
        let is_made = code == vk::Result::SUCCESS;
        let create = |call: &Call| {
            assert_eq!((call.word("pipelineCache"), call.word("createInfoCount")), (5, 1));
            unsafe { *call.output::<u64>("pPipelines") = if is_made { 77 } else { 0 } };
            code
        };
        let expected = if is_made { Ok(handle(77)) } else { Err(code) };
        let made = answering("vkCreateGraphicsPipelines", create, || unsafe {
            device.create_graphics_pipeline(handle(5), &graphics, None)
        });
        assert_eq!(made, expected);
        let made = answering("vkCreateComputePipelines", create, || unsafe {
            device.create_compute_pipeline(handle(5), &compute, None)
        });
        assert_eq!(made, expected);
        let infos = Vec::from_iter(driver::take_calls().iter().map(|c| c.word("pCreateInfos")));
        assert_eq!(infos, [&raw const graphics as u64, &raw const compute as u64]);
    }
}

#[test]
fn a_deferred_batch_is_written_into_the_returned_vec() {
    let device = Fake::complete().device;
    let infos = [vk::RayTracingPipelineCreateInfoKHR::default(); 2];
    let (pipelines, code) = answering(
        "vkCreateRayTracingPipelinesKHR",
        |_| vk::Result::OPERATION_DEFERRED_KHR,
        || unsafe { device.create_ray_tracing_pipelines_khr(handle(9), handle(0), &infos, None) },
    )
    .unwrap();
    assert_eq!(code, vk::Result::OPERATION_DEFERRED_KHR);

    let [kept] = &driver::take_calls()[..] else { panic!("there is one call") };
    assert_eq!(kept.pointer("pCreateInfos"), infos.as_ptr().cast_mut());
    assert_eq!(kept.pointer("pPipelines"), pipelines.as_ptr().cast_mut());
    unsafe { kept.outputs::<u64>("pPipelines", 2).copy_from_slice(&[7, 8]) };
    assert_eq!(pipelines, [handle(7), handle(8)]);
}
