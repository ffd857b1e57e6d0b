//! What holds for every method: its symbol, its arguments, its outputs and its panics.

use fake_driver::commands::{Arg, COMMANDS, Command, Form, Len, Method, methods};
use fake_driver::driver::{self, Setup};
use fake_driver::probe::{Outcome, Plan, Prober, mark};
use fake_driver::{Fake, METHODS, panic_of};
use std::collections::{BTreeMap, HashSet};

/// The names of each command, by the one that is not an alias.
fn families() -> BTreeMap<&'static str, Vec<&'static Command>> {
    let mut families = BTreeMap::<_, Vec<_>>::new();
    COMMANDS.iter().for_each(|command| families.entry(command.target).or_default().push(command));
    families
}

/// What a method returns when the driver succeeds and follows `plan`.
pub fn success(command: &Command, method: &Method, plan: Plan) -> Outcome {
    let mut outcome = Outcome::default();
    let listed = *plan.lengths.last().expect("a plan has a length");
    for (position, arg) in method.args.iter().enumerate() {
        let len = match *arg {
            Arg::Output(_) if command.types[position] == "VkBool32" => {
                outcome.answer = Some(!plan.sparse);
                continue;
            }
            Arg::Output(_) => 1,
            Arg::Outputs(_, len) => method.len(len),
            Arg::List(_) => listed,
            _ => continue,
        };
        let is_written = |index| !plan.sparse && plan.hole != Some(index);
        let marks = (0..len).map(|i| if is_written(i) { mark(position, i) } else { 0 });
        outcome.outputs.push((position, marks.collect()));
    }
    if command.is_count_then_fill() && method.form != Form::Plain {
        outcome.number = Some(listed as u64);
    }
    match command.returns {
        "void" | "VkResult" => {}
        "VkBool32" => outcome.answer = Some(plan.reply != 0),
        "uint64_t" | "VkDeviceSize" | "VkDeviceAddress" => outcome.number = Some(plan.reply),
        "PFN_vkVoidFunction" => outcome.number = Some(plan.reply as usize as u64),
        _ => outcome.number = Some((plan.reply as u32).into()),
    }
    outcome
}

#[test]
fn the_library_has_no_generated_method_that_is_not_tried() {
    let tried = HashSet::from_iter(methods().map(|(c, m)| format!("{:?}::{}", c.level, m.name)));
    let generated: HashSet<_> = METHODS.iter().map(|name| name.to_string()).collect();
    assert_eq!(Vec::from_iter(generated.symmetric_difference(&tried)), [""; 0]);
    println!("{} commands, {} methods", COMMANDS.len(), METHODS.len());
}

/// In each round the driver has just one name of each command, which all of its methods must reach.
#[test]
fn every_method_reaches_its_own_symbol() {
    let families = families();
    let mut reached_by_own_name = 0;
    for round in 0..families.values().map(Vec::len).max().unwrap() {
        let exported = |target: &str| families[target][round % families[target].len()].symbol;
        let all: HashSet<_> = families.keys().map(|target| exported(target)).collect();
        let setup = Setup::exporting(move |command| all.contains(command.symbol));
        let mut prober = Prober::new(Fake::complete_on(setup));
        for (command, method) in methods().filter(|(c, _)| round < families[c.target].len()) {
            prober.call(command, method, Plan::default());
            let mut symbols = driver::take_symbols();
            // These go on to ask for the version.
            symbols.truncate(match command.symbol {
                "vkCreateInstance" | "vkCreateDevice" => 1,
                _ => usize::MAX,
            });
            let calls =
                if command.is_count_then_fill() && method.form == Form::Plain { 2 } else { 1 };
            assert_eq!(symbols, vec![exported(command.target); calls], "{}", method.name);
            reached_by_own_name += usize::from(symbols[0] == command.symbol);
        }
    }
    assert_eq!(reached_by_own_name, methods().count());
}

