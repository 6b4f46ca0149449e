/* Splits an expression into tokens. */
#include "manufactured/expression/token.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *text;
    TokenKind kind;
} Spelling;

/* Each comes before any that it starts with. The last are what typeset text pastes as. */
static const Spelling symbols[] = {
    {"**", TOKEN_POWER},        {"<=", TOKEN_LESS_EQUAL},  {">=", TOKEN_GREATER_EQUAL},
    {"==", TOKEN_EQUAL},        {"!=", TOKEN_NOT_EQUAL},   {"+", TOKEN_PLUS},
    {"-", TOKEN_MINUS},         {"*", TOKEN_TIMES},        {"/", TOKEN_SLASH},
    {"^", TOKEN_POWER},         {"<", TOKEN_LESS},         {">", TOKEN_GREATER},
    {"(", TOKEN_OPEN},          {")", TOKEN_CLOSE},        {"[", TOKEN_OPEN_BRACKET},
    {"]", TOKEN_CLOSE_BRACKET}, {",", TOKEN_COMMA},        {"−", TOKEN_MINUS},
    {"–", TOKEN_MINUS},         {"×", TOKEN_TIMES},        {"·", TOKEN_TIMES},
    {"≤", TOKEN_LESS_EQUAL},    {"≥", TOKEN_GREATER_EQUAL}};

static const Spelling keywords[] = {{"and", TOKEN_AND}, {"or", TOKEN_OR}, {"not", TOKEN_NOT}};

static const char *skip_space(const char *text) {
    while (isspace((unsigned char)*text)) text++;
    return text;
}

static const char *skip_digits(const char *text) {
    while (isdigit((unsigned char)*text)) text++;
    return text;
}

/* The exponent may start with Fortran's d. */
static const char *skip_number(const char *text) {
    text = skip_digits(text);
    if (*text == '.') text = skip_digits(text + 1);
    if (!*text || !strchr("eEdD", *text)) return text;
    const char *digits = text + 1 + (text[1] == '+' || text[1] == '-');
    return isdigit((unsigned char)*digits) ? skip_digits(digits) : text;
}

/* The kind of the token at `start`, with any word as TOKEN_NAME, and where it ends. */
static TokenKind scan(const char *start, const char **end) {
    *end = start;
    if (!*start) return TOKEN_END;
    if (isdigit((unsigned char)start[*start == '.'])) {
        *end = skip_number(start);
        return TOKEN_NUMBER;
    }
    while (isalnum((unsigned char)**end) || **end == '_') ++*end;
    if (*end > start) return TOKEN_NAME;
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        const size_t length = strlen(symbols[i].text);
        if (strncmp(start, symbols[i].text, length) != 0) continue;
        *end = start + length;
        return symbols[i].kind;
    }
    for (*end = start + 1; ((unsigned char)**end & 0xC0U) == 0x80U;) ++*end; /* UTF-8 */
    return TOKEN_STRAY;
}

static TokenKind word_kind(const Token *token) {
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (strcasecmp(token->text, keywords[i].text) == 0) return keywords[i].kind;
    return *skip_space(token->end) == '(' ? TOKEN_FUNCTION : TOKEN_NAME;
}

static double number_of(Token token) {
    char *exponent = strpbrk(token.text, "dD");
    if (exponent) *exponent = 'e';
    return strtod(token.text, NULL);
}

Token token_read(const char *text) {
    Token token = {.start = skip_space(text)};
    token.kind = scan(token.start, &token.end);
    const size_t length = (size_t)(token.end - token.start);
    memcpy(token.text, token.start, length < MAX_TOKEN ? length : MAX_TOKEN);
    if (length > MAX_TOKEN) token.kind = TOKEN_OVERLONG;
    if (token.kind == TOKEN_NAME) token.kind = word_kind(&token);
    if (token.kind == TOKEN_NUMBER) token.number = number_of(token);
    return token;
}
