/* Runs a call out of memory at each place where it makes a mesh-sized allocation.
 *
 * There the process forks. The parent goes on as if nothing had happened, and the child gets no
 * large block from then on, so the call runs just once however many allocations it makes.
 *
 * A large block that is freed at once is the library's check for room. Under a cap that let it
 * through, nothing can fail until the call holds more than it did with that block. */
#define _GNU_SOURCE
#include "require.h"

#include <execinfo.h>
#include <fcntl.h>
#include <malloc.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* An array is mesh-sized if it has a 32-bit index for nearly every vertex. A call that holds so many
 * small blocks at once has a tree or list of the mesh's size, whose growth cannot be refused. */
enum { SIDE = 180, LARGE_BYTES = 4 * SIDE * SIDE, MANY_BLOCKS = SIDE * SIDE / 16 };
enum { MAX_DEPTH = 48, MAX_STACKS = 4096, MAX_FILES = 16 };
enum { REFUSED = 10, COPED };

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static struct {
    const char *call;
    int is_armed, is_child, n_stacks, n_refusals, n_faults;
    /* Since the call began. Blocks count only beyond the room that was checked. */
    long n_blocks, most_blocks, held, checked;
    void *newest;
    uint64_t stacks[MAX_STACKS], state;
} trial;

/* A hash of all that a refused call must leave as it was. */
static uint64_t hash_of_state(void);

/* A loop is tried in its first turn only. */
static int is_new_stack(void *const *frames, int depth)
{
    uint64_t hash = 1;
    for (int i = 0; i < depth; i++) hash = (hash ^ (uintptr_t)frames[i]) * 0x100000001b3u;
    for (int i = 0; i < trial.n_stacks; i++)
        if (trial.stacks[i] == hash) return 0;
    REQUIRE(trial.n_stacks < MAX_STACKS);
    trial.stacks[trial.n_stacks++] = hash;
    return 1;
}

/* The child shares the parent's open files, and must neither write nor remove them. */
static void leave_files_alone(void)
{
    const int nothing = open("/dev/null", O_RDWR);
    for (int file = STDERR_FILENO + 1; file < MAX_FILES; file++) dup2(nothing, file);
}

int unlink(const char *path) { return trial.is_child ? 0 : unlinkat(AT_FDCWD, path, 0); }

static void judge(pid_t child, size_t bytes, void *const *frames, int depth)
{
    int status;
    REQUIRE(child > 0 && waitpid(child, &status, 0) == child);
    const int outcome = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    trial.n_refusals += outcome == REFUSED;
    if (outcome == REFUSED || outcome == COPED) return;
    trial.n_faults++;
    fprintf(stderr, "a lack of %zu bytes is fatal in %s\n", bytes, trial.call);
    backtrace_symbols_fd(frames, depth, STDERR_FILENO);
}

static int fails(size_t bytes)
{
    void *frames[MAX_DEPTH];
    if (!trial.is_armed || bytes < LARGE_BYTES || trial.held + (long)bytes <= trial.checked) return 0;
    if (trial.is_child) return 1;
    const int depth = backtrace(frames, MAX_DEPTH);
    if (!is_new_stack(frames, depth)) return 0;
    const pid_t child = fork();
    trial.is_child = child == 0;
    if (trial.is_child) leave_files_alone();
    else judge(child, bytes, frames, depth);
    return trial.is_child;
}

static void *taken(void *block)
{
    if (!trial.is_armed || !block) return block;
    trial.newest = block;
    trial.held += malloc_usable_size(block);
    trial.n_blocks += trial.held > trial.checked;
    if (trial.n_blocks > trial.most_blocks) trial.most_blocks = trial.n_blocks;
    return block;
}

static void *given_back(void *block)
{
    if (!trial.is_armed || !block) return block;
    trial.n_blocks -= trial.held > trial.checked;
    trial.held -= malloc_usable_size(block);
    trial.newest = NULL;
    return block;
}

void *malloc(size_t bytes) { return fails(bytes) ? NULL : taken(__libc_malloc(bytes)); }
void *calloc(size_t n, size_t each) { return fails(n * each) ? NULL : taken(__libc_calloc(n, each)); }
void *realloc(void *old, size_t bytes)
{
    return fails(bytes) ? NULL : taken(__libc_realloc(given_back(old), bytes));
}
int posix_memalign(void **out, size_t alignment, size_t bytes)
{
    *out = fails(bytes) ? NULL : taken(__libc_memalign(alignment, bytes));
    return *out == NULL;
}
void free(void *block)
{
    const int is_check = trial.is_armed && block == trial.newest && malloc_usable_size(block) >= LARGE_BYTES;
    if (is_check && trial.held > trial.checked) trial.checked = trial.held;
    __libc_free(given_back(block));
}

static void arm(const char *call)
{
    /* The first backtrace loads a library, which must not happen inside an allocation. */
    void *frame;
    backtrace(&frame, 1);
    trial.call = call;
    trial.state = hash_of_state();
    trial.n_stacks = trial.n_blocks = trial.most_blocks = trial.held = trial.checked = 0;
    trial.is_armed = 1;
}

static void disarm(int32_t status)
{
    trial.is_armed = 0;
    if (trial.is_child) {
        if (status == INLAY_OK) _exit(COPED);
        REQUIRE(status == INLAY_ERROR_LIMIT);
        REQUIRE(hash_of_state() == trial.state);
        _exit(REFUSED);
    }
    if (status != INLAY_OK) fprintf(stderr, "%s\n", trial.call);
    OK(status);
    if (trial.most_blocks < MANY_BLOCKS) return;
    trial.n_faults++;
    fprintf(stderr, "%ld small blocks are held in %s\n", trial.most_blocks, trial.call);
}

/* The call must succeed and, short of memory, give INLAY_ERROR_LIMIT and change nothing. */
#define TRY(call) (arm(#call), disarm(call))
