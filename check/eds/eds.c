#include "check/checker.h"

void check_eds_file(const Checker *checker)
{
    (void)checker;
}
