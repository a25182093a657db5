/* What a PDO maps, against the dictionary. */
#ifndef CHECK_DICTIONARY_MAPPING_H
#define CHECK_DICTIONARY_MAPPING_H

#include "check/checker.h"

/* Reports each entry of the PDO whose target is missing from checker->dictionary, is not mappable,
 * suits only the other direction, or has another length. Padding and whatever has a defect are
 * passed over. An ESI's dictionary only informs and may be partial or absent, so there nothing is
 * an error. The subject is the mapping entry, such as 0x1A03:01. */
void check_mapped_entries(const Checker *checker, const Pdo *pdo);

#endif
