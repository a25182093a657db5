#include "stack.h"

int main(void)
{
    start();
    assert(OUTPUT_BITS == 0 && INPUT_BITS == 32);
    assert(SM2_act == 0 && SM3_act == 1);
    assert(upload(0x1A00, 1) == 0x60040020);
    Obj.position = 0x123456;
    assert(upload(0x6004, 0) == 0x123456);
    assert(Obj.counts_per_revolution == 8192);
    return 0;
}
