/* Refuses the library one mesh-sized allocation at a time, in each step of the workload. The call
 * must give INLAY_ERROR_LIMIT and change nothing. Each trial runs in a copy of the process. */
#define _GNU_SOURCE
#include "workload.h"

#include <sys/wait.h>
#include <unistd.h>

/* An array is mesh-sized if it has a 32-bit index for nearly every vertex. */
enum { SIDE = 180, LARGE_BYTES = 4 * SIDE * SIDE };
enum { REFUSED = 10, COPED, NOT_REACHED };

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);

/* How many large allocations are left up to the one that fails; at 0, none does. */
static long countdown;

static int fails(size_t bytes) { return bytes >= LARGE_BYTES && countdown > 0 && --countdown == 0; }

void *malloc(size_t bytes) { return fails(bytes) ? NULL : __libc_malloc(bytes); }
void *calloc(size_t n, size_t each) { return fails(n * each) ? NULL : __libc_calloc(n, each); }
void *realloc(void *old, size_t bytes) { return fails(bytes) ? NULL : __libc_realloc(old, bytes); }
int posix_memalign(void **out, size_t alignment, size_t bytes)
{
    *out = fails(bytes) ? NULL : __libc_memalign(alignment, bytes);
    return *out == NULL;
}

static int try_failing(state *s, int step, long allocation)
{
    const char *name;
    const uint64_t before = snapshot(s);
    countdown = allocation;
    const int32_t status = take_step(s, step, &name);
    if (countdown > 0) return NOT_REACHED;
    if (status == INLAY_OK) return COPED;
    REQUIRE(status == INLAY_ERROR_LIMIT);
    REQUIRE(snapshot(s) == before);
    return REFUSED;
}

static int in_a_copy(state *s, int step, long allocation)
{
    int outcome;
    const pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) _exit(try_failing(s, step, allocation));
    REQUIRE(waitpid(child, &outcome, 0) == child);
    return WIFEXITED(outcome) ? WEXITSTATUS(outcome) : -1;
}

int main(void)
{
    state s;
    int n_refused = 0, n_faults = 0;
    begin(&s, SIDE, 0);
    for (int step = 0;; step++) {
        const char *name;
        long first_fault = 0;
        /* Each of the first 32, and then ever fewer. */
        for (long allocation = 1;; allocation += allocation < 32 ? 1 : allocation / 2) {
            const int outcome = in_a_copy(&s, step, allocation);
            if (outcome == NOT_REACHED) break;
            n_refused += outcome == REFUSED;
            if (outcome != REFUSED && outcome != COPED && !first_fault) first_fault = allocation;
        }
        snapshot(&s);
        const int32_t status = take_step(&s, step, &name);
        if (status < 0) break;
        OK(status);
        if (first_fault) fprintf(stderr, "large allocation %ld is fatal in %s\n", first_fault, name);
        n_faults += first_fault != 0;
    }
    end(&s);
    printf("%d refusals\n", n_refused);
    return n_faults > 0 || n_refused == 0;
}
