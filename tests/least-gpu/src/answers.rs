//! Changing what a query answers.

use vulkan_rust::{VkResult, vk};

/// A hook for each command. Its body runs as `unsafe` code, and may rely on the call being valid.
macro_rules! hooks {
    ($State:ty: $($Command:ident => |$state:pat_param, $call:ident, $next:pat_param| $body:expr;)*) => {$(
        impl Hook<$Command> for $State {
            unsafe fn hook(
                &self,
                $call: $Command,
                $next: Next<$Command>,
            ) -> <$Command as vulkan_rust::layer::Command>::Output {
                let $state = self;
                // SAFETY: the program's call is valid.
                unsafe { $body }
            }
        }
    )*};
}

/// The same for hooks that forward their call, and then edit what the driver has written.
macro_rules! edit_answers {
    ($State:ty: $($Command:ident => |$call:ident| $edit:expr;)*) => {
        crate::answers::hooks! { $State: $($Command => |_, $call, next| {
            next.forward($call);
            $edit
        };)* }
    };
}

pub(crate) use {edit_answers, hooks};

/// Answers a call for a list with its length, or with as much of it as fits.
///
/// # Safety
///
/// `count` and `output` must be the arguments of a valid call.
pub unsafe fn answer_list<T, O>(
    list: VkResult<Vec<T>>,
    (count, output): (*mut u32, *mut O),
    write: impl Fn(*mut O, T),
) -> vk::Result {
    let list = match list {
        Ok(list) => list,
        Err(code) => return code,
    };
    // SAFETY: passed on to the caller.
    unsafe {
        let whole = list.len();
        let given = if output.is_null() { whole } else { whole.min(*count as usize) };
        count.write(given as u32);
        if !output.is_null() {
            (0..given).zip(list).for_each(|(i, item)| write(output.add(i), item));
        }
        if given < whole { vk::Result::INCOMPLETE } else { vk::Result::SUCCESS }
    }
}
