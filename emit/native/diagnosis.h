/* The template data of a PROFIBUS station's diagnosis. */
#ifndef EMIT_NATIVE_DIAGNOSIS_H
#define EMIT_NATIVE_DIAGNOSIS_H

#include "emit/native/view.h"

Data *diagnosis_view(View *view);

#endif
