#include "check/checker.h"

void check_esi_file(const Checker *checker)
{
    (void)checker;
}

void check_ethercat_device(const Checker *checker)
{
    (void)checker;
}

void check_ethercat_module(const Checker *checker)
{
    (void)checker;
}
