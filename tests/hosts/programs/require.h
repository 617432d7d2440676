/* Assertions for the test programs, which say what Inlay last refused. */
#include <inlay.h>
#include <stdio.h>
#include <stdlib.h>

#define REQUIRE(...)                                                                               \
    ((__VA_ARGS__) ? (void)0                                                                       \
                   : (fprintf(stderr, "%s:%d: %s fails; the last error is \"%s\"\n", __FILE__,     \
                              __LINE__, #__VA_ARGS__, inlay_last_error()),                         \
                      exit(1)))
#define OK(call) REQUIRE((call) == INLAY_OK)
