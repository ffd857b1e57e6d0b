//! What a `Chain` is made from, and how it holds each part.
//!
//! A chain links copies, so a struct of the caller's never holds one of its pointers, even if the
//! chain is leaked.

use super::{Builder, Link, Tagged};
use crate::BaseOutStructure;

/// What a [`Chain`](super::Chain) can put behind a head of type `H`.
///
/// | Member | The struct must extend `H`, and |
/// | --- | --- |
/// | `&member`, a struct or a builder | Is read |
/// | `&mut member` | Is read, and gets the driver's answer when the chain is dropped |
/// | A builder, by value | Is read |
/// | `&option`, `&mut option`, or an `Option` of members | Is left out if it is `None` |
/// | A tuple of up to 32 members, or of further tuples | Is linked in its order |
/// | Another `Chain` | Brings its own members |
///
/// Name the trait to list a set of members once, for several heads. It is not for implementing.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be chained behind `{H}`",
    note = "a member is `&value`, `&mut value` or a builder, whose struct extends the head; \
            or an `Option` or a tuple of members"
)]
pub trait Members<H> {
    #[doc(hidden)]
    type Held: Held;

    #[doc(hidden)]
    #[track_caller]
    fn hold(self) -> Self::Held;
}

/// The `Extends…` traits, seen from the head's builder, so that generic code can ask for them.
pub trait ExtendedBy<L> {}

/// Copies of structs, ready to be linked.
pub trait Held {
    /// Links the structs in front of `next`, and returns the first.
    fn link(&mut self, next: *mut BaseOutStructure) -> *mut BaseOutStructure;
}

/// A copy that is only read.
pub struct Copied<L>(pub(super) L);

impl<L: Link> Held for Copied<L> {
    #[inline]
    fn link(&mut self, next: *mut BaseOutStructure) -> *mut BaseOutStructure {
        let header = self.0.header_mut();
        // SAFETY: the pointer comes from an exclusive reference to a struct that starts so.
        unsafe { (*header).p_next = next };
        header
    }
}

/// A copy that goes back to where it came from.
pub struct Lent<'a, L: Link + Copy> {
    pub(super) copy: Copied<L>,
    pub(super) home: &'a mut L,
}

impl<L: Link + Copy> Held for Lent<'_, L> {
    #[inline]
    fn link(&mut self, next: *mut BaseOutStructure) -> *mut BaseOutStructure {
        self.copy.link(next)
    }
}

impl<L: Link + Copy> Drop for Lent<'_, L> {
    #[inline]
    fn drop(&mut self) {
        self.copy.link(next_of(self.home));
        *self.home = self.copy.0;
    }
}

impl<A: Held> Held for Option<A> {
    #[inline]
    fn link(&mut self, next: *mut BaseOutStructure) -> *mut BaseOutStructure {
        match self {
            Some(held) => held.link(next),
            None => next,
        }
    }
}

impl Held for () {
    #[inline]
    fn link(&mut self, next: *mut BaseOutStructure) -> *mut BaseOutStructure {
        next
    }
}

/// One member in front of others.
pub struct Pair<H, A: Members<H>, B: Members<H>>(A::Held, B::Held);

impl<H, A: Members<H>, B: Members<H>> Pair<H, A, B> {
    #[inline]
    #[track_caller]
    fn new(first: A, rest: B) -> Self {
        Self(first.hold(), rest.hold())
    }
}

impl<H, A: Members<H>, B: Members<H>> Held for Pair<H, A, B> {
    #[inline]
    fn link(&mut self, next: *mut BaseOutStructure) -> *mut BaseOutStructure {
        self.0.link(self.1.link(next))
    }
}

#[inline]
pub(super) fn next_of(link: &impl Link) -> *mut BaseOutStructure {
    // SAFETY: the pointer comes from a reference to a struct that starts so.
    unsafe { (*link.header()).p_next.cast_mut().cast() }
}

/// Nothing tells a live link from a stale one, so a member's own chain can be neither followed nor
/// dropped in silence.
#[inline]
#[track_caller]
pub(super) fn refuse_own_chain(member: &impl Link) {
    assert!(
        !member.heads_chain() || next_of(member).is_null(),
        "Chain::new: a member's `p_next` is set. To bring structs with it, pass a `Chain` of them \
         as the member. If the link is left over from `push_next`, set it to null"
    );
}

impl<H, L: Link + Copy> Members<H> for &L
where
    Builder<'static, H>: ExtendedBy<L>,
{
    type Held = Copied<L>;

    #[inline]
    fn hold(self) -> Copied<L> {
        refuse_own_chain(self);
        Copied(*self)
    }
}

impl<'a, H, L: Link + Copy> Members<H> for &'a mut L
where
    Builder<'static, H>: ExtendedBy<L>,
{
    type Held = Lent<'a, L>;

    #[inline]
    fn hold(self) -> Lent<'a, L> {
        refuse_own_chain(self);
        Lent { copy: Copied(*self), home: self }
    }
}

impl<H, T: Tagged> Members<H> for Builder<'_, T>
where
    Builder<'static, H>: ExtendedBy<T>,
{
    type Held = Copied<T>;

    #[inline]
    fn hold(self) -> Copied<T> {
        refuse_own_chain(&self);
        Copied(self.inner)
    }
}

impl<H, M: Members<H>> Members<H> for Option<M> {
    type Held = Option<M::Held>;

    #[inline]
    fn hold(self) -> Self::Held {
        Some(self?.hold())
    }
}

impl<H, L: Link + Copy> Members<H> for &Option<L>
where
    Builder<'static, H>: ExtendedBy<L>,
{
    type Held = Option<Copied<L>>;

    #[inline]
    fn hold(self) -> Self::Held {
        Members::<H>::hold(self.as_ref())
    }
}

impl<'a, H, L: Link + Copy> Members<H> for &'a mut Option<L>
where
    Builder<'static, H>: ExtendedBy<L>,
{
    type Held = Option<Lent<'a, L>>;

    #[inline]
    fn hold(self) -> Self::Held {
        Members::<H>::hold(self.as_mut())
    }
}

impl<H> Members<H> for () {
    type Held = ();

    #[inline]
    fn hold(self) {}
}

/// A tuple is its first member and the tuple of the rest. Spelling out what each member is held as
/// would add a fiftieth to every user's build.
macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        #[doc(hidden)]
        #[allow(non_snake_case)]
        impl<H, $first: Members<H>, $($rest),*> Members<H> for ($first, $($rest),*)
        where
            ($($rest,)*): Members<H>,
        {
            type Held = Pair<H, $first, ($($rest,)*)>;

            #[inline]
            fn hold(self) -> Self::Held {
                let ($first, $($rest),*) = self;
                Pair::new($first, ($($rest,)*))
            }
        }

        tuples!($($rest)*);
    };
}

tuples! {
    A0 A1 A2 A3 A4 A5 A6 A7 B0 B1 B2 B3 B4 B5 B6 B7 C0 C1 C2 C3 C4 C5 C6 C7 D0 D1 D2 D3 D4 D5 D6 D7
}
