//! Another Rust library in the same program as Inlay.

/// Gives 1 if a panic unwinds and is caught.
#[unsafe(no_mangle)]
pub extern "C" fn inlay_neighbour_catch_panic() -> i32 {
    std::panic::catch_unwind(|| panic!("on purpose")).is_err().into()
}
