#include "parser/esi/shapes.h"

/* clang-format off */
/* How often a member occurs. */
#define ONE(more) 1, MEMBER_REQUIRED | (more)
#define ONCE ONE(0)
#define SOME 0, MEMBER_REQUIRED
#define MAYBE 1, 0
#define ANY 0, 0
#define UP_TO(most) most, 0
#define OLD 1, MEMBER_OBSOLETE
#define ANY_OLD 0, MEMBER_OBSOLETE
/* Required too, but the reader says so, as it cannot do without them. */
#define VITAL MAYBE
#define VITAL_LABEL 1, MEMBER_LABEL

#define EL(name, occurs, shape) {&(shape), EL_##name, occurs, 0, 0}
#define ALT(choice, branch, name, occurs, shape) {&(shape), EL_##name, occurs, choice, branch}
#define AT(name, shape) {&(shape), AT_##name, MAYBE, 0, 0}
#define AT_AS(name, occurs, shape) {&(shape), AT_##name, occurs, 0, 0}
#define STANDS_IN 1, MEMBER_OBSOLETE | MEMBER_STANDS_IN

#define MEMBERS(...) \
    {(const Member[]){__VA_ARGS__}, sizeof((const Member[]){__VA_ARGS__}) / sizeof(Member)}
#define CHILDREN(...) .children = MEMBERS(__VA_ARGS__)
#define ATTRIBUTES(...) .attributes = MEMBERS(__VA_ARGS__)
#define WORDS(...) .form = FORM_WORD, .words = (const char *const[]){__VA_ARGS__, NULL}
#define SHAPE(name, ...) static const Shape name = {__VA_ARGS__};
#define VALUE(name, value_form, ...) SHAPE(name, .form = (value_form), ATTRIBUTES(__VA_ARGS__))
#define LIST(name, child, occurs, shape) SHAPE(name, CHILDREN({&(shape), EL_##child, occurs, 0, 0}))

#include "parser/esi/shapes.def"
/* clang-format on */

const Shape *esi_file_shape(void)
{
    return &file;
}
