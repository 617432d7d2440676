/* Saves, resets and restores the floating-point environment, which Rust cannot do. */
#include <fenv.h>

_Static_assert(sizeof(fenv_t) <= 256, "Environment in guard.rs must hold an fenv_t");

#define HIDDEN __attribute__((visibility("hidden")))

/* Leaves no traps, rounding to nearest, and gradual underflow. */
HIDDEN void inlay_private_hold_environment(void *saved)
{
    fegetenv(saved);
    fesetenv(FE_DFL_ENV);
}

HIDDEN void inlay_private_restore_environment(const void *saved)
{
    fesetenv(saved);
}
