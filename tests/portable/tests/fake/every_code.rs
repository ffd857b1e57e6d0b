//! No result code is lost: every method, with each code that it lists and with some that it does not.

use crate::every_method::success;
use fake_driver::Fake;
use fake_driver::commands::{Command, Form, Meaning, Method, methods};
use fake_driver::probe::{Outcome, Plan, Prober};
use vulkan_rust::vk;

/// Codes that are a success elsewhere, and two that no specification has yet.
const OTHERS: [vk::Result; 8] = [
    vk::Result::SUCCESS,
    vk::Result::NOT_READY,
    vk::Result::TIMEOUT,
    vk::Result::INCOMPLETE,
    vk::Result::SUBOPTIMAL_KHR,
    vk::Result::OPERATION_DEFERRED_KHR,
    vk::Result::from_raw(1_999_999_999),
    vk::Result::from_raw(-1_999_999_999),
];

pub fn expected(command: &Command, method: &Method, plan: Plan, code: i32) -> Outcome {
    let result = Some(vk::Result::from_raw(code));
    let reports = method.form.has_status()
        || command.codes.iter().any(|listed| listed.1 == Meaning::Reported);
    let done = Outcome { status: result.filter(|_| reports), ..success(command, method, plan) };
    // The caller's own buffer then holds a part of the answer.
    let partial = match method.form {
        Form::IntoWithStatus => Some(vk::Result::INCOMPLETE),
        Form::WithStatus if done.outputs.is_empty() => Some(vk::Result::NOT_READY),
        _ => None,
    };
    match command.meaning(code) {
        _ if result == partial.filter(|&partial| command.lists(partial)) => done,
        _ if command.is_batch && method.form == Form::WithStatus => done,
        Meaning::Failed => Outcome { error: result, ..Outcome::default() },
        Meaning::Yes => Outcome { answer: Some(true), ..done },
        Meaning::No => Outcome { answer: Some(false), ..done },
        Meaning::Done | Meaning::Tolerated | Meaning::Reported => done,
    }
}

fn codes(command: &Command) -> impl Iterator<Item = i32> {
    let unlisted = OTHERS.into_iter().filter(|&code| !command.lists(code));
    command.codes.iter().map(|listed| listed.0).chain(unlisted.map(vk::Result::as_raw))
}

fn try_each(wanted: impl Fn(&Command, &Method) -> bool, base: Plan) {
    let mut prober = Prober::new(Fake::complete());
    for (command, method) in methods().filter(|(c, m)| c.returns == "VkResult" && wanted(c, m)) {
        for code in codes(command) {
            let plan = Plan { reply: code as u64, ..base };
            let outcome = prober.call(command, method, plan);
            assert_eq!(outcome, expected(command, method, plan, code), "{}: {code}", method.name);
        }
    }
}

#[test]
fn every_code_of_every_method_is_kept() {
    try_each(|_, _| true, Plan::default());
}

#[test]
fn a_code_from_the_second_call_of_a_list_is_kept() {
    // A driver that always has more for a list that drains would have to make some up.
    let is_retried = |command: &Command, method: &Method| {
        command.is_count_then_fill() && method.form == Form::Plain && !command.drains()
    };
    try_each(is_retried, Plan { counting_reply: Some(0), ..Plan::default() });
}

#[test]
fn a_failure_of_the_first_call_of_a_list_is_kept() {
    let mut prober = Prober::new(Fake::complete());
    let lists = methods().filter(|(c, m)| c.is_count_then_fill() && m.form == Form::Plain);
    for (command, method) in lists.filter(|(command, _)| command.returns == "VkResult") {
        for code in codes(command).filter(|&code| command.meaning(code) == Meaning::Failed) {
            let plan = Plan { counting_reply: Some(code as u64), ..Plan::default() };
            // `INCOMPLETE` only says that there is more than nothing.
            let code = if code == vk::Result::INCOMPLETE.as_raw() { 0 } else { code };
            let outcome = prober.call(command, method, plan);
            assert_eq!(outcome, expected(command, method, plan, code), "{}: {code}", method.name);
        }
    }
}
