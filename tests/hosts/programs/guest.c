/* guest MODE: runs the workload in a host of that kind, and prints its hash. It fails if the host's
 * floating-point state or signal handlers are changed. */
#define _GNU_SOURCE
#include <fenv.h>
#include <inlay.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int64_t digest(int id);

enum { N_THREADS = 8, STACK_BYTES = 256 * 1024 };

static void require(int condition, const char *otherwise)
{
    if (condition) return;
    fprintf(stderr, "%s\n", otherwise);
    exit(1);
}

#if defined(__x86_64__)
#include <xmmintrin.h>
static unsigned control_word(void) { return _mm_getcsr(); }
static void flush_to_zero(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }
#else
#include <fpu_control.h>
static unsigned control_word(void)
{
    fpu_control_t word;
    _FPU_GETCW(word);
    return word;
}
static void flush_to_zero(void)
{
    fpu_control_t word = control_word() | 1u << 24; /* FZ on AArch64 */
    _FPU_SETCW(word);
}
#endif

typedef struct {
    unsigned control;
    int rounding, traps, flags;
} float_state;

static float_state read_float_state(void)
{
    return (float_state){control_word(), fegetround(), fegetexcept(), fetestexcept(FE_ALL_EXCEPT)};
}

static int is_now(const float_state *expected)
{
    const float_state found = read_float_state();
    return memcmp(&found, expected, sizeof found) == 0;
}

static void read_handlers(void (*handlers[NSIG])(int))
{
    for (int number = 0; number < NSIG; number++) {
        struct sigaction action;
        handlers[number] = sigaction(number, NULL, &action) == 0 ? action.sa_handler : SIG_ERR;
    }
}

/* A straight line, which fails unless it runs in the host's state. */
static int32_t line(void *host, int32_t n, const double *parameters, double *xy)
{
    for (int32_t i = 0; i < n; i++) xy[2 * i] = xy[2 * i + 1] = parameters[i];
    return !is_now(host);
}

static void *run_thread(void *slot)
{
    *(int64_t *)slot = digest((int)*(int64_t *)slot);
    return NULL;
}

static int64_t digest_in_threads(void)
{
    pthread_t threads[N_THREADS];
    int64_t slots[N_THREADS];
    pthread_attr_t small;
    pthread_attr_init(&small);
    require(pthread_attr_setstacksize(&small, STACK_BYTES) == 0, "the stack cannot be set");
    for (int i = 0; i < N_THREADS; i++) {
        slots[i] = i;
        require(pthread_create(&threads[i], &small, run_thread, &slots[i]) == 0, "no thread");
    }
    for (int i = 0; i < N_THREADS; i++) {
        pthread_join(threads[i], NULL);
        require(slots[i] == slots[0], "the threads differ");
    }
    require(*inlay_last_error() == '\0', "another thread's error shows in this one");
    return slots[0];
}

int main(int argc, char **argv)
{
    const char *mode = argc > 1 ? argv[1] : "";
    int has_threads = 0;
    if (!strcmp(mode, "traps")) require(feenableexcept(FE_ALL_EXCEPT) >= 0, "there are no traps");
    else if (!strcmp(mode, "flags")) feraiseexcept(FE_DIVBYZERO);
    else if (!strcmp(mode, "flush")) flush_to_zero();
    else if (!strcmp(mode, "upward")) fesetround(FE_UPWARD);
    else if (!strcmp(mode, "downward")) fesetround(FE_DOWNWARD);
    else if (!strcmp(mode, "toward_zero")) fesetround(FE_TOWARDZERO);
    else if (!strcmp(mode, "comma"))
        require(setlocale(LC_ALL, "de_DE") && *localeconv()->decimal_point == ',', "no locale");
    else if (!strcmp(mode, "threads")) has_threads = 1;
    else require(!strcmp(mode, "plain"), "there is no such mode");

    void (*before[NSIG])(int), (*after[NSIG])(int);
    read_handlers(before);
    float_state host = read_float_state();
    const int64_t hash = has_threads ? digest_in_threads() : digest(0);
    inlay_curve *curve;
    require(inlay_curve_create_parametric(line, &host, 0, 1, 0, 0, &curve) == INLAY_OK,
            "a callback ran in another floating-point state");
    inlay_curve_destroy(curve);
    require(is_now(&host), "the floating-point state has changed");
    read_handlers(after);
    require(memcmp(before, after, sizeof before) == 0, "a signal handler has changed");
    printf("%lld\n", (long long)hash);
    return 0;
}
