/* Inlay: makes a 2D triangle mesh follow curves. Generated from src/ffi; do not edit.
 *
 * Every call returns a status, but for the destroyers and the two text getters. A failed call
 * changes nothing; inlay_last_error() says why it failed. Arrays are copied. An output array comes
 * with its capacity in entities, and with capacity 0 a call that has a `count` gives just that.
 * NULL options mean the defaults. */

#ifndef INLAY_H
#define INLAY_H

#include <stdint.h>

/**
 * The call succeeded.
 */
#define INLAY_OK 0

/**
 * An argument or option is null, out of range or unknown.
 */
#define INLAY_ERROR_ARGUMENT 1

/**
 * The mesh is malformed.
 */
#define INLAY_ERROR_MESH 2

/**
 * The curve is malformed, or misses the mesh.
 */
#define INLAY_ERROR_CURVE 3

/**
 * The request is well formed, but has no answer.
 */
#define INLAY_ERROR_INFEASIBLE 4

/**
 * A limit on size, quality or memory would be broken.
 */
#define INLAY_ERROR_LIMIT 5

/**
 * A file cannot be read or written.
 */
#define INLAY_ERROR_FILE 6

/**
 * A callback failed or cancelled.
 */
#define INLAY_ERROR_CALLBACK 7

/**
 * A fault in Inlay.
 */
#define INLAY_ERROR_INTERNAL 8

/**
 * The error names no entity.
 */
#define INLAY_ENTITY_NONE 0

/**
 * A vertex, in the mesh's index base.
 */
#define INLAY_ENTITY_VERTEX 1

/**
 * A triangle, in the mesh's index base.
 */
#define INLAY_ENTITY_TRIANGLE 2

/**
 * A row of a list of edges, in the mesh's index base.
 */
#define INLAY_ENTITY_EDGE 3

/**
 * A point of a curve or a value of a list; the first is 1.
 */
#define INLAY_ENTITY_ITEM 4

/**
 * A tag.
 */
#define INLAY_ENTITY_TAG 5

/**
 * A line of a file; the first is 1.
 */
#define INLAY_ENTITY_LINE 6

/**
 * Settings by key. Each call reads the ones that concern it.
 */
typedef struct inlay_options inlay_options;

/**
 * Told the fraction of a long call that is done. A status other than 0 cancels the call.
 */
typedef int32_t (*inlay_progress_function)(void *context, double fraction);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Creates options that hold the defaults.
 */
int32_t inlay_options_create(inlay_options **out);

/**
 * Sets an option to a real number. An unknown key is refused with the nearest known one.
 */
int32_t inlay_options_set_real(inlay_options *options, const char *key, double value);

/**
 * Sets an option to a whole number, or a flag to 0 or 1.
 */
int32_t inlay_options_set_integer(inlay_options *options, const char *key, int32_t value);

/**
 * Sets an option to a word or a text.
 */
int32_t inlay_options_set_text(inlay_options *options, const char *key, const char *value);

/**
 * Sets the callback that long calls report to, or clears it with NULL. It runs only inside calls
 * that are given these options, and must not use the mesh of that call.
 *
 * - `progress` or NULL, kept: the callback.
 */
int32_t inlay_options_set_progress(inlay_options *options,
                                   inlay_progress_function progress,
                                   void *context);

/**
 * Frees the options. NULL is allowed.
 */
void inlay_options_destroy(inlay_options *options);

/**
 * The message of this thread's last failed call, or "". It lasts until the next failure.
 */
const char *inlay_last_error(void);

/**
 * The library's version, as "major.minor.patch".
 */
const char *inlay_version(void);

/**
 * The entity that this thread's last error names: an `INLAY_ENTITY_` constant, and its number.
 */
int32_t inlay_error_get_entity(int32_t *kind, int32_t *number);

/**
 * The place of this thread's last error. If it has none, all three outputs are 0.
 */
int32_t inlay_error_get_place(int32_t *has_place, double *x, double *y);

/**
 * Makes `message` this thread's last error, and returns `error`, an `INLAY_ERROR_` status. Bindings
 * and other layers over Inlay report their own refusals with it.
 */
int32_t inlay_error_raise(int32_t error, const char *message);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* INLAY_H */
