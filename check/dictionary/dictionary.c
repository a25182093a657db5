#include "check/checker.h"

void check_dictionary(const Checker *checker)
{
    (void)checker;
}
