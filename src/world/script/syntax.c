#include "world/script/syntax.h"

#include "base/error.h"
#include "io/text/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct parser {
    const char *file, *at;
    int32_t line;
    bool line_start;
    hi_error *error;
    /* The next free place in each of the tree's arrays. */
    statement *statements;
    field *fields;
    const char **items;
    char *words;
    statement *open; /* Takes the coming fields; NULL after a brace. */
    size_t depth;
    const statement **link[SYNTAX_MAX_DEPTH + 1]; /* Where each open block's next one goes. */
    int32_t block_line[SYNTAX_MAX_DEPTH + 1];
} parser;

static bool fail(const parser *p, const char *cause)
{
    error_set(p->error, HI_ERROR_ARGUMENT, "%s:%d: %s", p->file, p->line, cause);
    return false;
}

static bool is_blank(char c)
{
    return c != '\0' && c != '\n' && (unsigned char)c <= ' ';
}

/* A back slash that is the last thing on its line. */
static bool is_joint(const char *at)
{
    return at[0] == '\\' && at[1 + strspn(at + 1, " ")] == '\n';
}

static bool ends_word(const char *at)
{
    return (unsigned char)*at <= ' ' || strchr(",={}#\"", *at) != NULL || is_joint(at);
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static void skip_blanks(parser *p)
{
    while (is_blank(*p->at)) {
        p->at++;
    }
}

static char *take_word(parser *p)
{
    const bool quoted = *p->at == '"';
    const char *start = p->at + quoted;
    size_t length = quoted ? strcspn(start, "\"\n") : 0;
    while (!quoted && !ends_word(start + length)) {
        length++;
    }
    if (quoted && start[length] != '"') {
        fail(p, "the quotation mark is not closed");
        return NULL;
    }
    if (length > SYNTAX_MAX_WORD) {
        fail(p, "a word is longer than 1024 bytes");
        return NULL;
    }
    char *word = p->words;
    memcpy(word, start, length);
    p->words += length + 1;
    p->at = start + length + quoted;
    return word;
}

static bool add_field(parser *p, char *key)
{
    text_make_lower_case(key);
    if (p->open->field_count == SYNTAX_MAX_FIELDS) {
        return fail(p, "a statement has too many settings");
    }
    *p->fields++ = (field){.key = key, .items = p->items, .line = p->line};
    p->open->field_count++;
    return true;
}

static bool add_item(parser *p, const char *word)
{
    field *last = p->fields - 1;
    if (last->count == SYNTAX_MAX_ITEMS) {
        return fail(p, "a list has more than 512 items");
    }
    *p->items++ = word;
    last->count++;
    return true;
}

static bool add_statement(parser *p, char *keyword)
{
    p->open = p->statements++;
    p->open->fields = p->fields;
    *p->link[p->depth] = p->open;
    p->link[p->depth] = &p->open->next;
    return add_field(p, keyword);
}

/* A line that begins with a setting or a number continues the statement above it. */
static bool parse_word(parser *p)
{
    const bool may_begin = is_letter(*p->at) && (p->line_start || p->open == NULL);
    char *word = take_word(p);
    if (word == NULL) {
        return false;
    }
    p->line_start = false;
    skip_blanks(p);
    const bool is_key = *p->at == '=';
    p->at += is_key;
    if (may_begin && !is_key) {
        return add_statement(p, word);
    }
    if (p->open == NULL) {
        return fail(p, "expected a statement");
    }
    return is_key ? add_field(p, word) : add_item(p, word);
}

static bool open_block(parser *p)
{
    if (p->open == NULL) {
        return fail(p, "'{' follows no statement");
    }
    if (p->depth == SYNTAX_MAX_DEPTH) {
        return fail(p, "blocks nest more than 32 deep");
    }
    p->depth++;
    p->link[p->depth] = &p->open->child;
    p->block_line[p->depth] = p->line;
    p->open->has_block = true;
    p->open = NULL;
    return true;
}

static bool close_block(parser *p)
{
    if (p->depth == 0) {
        return fail(p, "'}' closes no block");
    }
    p->depth--;
    p->open = NULL;
    return true;
}

static bool parse_token(parser *p)
{
    if (*p->at == '"' || !ends_word(p->at)) {
        return parse_word(p);
    }
    switch (*p->at++) {
    case '\n':
        p->line++;
        p->line_start = true;
        return true;
    case '\\':
        p->at += strcspn(p->at, "\n") + 1;
        p->line++;
        return true;
    case '#':
        p->at += strcspn(p->at, "\n");
        return true;
    case '{':
        return open_block(p);
    case '}':
        return close_block(p);
    case '=':
        return fail(p, "'=' follows no name");
    default:
        return true;
    }
}

/* At least as many as there are words, so that the arrays never move. */
static size_t word_bound(const char *text)
{
    size_t count = 1;
    for (const char *c = text; *c != '\0'; c++) {
        count += *c == '"' || (!ends_word(c) && ends_word(c + 1));
    }
    return count;
}

bool syntax_parse(const char *file, const char *text, syntax_tree *tree, hi_error *error)
{
    *tree = (syntax_tree){0};
    const size_t length = strlen(text);
    if (length > SYNTAX_MAX_BYTES) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: a scene file may hold at most 16 MiB", file);
        return false;
    }
    const size_t bound = word_bound(text);
    tree->statements = calloc(bound, sizeof *tree->statements);
    tree->fields = calloc(bound, sizeof *tree->fields);
    tree->items = calloc(bound, sizeof *tree->items);
    tree->words = calloc(length + bound, 1);
    if (!tree->statements || !tree->fields || !tree->items || !tree->words) {
        error_no_memory(error);
        return false;
    }
    parser p = {.file = file,
                .at = text,
                .line = 1,
                .error = error,
                .statements = tree->statements,
                .fields = tree->fields,
                .items = tree->items,
                .words = tree->words,
                .link = {&tree->first}};
    while (*p.at != '\0') {
        if (!parse_token(&p)) {
            return false;
        }
    }
    p.line = p.block_line[p.depth];
    return p.depth == 0 || fail(&p, "this '{' is never closed");
}

void syntax_free(syntax_tree *tree)
{
    free(tree->statements);
    free(tree->fields);
    free(tree->items);
    free(tree->words);
}
