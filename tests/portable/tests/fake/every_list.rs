//! Every count-then-fill, against a list that changes between the calls.

use crate::every_code::expected;
use fake_driver::commands::{Command, Form, Method, methods};
use fake_driver::probe::{Plan, Prober, ROOM};
use fake_driver::{Fake, driver};
use vulkan_rust::vk;

fn lists(form: Form) -> impl Iterator<Item = (&'static Command, &'static Method)> {
    methods().filter(move |(command, method)| command.is_count_then_fill() && method.form == form)
}

/// Those that can say that the list did not fit.
fn growing(form: Form) -> impl Iterator<Item = (&'static Command, &'static Method)> {
    lists(form).filter(|(command, _)| command.lists(vk::Result::INCOMPLETE))
}

/// Checks that each method ends with `code`, after so many calls.
fn check(
    methods: impl Iterator<Item = (&'static Command, &'static Method)>,
    lengths: &[usize],
    code: vk::Result,
    calls: std::ops::RangeInclusive<usize>,
) {
    let mut prober = Prober::new(Fake::complete());
    let plan = Plan { lengths, ..Plan::default() };
    let mut checked = 0;
    for (command, method) in methods {
        let mut expected = expected(command, method, plan, code.as_raw());
        if command.returns == "void" {
            expected = crate::every_method::success(command, method, plan);
        }
        assert_eq!(prober.call(command, method, plan), expected, "{}", method.name);
        assert!(calls.contains(&driver::take_calls().len()), "{}", method.name);
        checked += 1;
    }
    assert!(checked > 40, "{checked}");
}

#[test]
fn a_list_that_grows_is_returned_whole() {
    check(growing(Form::Plain), &[2, 4], vk::Result::SUCCESS, 4..=4);
    check(growing(Form::Plain), &[1, 2, 3, 4, 5], vk::Result::SUCCESS, 6..=6);
}

#[test]
fn a_list_that_shrinks_is_cut() {
    check(lists(Form::Plain), &[4, 2], vk::Result::SUCCESS, 2..=2);
    check(lists(Form::Plain), &[4, 0], vk::Result::SUCCESS, 2..=2);
}

#[test]
fn a_list_that_never_stops_growing_is_an_error() {
    check(growing(Form::Plain), &Vec::from_iter(1..100), vk::Result::INCOMPLETE, 4..=32);
}

#[test]
fn an_empty_list_takes_one_call() {
    for form in [Form::Plain, Form::Len, Form::Into, Form::IntoWithStatus] {
        check(lists(form), &[0], vk::Result::SUCCESS, 1..=1);
    }
}

#[test]
fn a_slice_that_just_fits_is_filled() {
    check(lists(Form::Into), &[ROOM], vk::Result::SUCCESS, 1..=1);
}

#[test]
fn a_slice_that_is_too_short_is_an_error() {
    check(growing(Form::Into), &[ROOM + 1], vk::Result::INCOMPLETE, 1..=1);
}

#[test]
fn the_twin_says_how_much_of_a_short_slice_is_filled() {
    assert_eq!(lists(Form::IntoWithStatus).count(), growing(Form::Into).count());
    let mut prober = Prober::new(Fake::complete());
    for (command, method) in lists(Form::IntoWithStatus) {
        let plan = |lengths| Plan { lengths, ..Plan::default() };
        let outcome = prober.call(command, method, plan(&[ROOM + 1]));
        assert_eq!(outcome.number, Some(ROOM as u64), "{}", method.name);
        let code = vk::Result::INCOMPLETE.as_raw();
        assert_eq!(outcome, expected(command, method, plan(&[ROOM]), code), "{}", method.name);
    }
}

#[test]
fn a_failure_of_the_retry_is_kept() {
    let mut prober = Prober::new(Fake::complete());
    for (command, method) in growing(Form::Plain) {
        for code in [vk::Result::ERROR_UNKNOWN, vk::Result::TIMEOUT] {
            let retry_reply = Some(code.as_raw() as u64);
            let plan = Plan { lengths: &[2, 4], retry_reply, ..Plan::default() };
            // Only the wait for further fault reports ended: the first two did arrive.
            let expected =
                match command.drains() && code == vk::Result::TIMEOUT && command.lists(code) {
                    true => expected(command, method, Plan { lengths: &[2], ..plan }, 0),
                    false => expected(command, method, plan, code.as_raw()),
                };
            assert_eq!(prober.call(command, method, plan), expected, "{}: {code:?}", method.name);
        }
    }
}
