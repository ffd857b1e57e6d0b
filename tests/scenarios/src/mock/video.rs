//! Decoding H.264. The layer keeps the parameter sets and the reference slots, and reads the
//! codec's structs to check each picture against them.

use crate::support::*;
use vulkan_rust::ExtensionList;

scenarios![decode_a_key_frame_and_one_that_refers_to_it, hear_what_the_layer_reads_in_a_picture];

const EXTENT: vk::Extent2D = vk::Extent2D { width: 64, height: 48 };
const USAGE: ImageUsage = ImageUsage::VIDEO_DECODE_DST_KHR.union(ImageUsage::VIDEO_DECODE_DPB_KHR);
const SPS_ID: u8 = 3;
/// The first is given with the parameters, and the second added later.
const PPS_IDS: [u8; 2] = [7, 8];

struct Decoder {
    gpu: Gpu,
    family: u32,
    session: vk::VideoSessionKHR,
    parameters: vk::VideoSessionParametersKHR,
    bitstream: Buffer,
    /// One for each reference slot.
    pictures: [Image; 2],
}

unsafe fn open_with_a_decode_queue() -> (Gpu, u32) {
    need_stand_in();
    let host = Host::new(V1_3, &[]);
    let families = host.instance.get_physical_device_queue_family_properties(host.physical_device);
    let decodes =
        |it: &vk::QueueFamilyProperties| it.queue_flags.contains(vk::QueueFlags::VIDEO_DECODE_KHR);
    let family = families.iter().position(decodes).unwrap() as u32;
    let queues = [host.queue_family, family].map(|it| {
        vk::DeviceQueueCreateInfo::builder().queue_family_index(it).queue_priorities(&[1.0])
    });
    let extensions = ExtensionList::from_iter([
        KHR_VIDEO_QUEUE_EXTENSION_NAME,
        KHR_VIDEO_DECODE_QUEUE_EXTENSION_NAME,
        KHR_VIDEO_DECODE_H264_EXTENSION_NAME,
    ]);
    let info = vk::DeviceCreateInfo::builder()
        .queue_create_infos(queues.as_structs())
        .enabled_extension_names(&extensions);
    let features = vk::PhysicalDeviceVulkan13Features::builder().synchronization2(true);
    (Gpu::on(host, Chain::new(info, features).link()), family)
}

impl Decoder {
    unsafe fn new() -> Self {
        let (gpu, family) = open_with_a_decode_queue();
        let (instance, physical) = (&gpu.instance, gpu.physical_device);
        let profile = vk::VideoProfileInfoKHR::builder()
            .video_codec_operation(vk::VideoCodecOperationFlagsKHR::DECODE_H264)
            .chroma_subsampling(vk::VideoChromaSubsamplingFlagsKHR::_420)
            .luma_bit_depth(vk::VideoComponentBitDepthFlagsKHR::_8)
            .chroma_bit_depth(vk::VideoComponentBitDepthFlagsKHR::_8);
        let high = vk::VideoDecodeH264ProfileInfoKHR::builder()
            .std_profile_idc(vk::StdVideoH264ProfileIdc::HIGH);
        let mut profile = Chain::new(profile, high);
        let profile = profile.link();
        let profiles = vk::VideoProfileListInfoKHR::builder().profiles(one(&profile));

        let mut limits = vk::VideoCapabilitiesKHR::default();
        let mut decode = vk::VideoDecodeCapabilitiesKHR::default();
        let mut h264 = vk::VideoDecodeH264CapabilitiesKHR::default();
        instance
            .get_physical_device_video_capabilities_khr(
                physical,
                &profile,
                Chain::new(&mut limits, (&mut decode, &mut h264)).link(),
            )
            .unwrap();
        assert!(decode.flags.contains(vk::VideoDecodeCapabilityFlagsKHR::DPB_AND_OUTPUT_COINCIDE));
        assert_eq!(h264.max_level_idc, vk::StdVideoH264LevelIdc::_4_1);
        let info = vk::PhysicalDeviceVideoFormatInfoKHR::builder().image_usage(USAGE);
        let format = instance
            .get_physical_device_video_format_properties_khr(
                physical,
                &Chain::new(info, profiles).link(),
            )
            .unwrap()[0]
            .format;

        let info = vk::VideoSessionCreateInfoKHR::builder()
            .queue_family_index(family)
            .video_profile(&profile)
            .picture_format(format)
            .reference_picture_format(format)
            .max_coded_extent(EXTENT)
            .max_dpb_slots(2)
            .max_active_reference_pictures(1)
            .std_header_version(&limits.std_header_version);
        let session = gpu.own(gpu.create_video_session_khr(&info, None));
        let binds = Vec::from_iter(
            gpu.get_video_session_memory_requirements_khr(session).unwrap().iter().map(|needed| {
                vk::BindVideoSessionMemoryInfoKHR::builder()
                    .memory_bind_index(needed.memory_bind_index)
                    .memory(gpu.allocate(needed.memory_requirements))
                    .memory_size(needed.memory_requirements.size)
            }),
        );
        gpu.bind_video_session_memory_khr(session, binds.as_structs()).unwrap();

        let info = vk::BufferCreateInfo::builder()
            .size(limits.min_bitstream_buffer_size_alignment)
            .usage(BufferUsage::VIDEO_DECODE_SRC_KHR);
        let bitstream = gpu.buffer_from(&Chain::new(info, profiles).link(), false);
        let info = image_info(format, [EXTENT.width, EXTENT.height], USAGE);
        let pictures = [(); 2].map(|()| gpu.image_from(&Chain::new(info, profiles).link()));
        Self {
            parameters: parameter_sets(&gpu, session),
            gpu,
            family,
            session,
            bitstream,
            pictures,
        }
    }

