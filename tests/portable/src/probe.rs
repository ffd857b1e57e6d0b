//! Calls any method with arguments that can be told apart, checks each one as it arrives in the
//! driver, and collects what comes back.

use crate::Fake;
use crate::allocations::{Uncounted, counted};
use crate::commands::{Arg, Command, Element, Len, Level, Method};
use crate::driver::{self, Call, Reply};
use std::ffi::CStr;
use std::ptr;
use vulkan_rust::vk;

/// The length of an array that a member of another argument counts.
pub(crate) const MEMBER_LEN: usize = 3;
/// The length of the slices that an `_into` method gets for a list.
pub const ROOM: usize = 5;

/// How a method is called, and how the driver answers.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    /// Passes `None` wherever it can and flips each `bool`, and the driver writes no element.
    pub sparse: bool,
    /// The position of a slice that gets one element too few.
    pub short: Option<usize>,
    /// What the driver returns, unless a list does not fit.
    pub reply: u64,
    /// What it returns when it is only asked to count, if that differs.
    pub counting_reply: Option<u64>,
    /// The length of the driver's list at each call. The last one stays.
    pub lengths: &'a [usize],
    /// What it returns from the third call of a count-then-fill on, without writing anything.
    pub retry_reply: Option<u64>,
    /// An element of every array that the driver leaves unwritten.
    pub hole: Option<usize>,
}

impl Default for Plan<'_> {
    fn default() -> Self {
        Self {
            sparse: false,
            short: None,
            reply: 0,
            counting_reply: None,
            retry_reply: None,
            lengths: &[3],
            hole: None,
        }
    }
}

/// What a method returned.
#[derive(Debug, Default, PartialEq)]
pub struct Outcome {
    pub error: Option<vk::Result>,
    /// The code beside the outputs.
    pub status: Option<vk::Result>,
    pub answer: Option<bool>,
    /// A length, or the value that the command returns.
    pub number: Option<u64>,
    /// The position of each output, and for each of its elements the driver's [`mark`], or 0.
    pub outputs: Vec<(usize, Vec<u8>)>,
}

/// What the driver writes into each member of one element of the output at `position`.
pub fn mark(position: usize, index: usize) -> u8 {
    ((position * 32 + index) % 255 + 1) as u8
}

/// Room for one argument, aligned for any.
#[repr(C, align(16))]
struct Block([u8; 8192]);

/// Calls one method after another.
pub struct Prober {
    fake: Fake,
    memory: Vec<Box<Block>>,
    /// How often the last method allocated.
    pub allocations: usize,
}

/// One call, as the code that makes it sees it.
pub(crate) struct Probe<'a> {
    pub fake: &'a Fake,
    pub sparse: bool,
    pub outcome: Outcome,
    arguments: &'a Arguments<'a>,
}

struct Arguments<'a> {
    command: &'static Command,
    method: &'static Method,
    plan: Plan<'a>,
    memory: Vec<*mut u8>,
}

impl Prober {
    pub fn new(fake: Fake) -> Self {
        Self { fake, memory: Vec::new(), allocations: 0 }
    }

    /// Afterwards, [`driver::take_calls`] has the calls that this one made.
    pub fn call(
        &mut self,
        command: &'static Command,
        method: &'static Method,
        plan: Plan,
    ) -> Outcome {
        driver::take_calls();
        while self.memory.len() < method.args.len() {
            self.memory.push(Box::new(Block([0; 8192])));
        }
        let memory = self.memory.iter_mut().map(|block| block.0.as_mut_ptr()).collect();
        let arguments = &Arguments { command, method, plan, memory };
        arguments.clear();
        let (fake, outcome) = (&self.fake, Outcome::default());
        let mut probe = Probe { fake, sparse: plan.sparse, outcome, arguments };
        let mut list = List::default();
        // SAFETY: zeros are valid for every argument, and the driver follows no pointer in them.
        driver::answering(
            command.symbol,
            |call| unsafe { arguments.answer(call, &mut list) },
            || {
                // SAFETY: as above.
                self.allocations = counted(|| unsafe { (method.call)(&mut probe) });
            },
        );

        if let (true, Some(filled)) = (method.form.is_into(), probe.outcome.number) {
            for position in arguments.lists().map(|list| list.0) {
                // SAFETY: the block has room for more than the slice that the method filled.
                unsafe {
                    probe.output(position, probe.memory(position), ROOM.min(filled as usize))
                };
            }
        }
        probe.outcome
    }
}

