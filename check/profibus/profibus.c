#include "check/checker.h"

void check_gsd_file(const Checker *checker)
{
    (void)checker;
}

void check_profibus_device(const Checker *checker)
{
    (void)checker;
}
