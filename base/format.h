/* printf into memory. Messages and generated code consist of short pieces, for which the C
 * library's set-up costs more than the work. */
#ifndef BASE_FORMAT_H
#define BASE_FORMAT_H

#include "base/attributes.h"

#include <stdarg.h>
#include <stddef.h>

/* As vsnprintf, but `room` is at least 1 and a failure gives 0. `args` can be used again. */
PRINTF_LIKE(3, 0) size_t format_into(char *out, size_t room, const char *format, va_list args);

#endif