impl<'a> Probe<'a> {
    pub fn memory(&self, position: usize) -> *mut u8 {
        self.arguments.memory[position]
    }

    pub fn text(&self, position: usize) -> &'a CStr {
        // SAFETY: the block starts with zeros.
        unsafe { CStr::from_ptr(self.memory(position).cast()) }
    }

    pub fn flag(&self, position: usize) -> bool {
        self.arguments.flag(position)
    }

    pub fn len(&self, position: usize) -> usize {
        let Arguments { method, plan, .. } = self.arguments;
        let len = match method.args[position] {
            Arg::Slice { len, .. } | Arg::Nested { len, .. } => method.len(len),
            _ => ROOM,
        };
        len - usize::from(plan.short == Some(position))
    }

    pub fn fail(&mut self, code: vk::Result) {
        self.outcome.error = Some(code);
    }

    /// # Safety
    ///
    /// `first` must point at `len` elements of the output at `position`.
    pub unsafe fn output(&mut self, position: usize, first: *const u8, len: usize) {
        let _uncounted = Uncounted::start();
        let method = self.arguments.method;
        let (Arg::Output(element) | Arg::Outputs(element, _) | Arg::List(element)) =
            method.args[position]
        else {
            panic!("{}: argument {position} is no output", method.name)
        };
        // SAFETY: passed on to the caller.
        let read = |index| unsafe { element.read(first.add(index * element.size), method) };
        self.outcome.outputs.push((position, (0..len).map(read).collect()));
    }
}

impl Method {
    /// How many elements a probe passes, or asks for, in an array with this length.
    pub fn len(&self, len: Len) -> usize {
        match len {
            Len::Unknown => 4,
            Len::Member(_) => MEMBER_LEN,
            Len::Param(count) => match self.args[count] {
                Arg::Value(size) => size as usize,
                _ => 2 + count,
            },
        }
    }
}

impl Element {
    /// Checks the header, and returns the byte that all members hold.
    ///
    /// # Safety
    ///
    /// `at` must point at such an element.
    unsafe fn read(&self, at: *const u8, method: &Method) -> u8 {
        // SAFETY: passed on to the caller.
        unsafe {
            if let Some(s_type) = self.s_type {
                let header = &*at.cast::<vk::BaseOutStructure>();
                let header = (header.s_type.as_raw(), header.p_next);
                assert_eq!(header, (s_type, ptr::null_mut()), "{}: a header", method.name);
            }
            let first = *at.add(self.marks[0]);
            let agree = self.marks.iter().all(|&offset| *at.add(offset) == first);
            assert!(agree, "{}: the members of an output differ", method.name);
            first
        }
    }
}

/// How far the driver has come with a count-then-fill.
#[derive(Default)]
struct List {
    calls: usize,
    /// The elements that it will not hand out again.
    drained: usize,
}

