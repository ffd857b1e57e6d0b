//! Changes that break a program, and changes that do not. Built with `--cfg old` and `--cfg new`.

#![allow(warnings)]

macro_rules! cases {
    ($($name:ident { $($old:item)* } => { $($new:item)* })*) => {$(
        #[cfg(old)]
        pub mod $name { $($old)* }
        #[cfg(new)]
        pub mod $name { $($new)* }
    )*};
}

cases! {
    breaks_removal { pub fn f() {} } => {}
    breaks_hiding { pub fn f() {} } => { #[doc(hidden)] pub fn f() {} }
    breaks_privacy { pub struct S; } => { pub(crate) struct S; }
    breaks_re_export { mod m { pub struct S; } pub use m::S; } => { mod m { pub struct S; } }
    breaks_glob { mod m { pub const C: u8 = 0; } pub use m::*; } => { pub mod m { pub const C: u8 = 0; } }
    breaks_foreign_re_export { pub use core::cell::Cell as C; } => { pub use core::cell::RefCell as C; }
    breaks_parameter { pub fn f(_: &u8) {} } => { pub fn f(_: &mut u8) {} }
    breaks_result { pub fn f() -> Option<u8> { None } } => { pub fn f() -> Option<u16> { None } }
    breaks_lifetime { pub fn f<'a>(_: &'a u8, _: &u8) -> &'a u8 { &0 } }
        => { pub fn f<'a>(_: &u8, _: &'a u8) -> &'a u8 { &0 } }
    breaks_bound { pub fn f<T>(_: T) {} } => { pub fn f<T: Copy>(_: T) {} }
    breaks_impl_bound { pub fn f(_: impl Clone) {} } => { pub fn f(_: impl Copy) {} }
    breaks_safety { pub fn f() {} } => { pub unsafe fn f() {} }
    breaks_const_fn { pub const fn f() {} } => { pub fn f() {} }
    breaks_constant { pub const C: u8 = 0; } => { pub const C: u16 = 0; }
    breaks_alias { pub type A = unsafe extern "C" fn(u8); } => { pub type A = unsafe extern "system" fn(u8); }
    breaks_alias_target { pub struct S; pub struct T; pub type A = S; }
        => { pub struct S; pub struct T; pub type A = T; }
    breaks_distinct_types { pub struct S; pub struct T; } => { pub struct S; pub type T = S; }
    breaks_field_type { pub struct S { pub a: [u8; 2] } } => { pub struct S { pub a: [u8; 3] } }
    breaks_new_field { pub struct S { pub a: u8 } } => { pub struct S { pub a: u8, pub b: u8 } }
    breaks_private_field { pub struct S { pub a: u8 } } => { pub struct S { pub a: u8, b: u8 } }
    breaks_union { pub union U { pub a: u8, pub b: u8 } } => { pub union U { pub a: u8 } }
    breaks_repr { #[repr(C)] pub struct S { a: u8 } } => { pub struct S { a: u8 } }
    breaks_new_variant { pub enum E { A } } => { pub enum E { A, B } }
    breaks_variant { #[non_exhaustive] pub enum E { A(u8) } } => { #[non_exhaustive] pub enum E { A(i8) } }
    breaks_method { pub struct S; impl S { pub fn f(&self) {} } } => { pub struct S; impl S { pub fn f(self) {} } }
    breaks_associated_constant { pub struct S; impl S { pub const C: u8 = 0; } } => { pub struct S; }
    breaks_derive { #[derive(Clone)] pub struct S; } => { pub struct S; }
    breaks_pattern { #[derive(PartialEq)] pub struct S; }
        => { pub struct S; impl PartialEq for S { fn eq(&self, _: &S) -> bool { true } } }
    breaks_auto_trait { pub struct S(u8); } => { pub struct S(*const u8); }
    breaks_hidden_impl { pub trait T {} #[doc(hidden)] impl T for u8 {} } => { pub trait T {} }
    breaks_blanket_impl { pub trait T {} impl<A: Clone> T for A {} } => { pub trait T {} impl<A: Copy> T for A {} }
    breaks_associated_type { pub trait T { type A; } impl T for u8 { type A = u8; } }
        => { pub trait T { type A; } impl T for u8 { type A = i8; } }
    breaks_required_method { pub trait T {} } => { pub trait T { fn f(&self); } }
    breaks_supertrait { pub trait T {} } => { pub trait T: Send {} }
    breaks_dyn { pub trait T {} } => { pub trait T { const C: u8 = 0; } }
    breaks_sealed_bound { mod m { pub trait A {} } pub fn f<T: m::A>() {} } => { mod m { pub trait B {} } pub fn f<T: m::B>() {} }

    keeps_additions { pub struct S; } => { #[derive(Clone)] pub struct S; impl S { pub fn f() {} } pub fn g() {} }
    keeps_open_types { #[non_exhaustive] pub struct S { pub a: u8 } #[non_exhaustive] pub enum E { A } }
        => { #[non_exhaustive] pub struct S { pub b: u8, pub a: u8 } #[non_exhaustive] pub enum E { A, B } }
    keeps_relaxed { pub unsafe fn f() {} pub trait T { fn f(&self); } }
        => { pub const fn f() {} pub trait T { fn f(&self) {} fn g(&self) {} } }
    keeps_names { pub fn f<'a, T: Copy>(a: &'a T, _: &'a T) {} }
        => { pub fn f<'b, U>(b: &'b U, _: &'b U) where U: Copy {} }
    keeps_elision { pub struct S<'a>(&'a u8); impl S<'_> { pub fn f(self) -> u8 { 0 } } }
        => { pub struct S<'a>(&'a u8); impl<'a> S<'a> { pub fn f(self) -> u8 { 0 } } }
    keeps_move { mod a { pub struct S; } pub use a::S; pub fn f(_: S) {} }
        => { mod b { pub struct S; } pub use b::*; pub fn f(_: S) {} }
    keeps_sealed_move { mod a { pub trait S {} } pub trait T: a::S {} } => { mod b { pub trait S {} } pub trait T: b::S {} }
    keeps_promotion { pub struct Old { pub a: u8 } pub trait Extends {} impl Extends for Old {} pub fn f(_: Old) {} }
        => { pub struct New { pub a: u8 } pub type Old = New; pub trait Grows {} pub use Grows as Extends;
             impl Grows for New {} pub fn f(_: New) {} }
    keeps_promoted_flags { pub struct Set<T>(T); #[doc(hidden)] pub enum A {} pub type Old = Set<A>; impl Old { pub const C: u8 = 0; } }
        => { pub struct Set<T>(T); #[doc(hidden)] pub enum B {} pub type New = Set<B>; pub type Old = New;
             impl New { pub const C: u8 = 0; } }
}
