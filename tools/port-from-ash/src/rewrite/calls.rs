//! Edits the calls of commands, and the code that loads them.

use super::editor::Editor;
use crate::api::{Command, Outcome};
use crate::syntax::{call_range, is_inert, range};
use syn::{Expr, ExprCall, ExprMethodCall, Pat};

impl Editor<'_> {
    /// Turns a call of ash's method into one of ours that gives the same result.
    pub(super) fn call(&mut self, command: &Command, call: &ExprMethodCall) {
        self.edits.rename(&call.method, &command.name);
        if let Some(last) = call.args.last().filter(|_| command.adds_none) {
            self.edits.close(range(last).end, ", None");
        }
        let codes = self.scopes.spell("vk::Result");
        let adapter = match command.outcome {
            Outcome::Suboptimal => format!(".map(|status| status == {codes}::SUBOPTIMAL)"),
            Outcome::ValueAndSuboptimal => {
                format!(".map(|(index, status)| (index, status == {codes}::SUBOPTIMAL))")
            }
            Outcome::BatchAndStatus => ".map(|(objects, _)| objects)".into(),
            Outcome::Status => format!(".and_then({codes}::result)"),
            Outcome::Same => return,
        };
        self.edits.close(call_range(call).end, adapter);
    }

    /// Removes a `map_err` that only took the code out of ash's `(objects, code)`.
    pub(super) fn batch_error(&mut self, call: &ExprMethodCall) {
        let Some(Expr::Closure(closure)) = call.args.first() else { return };
        let code = match closure.inputs.first() {
            Some(Pat::Tuple(pair)) if pair.elems.len() == 2 => {
                self.edits.text(&pair.elems[1]).into()
            }
            Some(error @ Pat::Ident(_)) => format!("{}.1", self.edits.text(error)),
            _ => return,
        };
        if self.edits.text(&closure.body) == code {
            self.edits.replace(range(&call.receiver).end..call_range(call).end, "");
        }
    }

    /// `Object::new(&instance, &device)` becomes `Device::clone(&device)`, which coerces alike.
    pub(super) fn extension_object(&mut self, call: &ExprCall, new: &syn::Ident) {
        if call.args.len() == 2 {
            let (first, second) = (range(&call.args[0]), range(&call.args[1]));
            self.edits.rename(new, "clone");
            match is_inert(&call.args[0]) {
                true => self.edits.replace(first.start..second.start, ""),
                false => self.edits.wrap(first.start..second.end, "(", ").1"),
            }
        }
    }

    /// `Instance::load(entry.static_fn(), raw)` becomes `from_raw_parts`, and so for a device.
    pub(super) fn adopt(&mut self, call: &ExprCall, load: &syn::Ident) {
        let (Some(Expr::MethodCall(table)), Some(raw)) = (call.args.first(), call.args.get(1))
        else {
            return;
        };
        let find = format!("{}.get_instance_proc_addr", self.edits.text(&table.receiver));
        let find = match &*table.method.to_string() {
            _ if !is_inert(&table.receiver) => return,
            "static_fn" => format!(", {find}()"),
            "fp_v1_0" => format!(", core::mem::transmute({find}(c\"vkGetDeviceProcAddr\"))"),
            _ => return,
        };
        self.edits.rename(load, "from_raw_parts");
        self.edits.replace(range(table).start..range(raw).start, "");
        self.edits.close(range(raw).end, find);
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
}