    /// Decodes a picture into the slot of its frame number, with the one before it as reference.
    unsafe fn decode(
        &self,
        commands: vk::CommandBuffer,
        picture: &vk::StdVideoDecodeH264PictureInfo,
    ) {
        let (gpu, frame) = (&self.gpu, usize::from(picture.frame_num));
        let resources = self.pictures.map(|it| {
            vk::VideoPictureResourceInfoKHR::builder()
                .coded_extent(EXTENT)
                .image_view_binding(it.view)
        });
        let references =
            [0, 1].map(|frame| vk::StdVideoDecodeH264ReferenceInfo::builder().frame_num(frame));
        let mut slots = [0, 1].map(|index| {
            let slot = vk::VideoReferenceSlotInfoKHR::builder()
                .slot_index(index as i32)
                .picture_resource(&resources[index]);
            Chain::new(
                slot,
                vk::VideoDecodeH264DpbSlotInfoKHR::builder().std_reference_info(&references[index]),
            )
        });
        let slots = slots.each_mut().map(|slot| slot.link());
        // The picture to come is bound, but is not yet in a slot.
        let bound = [&slots[..frame], &[slots[frame].slot_index(-1)]].concat();

        let barrier = vk::ImageMemoryBarrier2::builder()
            .dst_stage_mask(vk::PipelineStageFlags2::VIDEO_DECODE_KHR)
            .dst_access_mask(vk::AccessFlags2::VIDEO_DECODE_WRITE_KHR)
            .new_layout(Layout::VIDEO_DECODE_DPB_KHR)
            .image(self.pictures[frame].handle)
            .subresource_range(COLOR);
        let earlier = vk::MemoryBarrier2::builder()
            .src_stage_mask(vk::PipelineStageFlags2::VIDEO_DECODE_KHR)
            .src_access_mask(vk::AccessFlags2::VIDEO_DECODE_WRITE_KHR)
            .dst_stage_mask(vk::PipelineStageFlags2::VIDEO_DECODE_KHR)
            .dst_access_mask(vk::AccessFlags2::VIDEO_DECODE_READ_KHR);
        let dependency = vk::DependencyInfo::builder()
            .memory_barriers(one(&earlier))
            .image_memory_barriers(one(&barrier));
        gpu.cmd_pipeline_barrier2(commands, &dependency);

        let begin = vk::VideoBeginCodingInfoKHR::builder()
            .video_session(self.session)
            .video_session_parameters(self.parameters)
            .reference_slots(bound.as_structs());
        gpu.cmd_begin_video_coding_khr(commands, &begin);
        if frame == 0 {
            gpu.cmd_control_video_coding_khr(
                commands,
                &vk::VideoCodingControlInfoKHR::builder()
                    .flags(vk::VideoCodingControlFlagsKHR::RESET),
            );
        }
        let info = vk::VideoDecodeInfoKHR::builder()
            .src_buffer(self.bitstream.handle)
            .src_buffer_range(self.bitstream.size)
            .dst_picture_resource(resources[frame])
            .setup_reference_slot(&slots[frame])
            .reference_slots(slots[..frame].as_structs());
        let h264 = vk::VideoDecodeH264PictureInfoKHR::builder()
            .std_picture_info(picture)
            .slice_offsets(&[0, 128]);
        gpu.cmd_decode_video_khr(commands, &Chain::new(info, h264).link());
        gpu.cmd_end_video_coding_khr(commands, &Default::default());
    }

