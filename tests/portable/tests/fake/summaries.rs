//! The summaries name the features of the extensions in which every command needs one.

use fake_driver::commands::COMMANDS;

const SUMMARIES: &str = concat!(
    include_str!("../../../../generator/summaries/drawing.txt"),
    include_str!("../../../../generator/summaries/ray_tracing.txt"),
);

#[test]
fn a_summary_names_the_feature_that_its_command_needs() {
    let plain = |text: &str| text.replace('_', "").to_lowercase();
    // `*` stands for the state that the command sets.
    for (extension, feature, at_least) in [
        ("VK_EXT_extended_dynamic_state", "`extended_dynamic_state`", 12),
        ("VK_EXT_extended_dynamic_state2", "`extended_dynamic_state2", 5),
        ("VK_EXT_extended_dynamic_state3", "`extended_dynamic_state3_*`", 30),
        ("VK_EXT_shader_object", "`shader_object`", 50),
        ("VK_KHR_acceleration_structure", "`acceleration_structure", 16),
    ] {
        let mut checked = 0;
        for command in COMMANDS.iter().filter(|c| c.providers.iter().any(|p| p.0 == extension)) {
            // Its valid usage asks for no feature.
            if command.target == "vkCmdSetDepthClampRangeEXT" {
                continue;
            }
            let key = format!("{}: ", command.target);
            let Some(summary) = SUMMARIES.lines().find(|l| l.starts_with(&key)) else { continue };
            let state = command.target.trim_start_matches("vkCmdSet");
            let feature =
                feature.replace('*', state.trim_end_matches("EXT").trim_end_matches("NV"));
            assert!(plain(summary).contains(&plain(&feature)), "{feature} is not in {summary}");
            checked += 1;
        }
        assert!(checked >= at_least, "{extension}: {checked}");
    }
}