/// The driver checks each argument, and that each output arrives blank and with its `sType`.
#[test]
fn every_argument_arrives_and_every_output_comes_back() {
    let mut prober = Prober::new(Fake::complete());
    for (command, method) in methods().filter(|(command, _)| command.returns != "VkResult") {
        let full = if command.returns == "void" { 0 } else { 0xF1F2_F3F4_F5F6_F7F8 };
        for (sparse, reply) in [(false, full), (true, 0)] {
            let plan = Plan { sparse, reply, ..Plan::default() };
            let outcome = prober.call(command, method, plan);
            assert_eq!(outcome, success(command, method, plan), "{}", method.name);
        }
    }
    for (command, method) in methods().filter(|(command, _)| command.returns == "VkResult") {
        for sparse in [false, true] {
            let code = command.codes[0].0;
            let plan = Plan { sparse, reply: code as u64, ..Plan::default() };
            let expected = crate::every_code::expected(command, method, plan, code);
            assert_eq!(prober.call(command, method, plan), expected, "{}", method.name);
        }
    }
}

#[test]
fn a_method_allocates_only_for_what_it_returns_and_for_thin_pointers() {
    let mut prober = Prober::new(Fake::complete());
    for (command, method) in methods() {
        let needs_memory = |arg: &Arg| match arg {
            Arg::Outputs(..) | Arg::Nested { .. } => true,
            Arg::List(_) => !method.form.is_into(),
            _ => matches!(command.symbol, "vkCreateInstance" | "vkCreateDevice"),
        };
        prober.call(command, method, Plan::default());
        assert_eq!(prober.allocations > 0, method.args.iter().any(needs_memory), "{}", method.name);
    }
}

#[test]
fn arrays_that_share_a_count_are_checked() {
    let mut prober = Prober::new(Fake::complete());
    let mut checked = 0;
    for (command, method) in methods() {
        // A list's arrays have one count, which is no parameter's value.
        let len_of = |arg: &Arg| match *arg {
            Arg::Slice { len, .. } | Arg::Nested { len, .. } if len != Len::Unknown => Some(len),
            Arg::List(_) if method.form.is_into() => Some(Len::Unknown),
            _ => None,
        };
        for (position, arg) in method.args.iter().enumerate() {
            let Some(len) = len_of(arg) else { continue };
            let sharing = method.args.iter().filter(|other| len_of(other) == Some(len)).count();
            if sharing == 1 && !matches!(len, Len::Member(_)) {
                continue;
            }
            let plan = Plan { short: Some(position), ..Plan::default() };
            let message = panic_of(|| prober.call(command, method, plan));
            let name = command.params[position].trim_start_matches('p').to_lowercase();
            assert!(message.replace('_', "").contains(&format!("`{name}`")), "{message}");
            assert!(message.starts_with(command.target), "{message}");
            assert_eq!(message.matches('`').count(), 4, "it names two arrays: {message}");
            assert!(driver::take_calls().is_empty(), "{}", method.name);
            checked += 1;
        }
    }
    assert!(checked > 40, "{checked}");
}

#[test]
fn a_command_that_is_not_loaded_is_a_panic_that_names_its_providers() {
    let families = families();
    let mut prober = Prober::new(Fake::adopted(Setup::exporting(|_| false)));
    // The two that find the others are always there.
    for (command, method) in methods().filter(|(c, _)| c.returns != "PFN_vkVoidFunction") {
        let message = panic_of(|| prober.call(command, method, Plan::default()));
        let words: Vec<_> = message.split([' ', ',', ':']).collect();
        assert!(message.contains("is not loaded"), "{}: {message}", method.name);
        for name in &families[command.target] {
            assert!(words.contains(&name.symbol), "{}: {message}", method.name);
            for (provider, _) in name.providers {
                assert!(words.contains(provider), "{}: {message}", method.name);
            }
        }
    }
}
