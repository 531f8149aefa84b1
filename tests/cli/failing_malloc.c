/* Preloaded by test_limits.py: makes allocation number FAIL_AT fail, and leaves the file FAILED
 * to say that there were that many. */
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *block, size_t size) __asm__("__libc_realloc");

static bool fails(void)
{
    static long calls;
    const char *chosen = getenv("FAIL_AT");
    const char *witness = getenv("FAILED");
    if (!chosen || !witness || ++calls != strtol(chosen, NULL, 10))
        return false;
    close(creat(witness, 0600));
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    return fails() ? NULL : real_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : real_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return fails() ? NULL : real_realloc(ptr, size);
}
