/* A recursive-descent parser. From the loosest binding to the tightest:
 *
 *     or,   and,   not,   < <= > >= == !=,   + -,   * /,   a sign,   ^ or ** (from the right) */
#include "manufactured/expression/calls.h"
#include "manufactured/expression/token.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

typedef struct {
    Graph *graph;
    const Names *names;
    Token token;
    const char *fault; /* the last token taken, or the one that could not be */
    int brackets, powers;
    Error *error;
} Parser;

typedef enum { LEVEL_OR, LEVEL_AND, LEVEL_COMPARISON, LEVEL_SUM, LEVEL_PRODUCT } Level;

typedef struct {
    TokenKind token;
    Level level;
    Operation operation;
    bool swapped;
} Infix;

static const Infix infixes[] = {
    {TOKEN_OR, LEVEL_OR, OP_OR, false},
    {TOKEN_AND, LEVEL_AND, OP_AND, false},
    {TOKEN_LESS, LEVEL_COMPARISON, OP_LESS, false},
    {TOKEN_LESS_EQUAL, LEVEL_COMPARISON, OP_LESS_EQUAL, false},
    {TOKEN_GREATER, LEVEL_COMPARISON, OP_LESS, true},
    {TOKEN_GREATER_EQUAL, LEVEL_COMPARISON, OP_LESS_EQUAL, true},
    {TOKEN_EQUAL, LEVEL_COMPARISON, OP_EQUAL, false},
    {TOKEN_NOT_EQUAL, LEVEL_COMPARISON, OP_NOT_EQUAL, false},
    {TOKEN_PLUS, LEVEL_SUM, OP_ADD, false},
    {TOKEN_MINUS, LEVEL_SUM, OP_SUBTRACT, false},
    {TOKEN_TIMES, LEVEL_PRODUCT, OP_MULTIPLY, false},
    {TOKEN_SLASH, LEVEL_PRODUCT, OP_DIVIDE, false},
};

static Status parse_level(Parser *parser, Level level, Value *value);
static Status parse_signed(Parser *parser, Value *value);

static bool take(Parser *parser, TokenKind kind) {
    if (parser->token.kind != kind) return false;
    parser->fault = parser->token.start;
    parser->token = token_read(parser->token.end);
    return true;
}

static const Infix *take_infix(Parser *parser, Level level) {
    for (size_t i = 0; i < sizeof infixes / sizeof *infixes; i++)
        if (infixes[i].level == level && take(parser, infixes[i].token)) return &infixes[i];
    return NULL;
}

/* The likely slip behind a token that is out of place. */
static const char *hint(const Token *token) {
    switch (token->kind) {
    case TOKEN_NUMBER:
    case TOKEN_NAME:
    case TOKEN_FUNCTION:
    case TOKEN_OPEN: return "; a product needs *, and a list needs commas";
    case TOKEN_COMMA: return "; decimals take a point, and a vector is written [a, b]";
    default: break;
    }
    if (*token->text == '=') return "; an indented line continues the one above, and == compares";
    if (strchr(";#", *token->text)) return "; a comment needs a space before it";
    if (strchr("&|", *token->text)) return "; conditions are joined by the words and, or";
    return isascii(*token->text) ? "" : "; names are made of ASCII letters, digits and _";
}

static Status unexpected(Parser *parser, const char *wanted) {
    const Token *token = &parser->token;
    if (token->kind == TOKEN_END)
        return error_set(parser->error, STATUS_BAD_INPUT, "expected %s, but the expression ends",
                         wanted);
    parser->fault = token->start;
    if (token->kind == TOKEN_OVERLONG)
        return error_set(parser->error, STATUS_BAD_INPUT,
                         "'%.20s...' is longer than the limit of %d characters", token->text,
                         MAX_TOKEN);
    return error_set(parser->error, STATUS_BAD_INPUT, "expected %s, but found '%s'%s", wanted,
                     token->text, hint(token));
}

static Status descend(Parser *parser, int *depth) {
    if (++*depth <= MAX_NESTING) return STATUS_OK;
    return error_set(parser->error, STATUS_BAD_INPUT, "nesting is deeper than the limit of %d",
                     MAX_NESTING);
}

/* Items up to `close`, of which the first MAX_CALL_ARGUMENTS are kept. */
static Status parse_items(Parser *parser, TokenKind close, Value *items, int *count) {
    if (descend(parser, &parser->brackets)) return parser->error->status;
    *count = 0;
    do {
        const int slot = *count < MAX_CALL_ARGUMENTS ? *count : MAX_CALL_ARGUMENTS - 1;
        if (parse_level(parser, LEVEL_OR, &items[slot])) return parser->error->status;
        ++*count;
    } while (take(parser, TOKEN_COMMA));
    parser->brackets--;
    return take(parser, close) ? STATUS_OK
                               : unexpected(parser, close == TOKEN_CLOSE ? "')'" : "']'");
}

static Status parse_call(Parser *parser, Value *value) {
    const Builtin *builtin = NULL;
    Value arguments[MAX_CALL_ARGUMENTS];
    int count = 0;
    parser->fault = parser->token.start;
    if (builtin_find(parser->token.text, parser->names->suggest, &builtin, parser->error))
        return parser->error->status;
    take(parser, TOKEN_FUNCTION);
    take(parser, TOKEN_OPEN);
    if (parse_items(parser, TOKEN_CLOSE, arguments, &count)) return parser->error->status;
    return builtin_call(parser->graph, builtin, arguments, count, value, parser->error);
}

