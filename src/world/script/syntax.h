/* The grammar of scene files, with no knowledge of what any statement means. */
#ifndef HITHER_WORLD_SCRIPT_SYNTAX_H
#define HITHER_WORLD_SCRIPT_SYNTAX_H

#include <hither/base.h>

enum {
    SYNTAX_MAX_BYTES = 16 << 20,
    SYNTAX_MAX_DEPTH = 32,
    SYNTAX_MAX_FIELDS = 32,
    SYNTAX_MAX_ITEMS = 512,
    SYNTAX_MAX_WORD = 1024,
};

/* `key=item,item item`. A statement's first field is its keyword and the words that follow. */
typedef struct field {
    const char *key; /* In lower case. */
    const char *const *items;
    size_t count;
    int32_t line;
} field;

typedef struct statement {
    const field *fields;
    size_t field_count;
    const struct statement *next;  /* In the same block. */
    const struct statement *child; /* The first between its braces. */
    bool has_block;
} statement;

typedef struct syntax_tree {
    const statement *first;
    statement *statements;
    field *fields;
    const char **items;
    char *words;
} syntax_tree;

/* `text` is UTF-8 with \n line ends; `file` is for messages. Free the tree even after failure. */
bool syntax_parse(const char *file, const char *text, syntax_tree *tree, hi_error *error);
void syntax_free(syntax_tree *tree);

#endif
