/* Quotes, comments and commas in the text of a value. Each function works in place. */
#pragma once

#include <stdbool.h>

/* Without the white space at its ends. */
char *words_trim(char *text);

/* Trimmed, and without the quotes if one pair holds all of it. */
char *words_unquote(char *text);

/* With each line break, and the space around it, as one space. */
char *words_one_line(char *text);

/* Where the comment of a one-line value starts, or else its end: at a ; or # that follows white
 * space, outside quotes. In prose, "#3" is text. */
char *words_comment(char *value, bool prose);

/* Cuts the next item off a list, at a comma outside quotes and brackets, and unquotes it. NULL at
 * the end; a last comma is passed over. */
char *words_next_item(char **list);

/* The position of a word, in any letter case, in a list that ends with NULL; or −1. */
int words_find(const char *word, const char *const *list);
