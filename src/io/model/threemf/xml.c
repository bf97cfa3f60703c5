#include "io/model/threemf/xml.h"

#include "base/cstring.h"
#include "base/error.h"
#include "io/text/number.h"

#include <expat.h>

/* expat holds a whole tag in memory, and scans it anew with each further chunk. */
enum { CHUNK_SIZE = 1 << 20, MAX_CHUNKS_IN_A_TAG = 16, MAX_DEPTH = 256, DECLARATION_SIZE = 80 };

typedef struct xml_level {
    int32_t state;
    uint32_t prefix; /* A hash of it. */
} xml_level;

typedef struct xml_parser {
    const model_reader *reader;
    const char *name;
    const xml_rule *rules;
    void *context;
    XML_Parser expat;
    xml_level levels[MAX_DEPTH + 1];
    size_t depth, quiet_chunks;
    bool failed;
} xml_parser;

bool xml_fail(const xml_element *element, const char *format, ...)
{
    const xml_parser *parser = element->parser;
    char cause[sizeof parser->reader->error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    text_make_one_line(cause);
    error_set(parser->reader->error, HI_ERROR_ARGUMENT, "%s:%llu: %s", parser->name,
              (unsigned long long)XML_GetCurrentLineNumber(parser->expat), cause);
    return false;
}

static void stop(xml_parser *parser)
{
    parser->failed = true;
    (void)XML_StopParser(parser->expat, XML_FALSE);
}

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

/* Prefixes are not resolved, since some writers never declare theirs and printers accept that. */
static void XMLCALL begin_element(void *context, const char *name, const char **attributes)
{
    xml_parser *parser = context;
    const xml_element element = {attributes, parser->context, parser};
    if (parser->failed) {
        return;
    }
    if (parser->depth == MAX_DEPTH) {
        xml_fail(&element, "elements are nested more than %d deep", MAX_DEPTH);
        stop(parser);
        return;
    }
    const char *local = local_name(name);
    const xml_level parent = parser->levels[parser->depth];
    xml_level *level = &parser->levels[++parser->depth];
    *level = (xml_level){XML_LEAF, 0};
    for (; name < local; name++) {
        level->prefix = level->prefix * 31 + (uint8_t)*name;
    }
    parser->quiet_chunks = 0;
    const xml_rule *rule = parser->rules;
    while (rule->name != NULL && (rule->parent != parent.state || strcmp(rule->name, local) != 0)) {
        rule++;
    }
    if (rule->name != NULL && (!rule->is_native || level->prefix == parent.prefix)) {
        level->state = rule->state;
        if (rule->begin != NULL && !rule->begin(&element)) {
            stop(parser);
        }
    }
}

static void XMLCALL end_element(void *context, const char *name)
{
    (void)name;
    xml_parser *parser = context;
    parser->depth -= !parser->failed;
}

/* Entities can be declared nowhere else, and expat fetches nothing from outside by itself. */
static void XMLCALL begin_doctype(void *context, const char *name, const char *system,
                                  const char *public_id, int has_declarations)
{
    (void)name;
    (void)system;
    (void)public_id;
    if (has_declarations) {
        xml_fail(&(xml_element){.parser = context},
                 "3MF does not allow a DOCTYPE that declares entities or the like");
        stop(context);
    }
}

/* The bytes decide, because writers declare UTF-16 and save UTF-8, and the other way round. */
static const char *encoding_of(const uint8_t *bytes, size_t size)
{
    if (size >= 2 && (bytes[0] == 0xFF || bytes[1] == 0)) {
        return "UTF-16LE";
    }
    if (size >= 2 && (bytes[0] == 0xFE || bytes[0] == 0)) {
        return "UTF-16BE";
    }
    char head[DECLARATION_SIZE + 1] = "";
    memcpy(head, bytes, size < DECLARATION_SIZE ? size : DECLARATION_SIZE);
    head[strcspn(head, ">")] = '\0';
    return strstr(head, "8859-1") != NULL || strstr(head, "-1252") != NULL ? "ISO-8859-1" : "UTF-8";
}

static bool explain(xml_parser *parser)
{
    const enum XML_Error code = XML_GetErrorCode(parser->expat);
    const xml_element place = {.parser = parser};
    if (parser->failed) {
        return false;
    }
    if (code == XML_ERROR_NO_MEMORY) {
        return reader_no_memory(parser->reader);
    }
    return code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN
               ? xml_fail(&place, "the XML ends early")
               : xml_fail(&place, "bad XML: %s", XML_ErrorString(code));
}

static bool parse_chunk(xml_parser *parser, archive_stream *stream, uint8_t *chunk, bool is_first)
{
    const size_t size = stream->left < CHUNK_SIZE ? (size_t)stream->left : CHUNK_SIZE;
    if (!archive_stream_read(stream, chunk, size, parser->reader->error)) {
        return false;
    }
    if (is_first && XML_SetEncoding(parser->expat, encoding_of(chunk, size)) != XML_STATUS_OK) {
        return reader_no_memory(parser->reader);
    }
    if (parser->quiet_chunks++ > MAX_CHUNKS_IN_A_TAG) {
        return xml_fail(&(xml_element){.parser = parser},
                        "a tag or text is longer than the limit of %d MB", MAX_CHUNKS_IN_A_TAG);
    }
    return XML_Parse(parser->expat, (const char *)chunk, (int)size, stream->left == 0) ==
               XML_STATUS_OK ||
           explain(parser);
}

static bool parse_stream(xml_parser *parser, archive_stream *stream)
{
    const uint64_t size = stream->left;
    uint8_t *chunk = malloc(size < CHUNK_SIZE ? (size_t)size + 1 : CHUNK_SIZE);
    if (chunk == NULL) {
        return reader_no_memory(parser->reader);
    }
    XML_SetUserData(parser->expat, parser);
    XML_SetElementHandler(parser->expat, begin_element, end_element);
    XML_SetStartDoctypeDeclHandler(parser->expat, begin_doctype);
    bool ok = parse_chunk(parser, stream, chunk, true);
    while (ok && stream->left > 0) {
        ok = reader_progress(parser->reader, (size_t)((size - stream->left) / CHUNK_SIZE),
                             (size_t)(size / CHUNK_SIZE)) &&
             parse_chunk(parser, stream, chunk, false);
    }
    free(chunk);
    return ok;
}

bool xml_read(const model_reader *reader, archive *source, size_t entry, const xml_rule *rules,
              void *context)
{
    xml_parser parser = {.reader = reader,
                         .name = archive_name(source, entry),
                         .rules = rules,
                         .context = context,
                         .expat = XML_ParserCreate(NULL)};
    if (parser.expat == NULL) {
        return reader_no_memory(reader);
    }
    archive_stream stream;
    const bool ok = archive_stream_open(source, entry, &stream, reader->error) &&
                    parse_stream(&parser, &stream);
    archive_stream_close(&stream);
    XML_ParserFree(parser.expat);
    return ok;
}

const char *xml_attribute(const xml_element *element, const char *name)
{
    for (const char **pair = element->attributes; *pair != NULL; pair += 2) {
        if (pair[0][0] == name[0] && strcmp(pair[0], name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}

const char *xml_extension_attribute(const xml_element *element, const char *name)
{
    for (const char **pair = element->attributes; *pair != NULL; pair += 2) {
        if (strcmp(local_name(pair[0]), name) == 0 && strncmp(pair[0], "xmlns:", 6) != 0) {
            return pair[1];
        }
    }
    return NULL;
}

bool xml_attribute_is(const xml_element *element, const char *name, const char *value)
{
    const char *text = xml_attribute(element, name);
    return text != NULL && string_compare_caseless(text, value) == 0;
}

bool xml_number(const xml_element *element, const char *name, double *value)
{
    const char *text = xml_attribute(element, name);
    if (text == NULL) {
        return xml_fail(element, "the attribute %s is missing", name);
    }
    return number_parse(text_of(text), value) || number_parse(text_trim(text_of(text)), value) ||
           xml_fail(element, "%s=\"%.60s\" is not a number", name, text);
}

bool xml_optional_index(const xml_element *element, const char *name, uint32_t fallback,
                        uint32_t *value)
{
    const char *text = xml_attribute(element, name);
    int64_t number = 0;
    *value = fallback;
    if (text == NULL || text[0] == '\0') {
        return true;
    }
    if (!(number_parse_integer(text_of(text), &number) ||
          number_parse_integer(text_trim(text_of(text)), &number)) ||
        number < 0 || number >= XML_NO_INDEX) {
        return xml_fail(element, "%s=\"%.60s\" is not an index", name, text);
    }
    *value = (uint32_t)number;
    return true;
}

bool xml_index(const xml_element *element, const char *name, uint32_t *value)
{
    return xml_optional_index(element, name, XML_NO_INDEX, value) &&
           (*value != XML_NO_INDEX || xml_fail(element, "the attribute %s is missing", name));
}
