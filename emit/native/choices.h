/* The enums that name the choices of fields. Fields alike in name and choices share one. */
#ifndef EMIT_NATIVE_CHOICES_H
#define EMIT_NATIVE_CHOICES_H

#include "emit/native/view.h"

/* The enum's name without the prefix, or NULL for a field without choices. */
const char *choices_enum(View *view, const Field *field);

#endif
