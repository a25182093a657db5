#include "check/checker.h"

void check_canopen_device(const Checker *checker)
{
    (void)checker;
}
