/* A stand-in for the compiler header of a SOES port. */
#ifndef STAND_IN_CC_H
#define STAND_IN_CC_H

#include <stdint.h>

#define CC_ALIGNED(bytes) __attribute__((aligned(bytes)))

#endif
