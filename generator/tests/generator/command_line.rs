//! Arguments, exit codes, the ways a file can be saved, and writing the tree.

use crate::support::*;
use generator::emit::file::FOLDERS;
use std::fs;
use std::process::Stdio;

#[test]
fn help_names_the_commands_and_the_exit_codes() {
    let all = ["diff", "--check", "--root", "--registry", "--pin", "RUSTFMT", "Exit codes"];
    for (arguments, parts) in [
        (&["--help"][..], &all[..]),
        (&["-h"], &all),
        (&["diff", "--help"], &["diff <OLD> <NEW>", "Exit codes"]),
    ] {
        let help = run(generator().args(arguments)).success().stdout;
        for part in parts {
            assert_contains(&help, part);
        }
    }
}

#[test]
fn bad_arguments_exit_with_2() {
    for (arguments, cause) in [
        (&["--chek"][..], "unexpected argument '--chek'"),
        (&["--root"], "a value is required for '--root <DIR>'"),
        (&["--root", "no such folder"], "no such folder: the root is not a folder"),
        (&["diff", "one"], "were not provided:\n  <NEW>"),
        (&["diff", "no such file", "."], "no such file: cannot read the file"),
    ] {
        assert_contains(&run(generator().args(arguments)).exits(2).stderr, cause);
    }
}

#[test]
fn the_last_of_a_repeated_flag_counts_and_a_path_may_start_with_a_dash() {
    let scratch = Scratch::new();
    scratch.write("-small/vk.xml", SMALL);
    scratch.write("-small/video.xml", SMALL_VIDEO);
    let run = |arguments: &[&str]| run(generator().current_dir(&scratch.0).args(arguments));
    run(&["--root", "no such folder", "--root", "-small"]).success();
    run(&["--check", "--root", "-small", "--registry", "-small", "--check"]).success();
    run(&["diff", "-small", "-small"]).success();
}

#[test]
fn check_finds_what_a_run_then_mends() {
    let scratch = Scratch::with_registry(SMALL);
    run(&mut scratch.generator()).success();
    let clean = snapshot(&scratch.0);
    run(scratch.generator().arg("--check")).success();

    let mut generated = clean.keys().filter(|path| path.starts_with(FOLDERS[0]));
    let (edited, deleted) = (generated.next().unwrap(), generated.next().unwrap());
    let stale = format!("{}/deeper/stale.rs", FOLDERS[1]);
    scratch.write(edited, "// By hand.");
    fs::remove_file(scratch.0.join(deleted)).unwrap();
    scratch.write(&stale, "");
    let dirty = snapshot(&scratch.0);
    let output = run(scratch.generator().arg("--check")).exits(1);
    for path in [edited, deleted, &stale] {
        assert_contains(&output.stderr, &format!("out of date: {path}"));
    }
    scratch.assert_is(&dirty);

    assert_contains(&run(&mut scratch.generator()).success().stdout, "Vulkan 1.0.7: 3 of");
    scratch.assert_is(&clean);
}

#[test]
fn however_the_files_are_saved_the_output_is_the_same() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        // As Windows PowerShell's `>` saves it.
        |text| utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| utf16(text, u16::to_le_bytes),
    ];
    let mut clean = None;
    for encode in encodings {
        let (registry, root) = (Scratch::with_registry(encode(SMALL)), Scratch::new());
        registry.write("video.xml", encode(SMALL_VIDEO));
        run(root.generator().arg("--pin").arg("--registry").arg(&registry.0)).success();
        root.assert_is(clean.get_or_insert_with(|| snapshot(&root.0)));
        assert_eq!(root.text("vk.xml"), SMALL);
    }
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_registry_is_found_in_a_folder_an_sdk_or_by_its_file() {
    let small = Scratch::with_registry(SMALL);
    for (file, named) in [
        ("sdk/share/vulkan/registry/vk.xml", "sdk"),
        ("sdk/x86_64/share/vulkan/registry/vk.xml", "sdk"),
        ("headers/registry/vk.xml", "headers"),
        ("downloads/vk (1).xml", "downloads/vk (1).xml"),
        ("vk.xml", "vk.xml"),
        ("vk.xml", "."),
    ] {
        let scratch = Scratch::new();
        scratch.write(file, SMALL);
        scratch.write(scratch.0.join(file).with_file_name("video.xml"), SMALL_VIDEO);
        let mut diff = generator();
        diff.current_dir(&scratch.0).args(["diff", named]).arg(&small.0);
        assert_contains(&run(&mut diff).success().stdout, "Nothing has changed.");
    }
}

#[test]
fn a_failure_to_format_or_to_write_changes_no_file() {
    let scratch = Scratch::with_registry(SMALL);
    run(&mut scratch.generator()).success();
    scratch.write("vk.xml", edit(SMALL, &[("Point", "Dot")]));
    let before = snapshot(&scratch.0);
    // The generator fails on rustfmt's arguments.
    for (rustfmt, cause) in
        [("no-such-rustfmt", "cannot run rustfmt"), (GENERATOR, "rustfmt failed")]
    {
        assert_contains(&run(scratch.generator().env("RUSTFMT", rustfmt)).exits(2).stderr, cause);
        scratch.assert_is(&before);
    }

    // The second crate's folder is written last.
    fs::remove_dir_all(scratch.0.join(FOLDERS[1])).unwrap();
    let last = before.keys().rfind(|path| path.starts_with(FOLDERS[1])).unwrap();
    for obstacle in [format!("{last}.new"), last.clone()] {
        scratch.write(obstacle + "/file", "A folder is in the way.");
        let before = snapshot(&scratch.0);
        assert_contains(&run(&mut scratch.generator()).exits(2).stderr, "error: cannot");
        scratch.assert_is(&before);
    }
}

#[test]
fn a_reader_that_has_gone_is_no_error() {
    let scratch = Scratch::with_registry(SMALL);
    let mut diff = generator();
    diff.arg("diff").args([&scratch.0, &scratch.0]).stdout(Stdio::piped());
    let mut child = diff.spawn().unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
}
