/* Gives the text of entries a meaning. Each reader leaves its result alone if there is no text. */
#pragma once

#include "harness/case/sheet.h"

typedef struct {
    double least, most;
    bool above_least; /* `least` itself is refused */
    bool whole;
} Range;

typedef struct {
    int count;
    char **items;
} Items;

/* A copy of the text on one line. */
Status read_text(Case *loaded, Definition entry, char **text, Error *error);

/* The items between commas, of which none may be empty. */
Status read_items(Case *loaded, Definition entry, Items *items, Error *error);

/* A path, which is relative to the case file unless it is absolute. */
Status read_path(Case *loaded, const char *text, const char **path, Error *error);

Status read_number(Case *loaded, Definition entry, Range range, double *number, Error *error);

/* Lists, which may be in brackets. Repeats are refused, and integers are sorted. */
Status read_reals(Case *loaded, Definition entry, Range range, RealList *list, Error *error);
Status read_integers(Case *loaded, Definition entry, int least, int most, IntegerList *list,
                     Error *error);

/* The position of a word, or of each word of a list, among `words`, which end with NULL. */
Status read_keyword(Definition entry, const char *const *words, int *choice, Error *error);
Status read_keywords(Case *loaded, Definition entry, const char *const *words, IntegerList *list,
                     Error *error);