    unsafe fn decode_all(&self, pictures: &[vk::StdVideoDecodeH264PictureInfoBuilder]) {
        let gpu = &self.gpu;
        let info = vk::CommandPoolCreateInfo::builder().queue_family_index(self.family);
        let (pool, commands) = pool_and_buffer(gpu, info, vk::CommandBufferLevel::PRIMARY);
        gpu.own(Ok(pool));
        gpu.begin_command_buffer(commands, &Default::default()).unwrap();
        pictures.iter().for_each(|picture| self.decode(commands, picture));
        gpu.end_command_buffer(commands).unwrap();
        let queue = gpu.get_device_queue(self.family, 0);
        gpu.queue_submit(
            queue,
            one(&vk::SubmitInfo::builder().command_buffers(one(&commands))),
            vk::Fence::null(),
        )
        .unwrap();
        gpu.queue_wait_idle(queue).unwrap();
    }
}

unsafe fn parameter_sets(gpu: &Gpu, session: vk::VideoSessionKHR) -> vk::VideoSessionParametersKHR {
    let sequence = vk::StdVideoH264SequenceParameterSet::builder()
        .flags(
            vk::StdVideoH264SpsFlags::builder().frame_mbs_only_flag(1).direct_8x8_inference_flag(1),
        )
        .profile_idc(vk::StdVideoH264ProfileIdc::HIGH)
        .level_idc(vk::StdVideoH264LevelIdc::_4_1)
        .chroma_format_idc(vk::StdVideoH264ChromaFormatIdc::_420)
        .seq_parameter_set_id(SPS_ID)
        .max_num_ref_frames(1)
        .pic_width_in_mbs_minus1(EXTENT.width / 16 - 1)
        .pic_height_in_map_units_minus1(EXTENT.height / 16 - 1);
    let [first, second] = PPS_IDS.map(|id| {
        vk::StdVideoH264PictureParameterSet::builder()
            .flags(vk::StdVideoH264PpsFlags::builder().entropy_coding_mode_flag(1))
            .seq_parameter_set_id(SPS_ID)
            .pic_parameter_set_id(id)
    });
    let add = vk::VideoDecodeH264SessionParametersAddInfoKHR::builder();
    let at_first = add.std_sp_ss(one(&sequence)).std_pp_ss(one(&first));
    let h264 = vk::VideoDecodeH264SessionParametersCreateInfoKHR::builder()
        .max_std_sps_count(1)
        .max_std_pps_count(2)
        .parameters_add_info(&at_first);
    let info = vk::VideoSessionParametersCreateInfoKHR::builder().video_session(session);
    let parameters =
        gpu.own(gpu.create_video_session_parameters_khr(&Chain::new(info, h264).link(), None));

    let update = vk::VideoSessionParametersUpdateInfoKHR::builder().update_sequence_count(1);
    gpu.update_video_session_parameters_khr(
        parameters,
        &Chain::new(update, add.std_pp_ss(one(&second))).link(),
    )
    .unwrap();
    parameters
}

/// A key frame, and a frame that is predicted from it.
fn two_frames<'a>() -> [vk::StdVideoDecodeH264PictureInfoBuilder<'a>; 2] {
    let reference = vk::StdVideoDecodeH264PictureInfoFlags::builder().is_reference(1);
    let picture = vk::StdVideoDecodeH264PictureInfo::builder().seq_parameter_set_id(SPS_ID);
    [
        picture.flags(reference.is_intra(1).idr_pic_flag(1)).pic_parameter_set_id(PPS_IDS[0]),
        picture
            .flags(reference)
            .pic_parameter_set_id(PPS_IDS[1])
            .frame_num(1)
            .pic_order_cnt([2, 2]),
    ]
}

unsafe fn decode_a_key_frame_and_one_that_refers_to_it() {
    Decoder::new().decode_all(&two_frames());
}

/// Each fault is one member or bit of a codec's struct, which the layer must find in its place.
unsafe fn hear_what_the_layer_reads_in_a_picture() {
    let [key, next] = two_frames();
    let flags = vk::StdVideoDecodeH264PictureInfoFlagsBuilder::from(key.flags);
    let faults = [
        ([key, next.pic_parameter_set_id(9)], "StdVideoH264PictureParameterSet-07155"),
        ([key, next.flags(flags.field_pic_flag(1))], "vkCmdDecodeVideoKHR-None-07258"),
        ([key.flags(flags.is_reference(0)), next], "vkCmdBeginVideoCodingKHR-slotIndex-07239"),
    ];
    for (pictures, id) in faults {
        let decoder = Decoder::new();
        decoder.decode_all(&pictures);
        let ids =
            Vec::from_iter(decoder.gpu.take_messages().into_iter().filter_map(|it| it.id_name));
        assert!(ids.iter().any(|it| it.ends_with(id)), "{id} is not among {ids:?}");
    }
}
