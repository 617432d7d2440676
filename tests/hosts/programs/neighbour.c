/* Uses Inlay and another Rust library, both linked statically. */
#include <inlay.h>

int32_t inlay_neighbour_catch_panic(void);

int main(void)
{
    inlay_curve *curve;
    if (inlay_curve_create_arc(0, 0, 1, 0, 1, &curve) != INLAY_OK) return 1;
    inlay_curve_destroy(curve);
    return inlay_neighbour_catch_panic() == 1 ? 0 : 2;
}
