/* iconv for the static binary, answered by ICU. The C library's own iconv loads each encoding from
 * a file, which another machine may lack. code_pages.sh gives ICU the C library's tables, so both
 * binaries read alike. Only the conversion to WCHAR_T is offered, as source/conversion.c needs. */
#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <unicode/ucnv.h>
#include <unicode/udata.h>

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved.

iconv_t iconv_open(const char *to, const char *from)
{
    (void)to;
    UErrorCode status = U_ZERO_ERROR;
    udata_setFileAccess(UDATA_NO_FILES, &status);
    UConverter *converter = ucnv_open(from, &status);
    ucnv_setToUCallBack(converter, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
    return U_SUCCESS(status) ? converter : (iconv_t)-1; // NOLINT(performance-no-int-to-ptr)
}

size_t iconv(iconv_t converter, char **in, size_t *left, char **out, size_t *room)
{
    enum { LONGEST_CHARACTER = 4 }; /* In bytes. */
    while (*left > 0) {
        UErrorCode status = U_ZERO_ERROR;
        const char *next = *in;
        const char *end = next + (*left < LONGEST_CHARACTER ? *left : LONGEST_CHARACTER);
        UChar32 character = ucnv_getNextUChar(converter, &next, end, &status);
        if (U_FAILURE(status) || *room < sizeof character) {
            ucnv_reset(converter);
            errno = U_FAILURE(status) ? EILSEQ : E2BIG;
            return (size_t)-1;
        }
        memcpy(*out, &character, sizeof character);
        *out += sizeof character;
        *room -= sizeof character;
        *left -= (size_t)(next - *in);
        *in += next - *in;
    }
    return 0;
}

int iconv_close(iconv_t converter)
{
    ucnv_close(converter);
    return 0;
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name)
