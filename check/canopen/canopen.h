/* The parts of check_canopen_device, and what they share. */
#ifndef CHECK_CANOPEN_CANOPEN_H
#define CHECK_CANOPEN_CANOPEN_H

#include "check/checker.h"

void canopen_check_mappings(const Checker *checker);
void canopen_check_cob_ids(const Checker *checker);

/* The integer that an entry holds, configured or by default. NULL when there is no entry, when it
 * holds none, or when the reader has reported it. */
const Value *canopen_setting(const Entry *entry);
/* The number that DeviceInfo gives for a key, or NULL. */
const Value *canopen_device_info(const Checker *checker, const char *key);

#endif
