/* Takes apart values as people type them. */
#include "harness/case/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool is_space(char c) {
    return isspace((unsigned char)c);
}

char *words_trim(char *text) {
    while (is_space(*text)) text++;
    char *end = text + strlen(text);
    while (end > text && is_space(end[-1])) end--;
    *end = '\0';
    return text;
}

/* The quote that closes the one at `text`, or NULL. */
static char *closing_quote(char *text) {
    return *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
}

char *words_unquote(char *text) {
    text = words_trim(text);
    char *close = closing_quote(text);
    if (!close || close[1]) return text;
    *close = '\0';
    return words_trim(text + 1);
}

char *words_one_line(char *text) {
    char *out = text;
    for (const char *in = text; *in;) {
        if (*in != '\n') {
            *out++ = *in++;
            continue;
        }
        while (out > text && is_space(out[-1])) out--;
        while (is_space(*in)) in++;
        *out++ = ' ';
    }
    *out = '\0';
    return text;
}

/* Steps over one character, or over a quotation that starts an item: an apostrophe inside a word
 * opens none. */
static char *step(char *text, bool *item_start) {
    char *close = *item_start ? closing_quote(text) : NULL;
    *item_start = *text == ',' || (*item_start && is_space(*text));
    return (close ? close : text) + 1;
}

char *words_comment(char *value, bool prose) {
    bool item_start = true;
    char *c = value;
    for (; *c; c = step(c, &item_start)) {
        const bool spaced = c > value && is_space(c[-1]), alone = !c[1] || is_space(c[1]);
        if (*c == ';' && (spaced || (!prose && !c[1 + strspn(c + 1, " \t")]))) break;
        if (*c == '#' && spaced && (alone || !prose)) break;
    }
    return c;
}

char *words_next_item(char **list) {
    char *item = *list, *c = item;
    while (is_space(*c)) c++;
    if (!*c) return NULL;
    bool item_start = true;
    for (int depth = 0; *c && (*c != ',' || depth > 0); c = step(c, &item_start))
        depth += (*c == '(' || *c == '[') - (depth > 0 && (*c == ')' || *c == ']'));
    *list = *c ? c + 1 : c;
    *c = '\0';
    return words_unquote(item);
}

int words_find(const char *word, const char *const *list) {
    for (int i = 0; list[i]; i++)
        if (strcasecmp(word, list[i]) == 0) return i;
    return -1;
}
