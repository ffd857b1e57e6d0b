//! Edits the calls of commands, and the code that loads them.

use super::Editor;
use crate::api::{Argument, Command, Outcome};
use crate::syntax::{call_range, range};
use syn::{Expr, ExprCall, ExprField, ExprMethodCall, Pat};

impl Editor<'_> {
    /// Turns a call of ash's method into one of ours that gives the same result.
    /// `next` is the method that is called on that result.
    pub(super) fn command(
        &mut self,
        command: &Command,
        call: &ExprMethodCall,
        next: Option<&ExprMethodCall>,
    ) {
        self.edits.rename(&call.method, &command.name);
        if let Some(last) = call.args.last().filter(|_| command.adds_none) {
            self.edits.close(range(last).end, ", None");
        }
        for (value, argument) in call.args.iter().zip(&command.arguments) {
            match argument {
                Argument::Same => {}
                Argument::InSome => self.edits.wrap(range(value), "Some(", ")"),
                Argument::Borrowed => self.edits.open(range(value).start, "&"),
            }
        }
        let (end, suboptimal) = (call_range(call).end, self.scopes.spell("vk::Result::SUBOPTIMAL"));
        match command.outcome {
            Outcome::Suboptimal => {
                self.edits.close(end, format!(".map(|status| status == {suboptimal})"));
            }
            Outcome::ValueAndSuboptimal => {
                self.edits
                    .close(end, format!(".map(|(index, status)| (index, status == {suboptimal}))"));
            }
            Outcome::Batch | Outcome::BatchAndStatus => {
                if command.outcome == Outcome::BatchAndStatus {
                    self.edits.close(end, ".map(|(objects, _)| objects)");
                }
                next.into_iter().for_each(|next| self.batch_error(next));
            }
            Outcome::Same | Outcome::Status => {}
        }
    }

    /// Edits a closure that takes ash's `(objects, code)` and uses only the code.
    fn batch_error(&mut self, call: &ExprMethodCall) {
        let takes_error = ["map_err", "unwrap_or_else", "or_else"].iter().any(|m| call.method == m);
        let (true, Some(Expr::Closure(closure))) = (takes_error, call.args.first()) else { return };
        let text = |pattern: &Pat| self.edits.text(pattern);
        let (pattern, code) = match closure.inputs.first() {
            Some(Pat::Tuple(pair))
                if pair.elems.len() == 2 && text(&pair.elems[0]).starts_with('_') =>
            {
                (Some(pair), text(&pair.elems[1]).to_owned())
            }
            Some(error @ Pat::Ident(_)) => (None, format!("{}.1", text(error))),
            _ => return,
        };
        if call.method == "map_err" && self.edits.text(&closure.body) == code {
            self.edits.replace(range(&call.receiver).end..call_range(call).end, "");
        } else if let Some(pair) = pattern {
            self.edits.rename(pair, code);
        }
    }

    /// `Object::new(&instance, &device)` becomes `Device::clone(&device)`, which coerces alike.
    pub(super) fn extension_object(&mut self, call: &ExprCall, new: &syn::Ident) {
        if call.args.len() == 2 {
            self.edits.rename(new, "clone");
            self.edits.replace(range(&call.args[0]).start..range(&call.args[1]).start, "");
        }
    }

    /// Edits a call of ash's `Entry::linked` or `Entry::load_from`.
    pub(super) fn entry(&mut self, call: &ExprCall, function: &syn::Ident) {
        if function == "linked" {
            self.edits.rename(function, "load");
            self.edits.wrap(range(call), "unsafe { ", " }.expect(\"Vulkan is linked\")");
        } else if function == "load_from" {
            let [open, new] =
                ["LibloadingLoader::from_path", "Entry::new"].map(|p| self.scopes.spell(p));
            self.edits.rename(&call.func, open);
            self.edits.close(range(call).end, format!(".and_then(|loader| {new}(loader))"));
        }
    }

    /// Moves the alignment from `Align::new(…)` to the `copy_from_slice` that follows at once.
    pub(super) fn aligned_copy(&mut self, new: &ExprCall, copy: &ExprMethodCall) {
        if new.args.len() == 3 && copy.args.len() == 1 {
            let alignment = self.edits.text(&new.args[1]);
            self.edits.replace(range(&new.args[1]).start..range(&new.args[2]).start, "");
            self.edits.rename(&copy.method, "write_aligned");
            self.edits.wrap(range(&copy.args[0]), "0, ", format!(", {alignment}"));
        }
    }

    /// `x.fp().command` becomes `x.commands().command.unwrap()`.
    pub(super) fn function_pointer(&mut self, field: &ExprField) {
        let Expr::MethodCall(table) = &*field.base else { return };
        let (method, name) = (table.method.to_string(), self.edits.text(&field.member));
        let tables = ["DeviceCommands", "InstanceCommands", "EntryCommands"];
        if method == "static_fn" && name == "get_instance_proc_addr" {
            self.edits.replace(
                range(&table.method).start..range(field).end,
                format!("{name}().unwrap()"),
            );
        } else if (method == "fp" || method.starts_with("fp_v1_"))
            && tables.iter().any(|table| self.api.field(table, name).is_some())
        {
            self.edits.rename(&table.method, "commands");
            self.edits.close(range(field).end, ".unwrap()");
        }
    }

    /// `name_as_c_str()` of an array becomes `name.as_c_str()`.
    pub(super) fn string_view(&mut self, call: &ExprMethodCall, field: &str) {
        self.edits.rename(&call.method, format!("{field}.as_c_str"));
    }
}
