//! A chain that is linked only while its head is in use.

use super::members::{Copied, ExtendedBy, Held, Lent, Members, next_of, refuse_own_chain};
use super::{Builder, Tagged};
use crate::BaseOutStructure;
use core::marker::PhantomData;

/// A head and its members, linked for as long as the result of [`link`](Self::link) is in use.
///
/// Unlike `push_next`, it leaves no pointer in any of them. So the same structs can go into a
/// query and then a request, in any order and any number of times.
///
/// ```
/// # use vulkan_rust_sys as vk;
/// # use vk::support::Chain;
/// # fn query(_: &mut vk::PhysicalDeviceFeatures2) {}
/// # fn create(_: &vk::DeviceCreateInfo) {}
/// # let has_mesh_shaders = true;
/// let mut core = vk::PhysicalDeviceFeatures2::default();
/// let mut v13 = vk::PhysicalDeviceVulkan13Features::default();
/// let mut mesh = has_mesh_shaders.then(vk::PhysicalDeviceMeshShaderFeaturesEXT::default);
///
/// // What is passed as `&mut` gets the driver's answer.
/// query(Chain::new(&mut core, (&mut v13, &mut mesh)).link());
///
/// let info = vk::DeviceCreateInfo::builder();
/// create(&Chain::new(info, (&core, &v13, &mesh)).link());
/// assert!(core.p_next.is_null() && v13.p_next.is_null());
/// ```
///
/// The chain holds a copy of each struct, and allocates nothing. It writes the answers back when it
/// is dropped: above, at the end of the statement. [`Members`] lists what a member can be.
#[must_use = "a chain does nothing until `link` gives its head to a command"]
pub struct Chain<H: Head, M: Members<H::Struct>> {
    head: H::Held,
    members: M::Held,
    /// The head as it was given, with whatever `push_next` had put behind it.
    original: H::Struct,
    borrows: PhantomData<(H, M)>,
}

impl<H: Head, M: Members<H::Struct>> Chain<H, M> {
    /// `head` is a builder or a reference for an input, and `&mut` for an output. If it has a chain
    /// from `push_next`, that stays, behind the members.
    ///
    /// # Panics
    ///
    /// If a member can head a chain, and its `p_next` is set. Pass a `Chain` as the member instead.
    #[inline]
    #[track_caller]
    pub fn new(head: H, members: M) -> Self {
        let (original, head) = head.hold();
        Self { head, members: members.hold(), original, borrows: PhantomData }
    }

    /// The head, with the members behind it. For an input it is a builder, which can also go into
    /// a slice or another struct. For an output it is `&mut` to the struct.
    #[inline]
    pub fn link(&mut self) -> H::Linked<'_> {
        Held::link(self, next_of(&self.original));
        H::linked(&mut self.head)
    }
}

impl<I: Head, M: Members<I::Struct>> Held for Chain<I, M> {
    #[inline]
    fn link(&mut self, next: *mut BaseOutStructure) -> *mut BaseOutStructure {
        self.head.link(self.members.link(next))
    }
}

impl<H, I: Head, M: Members<I::Struct>> Members<H> for Chain<I, M>
where
    Builder<'static, H>: ExtendedBy<I::Struct>,
{
    type Held = Self;

    #[inline]
    fn hold(self) -> Self::Held {
        refuse_own_chain(&self.original);
        self
    }
}

/// What a [`Chain`] can start with: a builder, or a reference to a struct or a builder. It is not
/// for implementing.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot head a chain",
    note = "pass a builder or `&head` for an input, and `&mut head` for an output"
)]
pub trait Head {
    /// The struct that the members must extend.
    type Struct: Tagged;

    /// What [`Chain::link`] gives.
    type Linked<'c>
    where
        Self: 'c;

    #[doc(hidden)]
    type Held: Held;

    #[doc(hidden)]
    fn hold(self) -> (Self::Struct, Self::Held);

    #[doc(hidden)]
    fn linked<'c>(held: &'c mut Self::Held) -> Self::Linked<'c>
    where
        Self: 'c;
}

macro_rules! input_head {
    ($ty:ty) => {
        impl<T: Tagged + Copy> Head for $ty {
            type Struct = T;
            type Linked<'c>
                = Builder<'c, T>
            where
                Self: 'c;
            type Held = Copied<T>;

            #[inline]
            fn hold(self) -> (T, Copied<T>) {
                let head: &T = &self;
                (*head, Copied(*head))
            }

            #[inline]
            fn linked<'c>(held: &'c mut Copied<T>) -> Builder<'c, T>
            where
                Self: 'c,
            {
                Builder { inner: held.0, borrows: PhantomData }
            }
        }
    };
}

macro_rules! output_head {
    ($ty:ty) => {
        impl<'a, T: Tagged + Copy> Head for &'a mut $ty {
            type Struct = T;
            type Linked<'c>
                = &'c mut T
            where
                Self: 'c;
            type Held = Lent<'a, T>;

            #[inline]
            fn hold(self) -> (T, Lent<'a, T>) {
                let home: &mut T = self;
                (*home, Lent { copy: Copied(*home), home })
            }

            #[inline]
            fn linked<'c>(held: &'c mut Lent<'a, T>) -> &'c mut T
            where
                Self: 'c,
            {
                &mut held.copy.0
            }
        }
    };
}

input_head!(Builder<'_, T>);
input_head!(&T);
input_head!(&Builder<'_, T>);
output_head!(T);
output_head!(Builder<'_, T>);