static Status parse_brackets(Parser *parser, Value *value) {
    Value items[MAX_CALL_ARGUMENTS];
    int count = 0;
    if (parse_items(parser, TOKEN_CLOSE_BRACKET, items, &count)) return parser->error->status;
    return bracket_call(items, count, value, parser->error);
}

static Status parse_group(Parser *parser, Value *value) {
    if (descend(parser, &parser->brackets) || parse_level(parser, LEVEL_OR, value))
        return parser->error->status;
    parser->brackets--;
    return take(parser, TOKEN_CLOSE) ? STATUS_OK : unexpected(parser, "')'");
}

static Status parse_word(Parser *parser, Value *value) {
    const Token *token = &parser->token;
    Status status = STATUS_OK;
    if (token->kind == TOKEN_NAME)
        status = parser->names->resolve(parser->names->context, token->text, value, parser->error);
    else if (isfinite(token->number))
        *value = value_scalar(graph_number(parser->graph, token->number));
    else
        status = error_set(parser->error, STATUS_BAD_INPUT, "%s is too large to be a finite number",
                           token->text);
    take(parser, token->kind);
    return status;
}

static Status parse_primary(Parser *parser, Value *value) {
    const TokenKind kind = parser->token.kind;
    if (kind == TOKEN_NUMBER || kind == TOKEN_NAME) return parse_word(parser, value);
    if (kind == TOKEN_FUNCTION) return parse_call(parser, value);
    if (take(parser, TOKEN_OPEN)) return parse_group(parser, value);
    if (take(parser, TOKEN_OPEN_BRACKET)) return parse_brackets(parser, value);
    return unexpected(parser, "a number, a name or '('");
}

static Status parse_power(Parser *parser, Value *value) {
    Value exponent = {0};
    if (parse_primary(parser, value)) return parser->error->status;
    if (!take(parser, TOKEN_POWER)) return STATUS_OK;
    if (descend(parser, &parser->powers) || parse_signed(parser, &exponent))
        return parser->error->status;
    parser->powers--;
    return operator_call(parser->graph, OP_POWER, value, &exponent, parser->error);
}

static Status parse_signed(Parser *parser, Value *value) {
    bool negative = false;
    for (const Infix *sign = NULL; (sign = take_infix(parser, LEVEL_SUM));)
        negative ^= sign->operation == OP_SUBTRACT;
    if (parse_power(parser, value)) return parser->error->status;
    if (negative) *value = value_binary(parser->graph, OP_SUBTRACT, (Value){0}, *value);
    return STATUS_OK;
}

/* As in mathematics, a < b < c means a < b and b < c. */
static Status parse_comparisons(Parser *parser, Value *value) {
    Value sides[2] = {{0}};
    if (parse_level(parser, LEVEL_SUM, value)) return parser->error->status;
    sides[1] = *value;
    const Infix *infix = NULL;
    for (bool first = true; (infix = take_infix(parser, LEVEL_COMPARISON)); first = false) {
        sides[0] = sides[1];
        if (parse_level(parser, LEVEL_SUM, &sides[1])) return parser->error->status;
        Value holds = sides[infix->swapped];
        if (operator_call(parser->graph, infix->operation, &holds, &sides[!infix->swapped],
                          parser->error))
            return parser->error->status;
        *value = first ? holds : value_binary(parser->graph, OP_AND, *value, holds);
    }
    return STATUS_OK;
}

static Status parse_negations(Parser *parser, Value *value) {
    int count = 0;
    while (take(parser, TOKEN_NOT)) count++;
    if (parse_comparisons(parser, value)) return parser->error->status;
    if (count == 0) return STATUS_OK;
    return operator_call(parser->graph, count % 2 ? OP_EQUAL : OP_NOT_EQUAL, value, &(Value){0},
                         parser->error);
}

static Status parse_operand(Parser *parser, Level level, Value *value) {
    if (level == LEVEL_AND) return parse_negations(parser, value);
    if (level == LEVEL_PRODUCT) return parse_signed(parser, value);
    return parse_level(parser, (Level)(level + 1), value);
}

static Status parse_level(Parser *parser, Level level, Value *value) {
    if (parse_operand(parser, level, value)) return parser->error->status;
    for (const Infix *infix = NULL; (infix = take_infix(parser, level));) {
        Value right = {0};
        if (parse_operand(parser, level, &right) ||
            operator_call(parser->graph, infix->operation, value, &right, parser->error))
            return parser->error->status;
    }
    return STATUS_OK;
}

Status expression_parse(Graph *graph, Definition definition, const Names *names, Value *value,
                        Error *error) {
    Parser parser = {.graph = graph,
                     .names = names,
                     .token = token_read(definition.text),
                     .fault = definition.text,
                     .error = error};
    Status status = parse_level(&parser, LEVEL_OR, value);
    if (!status && parser.token.kind != TOKEN_END) status = unexpected(&parser, "an operator");
    if (!status) status = graph_status(graph, error);
    if (!status) return STATUS_OK;
    Place place = definition.place;
    for (const char *c = definition.text; c < parser.fault && place.line > 0; c++)
        place.line += *c == '\n';
    error_set(error, status, "in %s: %s", definition.name, error->message);
    return error_locate(error, place);
}
