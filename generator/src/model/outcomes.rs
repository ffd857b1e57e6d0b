//! Sorts a command's result codes by what they mean to the caller.

use super::context::Context;
use super::enums::{Value, Values};
use super::overrides::Fix;
use crate::error::Result;
use crate::registry::{Command, Signature};

/// Each code is a constant of `Result`.
#[derive(Default)]
pub struct Codes {
    /// As the registry lists them.
    pub success: Vec<String>,
    pub errors: Vec<String>,
    /// The success codes that are a plain `Ok`, though a twin method reports them.
    pub tolerated: Vec<String>,
    /// The success codes that are returned beside the output.
    pub reported: Vec<String>,
    /// The success codes that mean that the work did not happen.
    pub failed: Vec<String>,
    /// One of those leaves a batch half created.
    pub partial_batch: bool,
    /// The codes for `true` and `false`.
    pub answers: Option<[String; 2]>,
}

pub(super) fn codes(
    cx: &Context,
    values: &Values,
    command: &Command,
    signature: &Signature,
) -> Result<Codes> {
    let fix = cx.overrides.of(&command.name);
    let name = |code: &Value| code.alias_of.as_ref().unwrap_or(&code.item.name).clone();
    // A code that only Vulkan SC or a disabled extension defines can never be returned.
    let errors = signature.error_codes.iter().filter_map(|code| values.find("Result", code));
    let mut codes = Codes { errors: errors.map(name).collect(), ..Codes::default() };

    for c_name in &signature.success_codes {
        let code = values.find("Result", c_name).map(name).ok_or_else(|| {
            command.at.error(format!("{}: undefined success code {c_name}", command.name))
        })?;
        codes.success.push(code.clone());
        let c_name = format!("VK_{code}");
        match cx.overrides.of(&c_name) {
            _ if code == "SUCCESS" || matches!(fix, Some(Fix::Answers { .. })) => {}
            _ if matches!(fix, Some(Fix::Fails(failing)) if failing == c_name) => {
                codes.failed.push(code)
            }
            Some(Fix::Tolerated) => codes.tolerated.push(code),
            Some(fix @ (Fix::DidNotHappen | Fix::PartialBatch)) => {
                codes.partial_batch |= fix == Fix::PartialBatch;
                codes.failed.push(code);
            }
            _ => codes.reported.push(code),
        }
    }

    let returns_code =
        signature.returns.base == "VkResult" && signature.returns.pointers.is_empty();
    let is_known = match fix {
        Some(Fix::Answers { yes, no }) => {
            let answers = [yes, no].map(|code| code.trim_start_matches("VK_").to_owned());
            let is_all =
                codes.success.len() == 2 && answers.iter().all(|a| codes.success.contains(a));
            codes.answers = Some(answers);
            is_all && returns_code
        }
        _ if returns_code => codes.success.iter().any(|code| code == "SUCCESS"),
        _ => codes.success.is_empty(),
    };
    if !is_known {
        return Err(command
            .at
            .error(format!("{}: its success codes have no known form", command.name)));
    }
    Ok(codes)
}
