//! Runs programs under the overlay, with validation and synchronization validation below it.

#![cfg(target_os = "linux")]
#![allow(clippy::undocumented_unsafe_blocks)]

use std::env::{self, var_os};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::slice::from_ref as one;
use test_support::desktop::{Desktop, Picture, Rgb, distance};
use test_support::window::X11;
use test_support::{COLOR, Gpu, Host, PATIENCE, Screen, V1_0, assert_says, transition, wait_for};
use vulkan_rust::vk::{self, AsStructs, ImageLayout as Layout, extension_names::*};

const BACKGROUND: Rgb = [24, 28, 48];
const BAR: Rgb = [96, 208, 128];
const RED: Rgb = [255, 0, 0];
const LAYERS: [&str; 2] = ["VK_LAYER_EXAMPLE_overlay", "VK_LAYER_KHRONOS_validation"];

/// Under the newest lavapipe, `current_exe` is the dynamic linker.
fn this_program() -> PathBuf {
    Path::new(&env::args_os().next().unwrap()).canonicalize().unwrap()
}

/// A program under the layers, on a desktop of its own.
struct Run {
    program: Child,
    desktop: Desktop,
    log: PathBuf,
}

impl Run {
    fn start(name: &str, program: &Path, arguments: &[&str]) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("overlay-{name}"));
        fs::create_dir_all(&folder).unwrap();
        let library = this_program().with_file_name("liboverlay.so");
        let manifest = vulkan_rust::layer::manifest::<overlay::Overlay>(library.to_str().unwrap());
        fs::write(folder.join("overlay.json"), manifest).unwrap();
        let others = var_os("VK_LAYER_PATH").unwrap_or("/usr/share/vulkan/explicit_layer.d".into());

        let (desktop, log) = (Desktop::start(), folder.join("log"));
        let file = File::create(&log).unwrap();
        let mut command = Command::new(var_os("DRIVER_RUNNER").unwrap_or("env".into()));
        command.arg(program).args(arguments).stdout(file.try_clone().unwrap()).stderr(file);
        command.env("VK_LAYER_PATH", [folder.into(), others].join(":".as_ref()));
        command.env("VK_INSTANCE_LAYERS", LAYERS.join(":")).env("VK_LOADER_DEBUG", "layer");
        command.env("DISPLAY", desktop.name()).env_remove("WAYLAND_DISPLAY");
        command.env("WINIT_X11_SCALE_FACTOR", "1").env("UNDER_OVERLAY", "1");
        // The newest validation layer has another variable for this, which `scripts/drivers` sets.
        if var_os("VK_KHRONOS_VALIDATION_VALIDATE_SYNC").is_none() {
            let feature = "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT";
            command.env("VK_LAYER_ENABLES", feature);
        }
        Self { program: command.spawn().unwrap(), desktop, log }
    }

    fn wait_until(&mut self, what: &str, shows: impl Fn(&Picture) -> bool) {
        wait_for(what, || {
            assert!(self.program.try_wait().unwrap().is_none(), "see {:?}", self.log);
            shows(&self.desktop.window()?.picture()).then_some(())
        });
    }

    /// What the program has printed.
    fn finish(mut self) -> String {
        let status = wait_for("the end", || self.program.try_wait().unwrap());
        let log = fs::read_to_string(&self.log).unwrap();
        assert!(status.success(), "{status}:\n{log}");
        let (_, chain) = log.split_once("vkCreateDevice layer callstack").unwrap();
        assert!(LAYERS.map(|layer| chain.find(layer).expect(layer)).is_sorted(), "{chain}");
        log
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        let _ = self.program.kill();
        let _ = self.program.wait();
    }
}

/// The panel has its colours in an sRGB and in a UNORM format, and its text is strokes.
fn shows_the_panel(picture: &Picture) -> bool {
    let text = (16..216).flat_map(|x| (14..48).map(move |y| (x, y)));
    let light = text.filter(|&(x, y)| picture.at(x, y)[0] > 160).count();
    let is = |x, y, colour| distance(picture.at(x, y), colour) <= 8;
    is(10, 10, BACKGROUND) && is(212, 95, BAR) && (200..1500).contains(&light)
}

