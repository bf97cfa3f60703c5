/* Prints all that a compiled program takes from the headers. .ci/compat.sh lists the release's
 * declarations in the file DECLARATIONS, and compares what two sets of headers make of them. */
#include <hither/hither.h>
#include <stdio.h>

#define QUOTED(...) #__VA_ARGS__
#define TEXT(macro) printf("%s is %s\n", #macro, QUOTED(macro))
#define VALUE(name) printf("%s is %lld\n", #name, (long long)(name))
#define SIZE(type) printf("%s has %zu bytes, aligned to %zu\n", #type, sizeof(type), _Alignof(type))
#define TYPE(value, type)                                                                          \
    printf("%s %s %s\n", #value,                                                                   \
           __builtin_types_compatible_p(__typeof__(value), type) ? "is" : "is not", #type)
#define FIELD(owner, field, type)                                                                  \
    printf("%s.%s is at %zu\n", #owner, #field, offsetof(owner, field));                           \
    TYPE(((owner *)NULL)->field, type)

int main(void)
{
#ifdef DECLARATIONS
#include DECLARATIONS
    return 0;
#else
    return 1;
#endif
}
