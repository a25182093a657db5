/* The parts of check_dictionary. None is given an object with a defect. */
#ifndef CHECK_DICTIONARY_PARTS_H
#define CHECK_DICTIONARY_PARTS_H

#include "check/checker.h"
#include "model/standard_objects.h"

/* An object, and what a standard says of its index. */
typedef struct {
    const Checker *checker;
    const Object *object;
    const Standard *standard;       /* the one for its area, or NULL */
    const StandardObject *expected; /* NULL when that does not define it */
} ObjectCheck;

static inline bool is_canopen(const Checker *checker)
{
    return checker->input->description.format == FORMAT_EDS;
}

/* True for an SoE dictionary, which has neither CoE's areas, nor its sub-indices, nor its flags. */
bool holds_idns(const Checker *checker);

/* "0x1018:01", or "0x1000" for an object that is a single value. */
const char *subject_in(const ObjectCheck *check, const Entry *entry);

void check_object_names(const ObjectCheck *check);
void check_object_index(const ObjectCheck *check);
/* For an array or record. */
void check_object_structure(const ObjectCheck *check);
void check_entry_values(const ObjectCheck *check, const Entry *entry);
/* For an object that is `expected`. False when it has another shape altogether. */
bool check_standard_object(const ObjectCheck *check);

/* Over a device. */
void check_obligatory_objects(const Checker *checker, const Standard *standard);
void check_error_control(const Checker *checker);
void check_identity(const Checker *checker);

#endif