fn draws_through_a_resize(name: &str, program: &Path) {
    let mut run = Run::start(name, program, &[]);
    run.wait_until("the panel", shows_the_panel);
    // It only grows, so that a picture from the old swapchain cannot pass for one from the new.
    for (width, height) in [(840, 620), (900, 660)] {
        run.desktop.window().unwrap().resize(width, height);
        run.wait_until("the new size", |picture| {
            let corner = picture.at(width - 1, height - 1);
            // The program's own picture is there too: a background, with something in its middle.
            let middle = picture.at(width / 2, height / 2);
            let is_filled = corner == picture.at(0, 0) && corner != [0; 3];
            shows_the_panel(picture) && is_filled && distance(middle, corner) > 8
        });
    }
    run.desktop.window().unwrap().close();
    let log = run.finish();
    let is_complaint = |line: &&str| {
        ["VUID-", "SYNC-", "UNASSIGNED-", "overlay: "].iter().any(|id| line.contains(id))
    };
    assert_eq!(Vec::from_iter(log.lines().filter(is_complaint)), [""; 0]);
}

/// It asks for Vulkan 1.0, and takes a UNORM format.
#[test]
fn vkcube_gets_the_panel() {
    let path = var_os("PATH").unwrap();
    let found = env::split_paths(&path).map(|folder| folder.join("vkcube")).find(|it| it.exists());
    draws_through_a_resize("vkcube", &found.expect("vkcube is in the package vulkan-tools"));
}

/// It turns dynamic rendering on itself, and takes an sRGB format.
#[test]
fn the_teapot_gets_the_panel() {
    let teapot = this_program().ancestors().nth(2).unwrap().join("examples/teapot");
    assert!(teapot.exists(), "first run: cargo build --example teapot");
    draws_through_a_resize("teapot", &teapot);
}

/// Runs `program` as a process under the layers, and gives what it printed. Its `Gpu` fails it on
/// any message from the validation layer.
fn as_program(program: impl FnOnce(&Gpu, &X11)) -> String {
    if var_os("UNDER_OVERLAY").is_none() {
        let test = std::thread::current().name().unwrap().to_owned();
        return Run::start(&test, &this_program(), &["--exact", &test, "--nocapture"]).finish();
    }
    let x11 = X11::xcb();
    let host = Host::new(V1_0, &[KHR_SURFACE_EXTENSION_NAME, KHR_XCB_SURFACE_EXTENSION_NAME]);
    let extensions = [KHR_SWAPCHAIN_EXTENSION_NAME, KHR_INCREMENTAL_PRESENT_EXTENSION_NAME];
    let extensions = vulkan_rust::ExtensionList::from_iter(extensions);
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&extensions);
    let gpu = Gpu::on(host, info);
    program(&gpu, &x11);
    gpu.host.log.forgive("'VK_INSTANCE_LAYERS' defined");
    drop(gpu);
    std::process::exit(0)
}

/// Clears an image of each screen to red, and presents them in one call, behind a semaphore.
unsafe fn present_red(gpu: &Gpu, screens: &[&Screen]) {
    unsafe {
        let semaphore = || gpu.own(gpu.create_semaphore(&Default::default(), None));
        let (mut acquired, mut indices, cleared) = (Vec::new(), Vec::new(), semaphore());
        let commands = gpu.record(|commands| {
            for screen in screens {
                let (ready, none) = (semaphore(), vk::Fence::default());
                let index =
                    gpu.acquire_next_image_khr(screen.swapchain, PATIENCE, ready, none).unwrap();
                let image = screen.images[index as usize];
                let red = vk::ClearColorValue { float32: [1.0, 0.0, 0.0, 1.0] };
                transition(gpu, commands, image, [Layout::UNDEFINED, Layout::GENERAL]);
                gpu.cmd_clear_color_image(commands, image, Layout::GENERAL, &red, &[COLOR]);
                transition(gpu, commands, image, [Layout::GENERAL, Layout::PRESENT_SRC_KHR]);
                acquired.push(ready);
                indices.push(index);
            }
        });
        let stages = vec![vk::PipelineStageFlags::ALL_COMMANDS; screens.len()];
        let submit = [vk::SubmitInfo::builder()
            .wait_semaphores(&acquired)
            .wait_dst_stage_mask(&stages)
            .command_buffers(one(&commands))
            .signal_semaphores(one(&cleared))];
        gpu.queue_submit(gpu.queue, submit.as_structs(), Default::default()).unwrap();
        let swapchains = Vec::from_iter(screens.iter().map(|screen| screen.swapchain));
        let info = vk::PresentInfoKHR::builder()
            .wait_semaphores(one(&cleared))
            .swapchains(&swapchains)
            .image_indices(&indices);
        gpu.queue_present_khr(gpu.queue, &info).unwrap();
    }
}

