#ifndef BASE_VERSION_H
#define BASE_VERSION_H

#define FIELDC_VERSION "0.1.0"

#endif