impl Arguments<'_> {
    fn flag(&self, position: usize) -> bool {
        (position % 2 == 0) != self.plan.sparse
    }

    fn lists(&self) -> impl Iterator<Item = (usize, &'static Element)> {
        self.method.args.iter().enumerate().filter_map(|(position, arg)| match *arg {
            Arg::List(element) => Some((position, element)),
            _ => None,
        })
    }

    /// Zeroes the blocks, and sets up the slices of an `_into` method as its caller would.
    fn clear(&self) {
        // SAFETY: each pointer is to a whole block, which is checked to hold the elements.
        unsafe {
            for (position, arg) in self.method.args.iter().enumerate() {
                if matches!(arg, Arg::Pointer { .. } | Arg::Slice { .. } | Arg::List(_)) {
                    self.memory[position].write_bytes(0, size_of::<Block>());
                }
            }
            for (position, element) in self.lists() {
                assert!(ROOM * element.size <= size_of::<Block>(), "{}", self.method.name);
                for index in 0..ROOM {
                    let Some(s_type) = element.s_type else { break };
                    self.memory[position].add(index * element.size).cast::<i32>().write(s_type);
                }
            }
        }
    }

    /// What should arrive at a position, where that is one number.
    fn expected(&self, position: usize) -> Option<u64> {
        Some(match self.method.args[position] {
            Arg::Receiver if self.command.level == Level::Device => driver::DEVICE as u64,
            Arg::Receiver => driver::INSTANCE as u64,
            Arg::Value(value) => value,
            Arg::Bool => self.flag(position).into(),
            Arg::Count => self.method.len(Len::Param(position)) as u64,
            Arg::Null => 0,
            Arg::Pointer { optional: true }
            | Arg::Slice { optional: true, .. }
            | Arg::Nested { optional: true, .. }
                if self.plan.sparse =>
            {
                0
            }
            Arg::Pointer { .. } | Arg::Slice { .. } => self.memory[position] as u64,
            Arg::List(_) if self.method.form.is_into() => self.memory[position] as u64,
            _ => return None,
        })
    }

    /// # Safety
    ///
    /// The call's outputs must be as large as its arguments say.
    unsafe fn answer(&self, call: &Call, list: &mut List) -> u64 {
        let mut reply = self.plan.reply;
        for (position, (&word, arg)) in call.words.iter().zip(self.method.args).enumerate() {
            let (method, param) = (self.method.name, self.command.params[position]);
            match self.expected(position) {
                Some(expected) => assert_eq!(word, expected, "{method}: {param}"),
                None => assert!(word != 0 || matches!(arg, Arg::List(_)), "{method}: {param}"),
            }
            // SAFETY: passed on to the caller.
            unsafe {
                match *arg {
                    Arg::Output(element) => self.write(call, position, element, 0..1),
                    Arg::Outputs(element, len) => {
                        self.write(call, position, element, 0..self.method.len(len));
                    }
                    Arg::ListCount { size } => reply = self.fill(call, word as *mut u8, size, list),
                    _ => {}
                }
            }
        }
        reply
    }

    /// Counts or fills, as the specification has a driver do.
    ///
    /// # Safety
    ///
    /// As for [`Self::answer`], with a `count` of `size` bytes.
    unsafe fn fill(&self, call: &Call, count: *mut u8, size: usize, list: &mut List) -> u64 {
        let Plan { lengths, reply, counting_reply, retry_reply, .. } = self.plan;
        if let (Some(reply), 2..) = (retry_reply, list.calls) {
            return reply;
        }
        let available = lengths[list.calls.min(lengths.len() - 1)] - list.drained;
        list.calls += 1;
        let mut room = [0; size_of::<usize>()];
        // SAFETY: passed on to the caller. Every supported target is little-endian.
        unsafe {
            if self.lists().all(|(position, _)| call.words[position] == 0) {
                count.copy_from(available.to_le_bytes().as_ptr(), size);
                return counting_reply.unwrap_or(reply);
            }
            count.copy_to(room.as_mut_ptr(), size);
            let room = usize::from_le_bytes(room);
            assert!(!self.method.form.is_into() || room == ROOM, "{}", self.method.name);
            let filled = available.min(room);
            count.copy_from(filled.to_le_bytes().as_ptr(), size);
            for (position, element) in self.lists() {
                self.write(call, position, element, list.drained..list.drained + filled);
            }
            list.drained += if self.command.drains() { filled } else { 0 };
            if filled < available { vk::Result::INCOMPLETE.word() } else { reply }
        }
    }

    /// Checks that each element arrives initialised, and marks it.
    ///
    /// # Safety
    ///
    /// The argument must have room for them all.
    unsafe fn write(
        &self,
        call: &Call,
        position: usize,
        element: &Element,
        indices: std::ops::Range<usize>,
    ) {
        let (first, method) = (call.words[position] as *mut u8, self.method);
        assert!(!first.is_null(), "{}: {} is null", method.name, self.command.params[position]);
        for (slot, index) in indices.enumerate() {
            // SAFETY: passed on to the caller.
            unsafe {
                let at = first.add(slot * element.size);
                assert_eq!(element.read(at, method), 0, "{}: an output is not blank", method.name);
                if !self.plan.sparse && self.plan.hole != Some(index) {
                    element
                        .marks
                        .iter()
                        .for_each(|&offset| *at.add(offset) = mark(position, index));
                }
            }
        }
    }
}