/// Waits until the window at `left` is red outside the panel, and has this colour at its place.
fn wait_for_window(left: i16, colour: Rgb) {
    use x11rb::{connection::Connection, protocol::xproto::*};
    let x = x11rb::connect(None).unwrap().0;
    let at = |step| {
        let image = x.get_image(
            ImageFormat::Z_PIXMAP,
            x.setup().roots[0].root,
            left + step,
            step,
            1,
            1,
            !0,
        );
        let bgr = image.unwrap().reply().unwrap().data;
        [bgr[2], bgr[1], bgr[0]]
    };
    wait_for("the colours", || (at(2) == RED && distance(at(10), colour) <= 8).then_some(()));
}

/// The overlay can draw to all that lavapipe offers. This it makes without offering it.
unsafe fn switch_to_hdr(gpu: &Gpu, screen: &mut Screen) {
    let info = vk::SwapchainCreateInfoKHR::builder()
        .surface(screen.surface)
        .old_swapchain(screen.swapchain)
        .min_image_count(3)
        .image_format(vk::Format::B8G8R8A8_UNORM)
        .image_color_space(vk::ColorSpaceKHR::HDR10_ST2084_EXT)
        .image_extent(vk::Extent2D { width: Screen::SIZE, height: Screen::SIZE })
        .image_array_layers(1)
        .image_usage(vk::ImageUsageFlags::TRANSFER_DST)
        .pre_transform(vk::SurfaceTransformFlagsKHR::IDENTITY)
        .composite_alpha(vk::CompositeAlphaFlagsKHR::OPAQUE)
        .present_mode(vk::PresentModeKHR::FIFO);
    unsafe {
        screen.swapchain = gpu.create_swapchain_khr(&info, None).unwrap();
        gpu.host.log.forgive("imageColorSpace");
        screen.images = gpu.get_swapchain_images_khr(screen.swapchain).unwrap();
        gpu.device_wait_idle().unwrap();
        gpu.destroy_swapchain_khr(info.old_swapchain, None);
    }
}

#[test]
fn one_present_takes_several_swapchains_of_which_one_cannot_be_drawn_to() {
    let log = as_program(|gpu, x11| unsafe {
        let windows = [0, 40, 80].map(|left| x11.window(left, Screen::SIZE as u16));
        let [mut hdr, first, second] = windows.each_ref().map(|window| {
            let surface = gpu.instance.create_surface(&x11.display(), &window.handle(), None);
            Screen::new(gpu, surface.unwrap(), Default::default())
        });
        present_red(gpu, &[&hdr]);
        switch_to_hdr(gpu, &mut hdr);
        switch_to_hdr(gpu, &mut hdr);
        present_red(gpu, &[&hdr]);
        // More often than there are images, so that all is used again.
        for _ in 0..8 {
            present_red(gpu, &[&hdr, &first, &second]);
        }
        wait_for_window(0, RED);
        wait_for_window(40, BACKGROUND);
        wait_for_window(80, BACKGROUND);

        // Neither another device nor another swapchain takes anything along when it goes.
        gpu.host.create_device(vk::DeviceCreateInfo::builder()).unwrap().destroy_device(None);
        drop(first);
        present_red(gpu, &[&second, &hdr]);
    });
    let said = Vec::from_iter(log.lines().filter(|line| line.contains("overlay: ")));
    assert_eq!(said.len(), 1, "{log}");
    assert_says(said[0], &["cannot draw", "colour space", "HDR10_ST2084"]);
}

#[test]
fn a_present_with_a_chain_and_without_semaphores_gets_the_panel() {
    as_program(|gpu, x11| unsafe {
        let window = x11.window(0, Screen::SIZE as u16);
        let surface = gpu.instance.create_surface(&x11.display(), &window.handle(), None);
        let screen = Screen::new(gpu, surface.unwrap(), Default::default());
        let extent = vk::Extent2D { width: 4, height: 4 };
        let corner = [vk::RectLayerKHR { extent, ..Default::default() }];
        let regions = [vk::PresentRegionKHR::builder().rectangles(&corner)];
        screen.show([0, 0, 255], (vk::PresentRegionsKHR::builder().regions(regions.as_structs()),));
        wait_for_window(0, BACKGROUND);
    });
}
