/* Streams an XML entry of an archive past a table of the elements that matter. */
#ifndef HITHER_IO_MODEL_THREEMF_XML_H
#define HITHER_IO_MODEL_THREEMF_XML_H

#include "base/format.h"
#include "io/model/reader.h"

typedef struct xml_element {
    const char **attributes; /* Names and values in turn, then NULL. */
    void *context;
    struct xml_parser *parser;
} xml_element;

enum { XML_DOCUMENT = 0, XML_LEAF = -1 };

/* An element without a rule is skipped, with all that it holds. */
typedef struct xml_rule {
    const char *name; /* Without a prefix. NULL ends the table. */
    int32_t parent;   /* The `state` of the parent's rule, or XML_DOCUMENT. */
    int32_t state;
    bool (*begin)(const xml_element *element); /* May be NULL. False has set the reader's error. */
    bool is_native; /* With a prefix unlike its parent's, it is skipped. */
} xml_rule;

bool xml_read(const model_reader *reader, archive *source, size_t entry, const xml_rule *rules,
              void *context);

/* Sets "ENTRY:LINE: message", and returns false. */
PRINTF_LIKE(2, 3) bool xml_fail(const xml_element *element, const char *format, ...);

/* These two give NULL if there is none. */
const char *xml_attribute(const xml_element *element, const char *name);
/* With any prefix, or none. */
const char *xml_extension_attribute(const xml_element *element, const char *name);
/* Whether it is there and has that value, in any letter case. */
bool xml_attribute_is(const xml_element *element, const char *name, const char *value);

#define XML_NO_INDEX UINT32_MAX

/* These three fail if the attribute is malformed, and the first two if it is missing. */
bool xml_number(const xml_element *element, const char *name, double *value);
bool xml_index(const xml_element *element, const char *name, uint32_t *value);
bool xml_optional_index(const xml_element *element, const char *name, uint32_t fallback,
                        uint32_t *value);

#endif
