#include "solver/base/error.h"

#include <stdarg.h>
#include <stdio.h>

Status error_set(Error *error, Status status, const char *format, ...) {
    Error worded = {.status = status}; /* apart, since an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(worded.message, sizeof worded.message, format, arguments);
    va_end(arguments);
    *error = worded;
    return status;
}

Status error_at(Error *error, Place place, const char *format, ...) {
    Error worded = {.status = STATUS_BAD_INPUT};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(worded.message, sizeof worded.message, format, arguments);
    va_end(arguments);
    *error = worded;
    return error_locate(error, place);
}

Status error_locate(Error *error, Place place) {
    if (!place.file) return error->status;
    if (place.line <= 0)
        return error_set(error, error->status, "%s: %s", place.file, error->message);
    return error_set(error, error->status, "%s:%d: %s", place.file, place.line, error->message);
}

Status error_no_memory(Error *error) {
    return error_set(error, STATUS_NO_MEMORY, "out of memory");
}
