#ifndef BASE_VERSION_H
#define BASE_VERSION_H

#define FIELDC_VERSION "0.1.0"
/* For generated man pages, which must not change with the day of the build. */
#define FIELDC_RELEASE_DATE "December 18, 2026"

#endif
