/* Applies SECTION.KEY=VALUE to a sheet. */
#include "harness/case/keys.h"
#include "harness/case/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    SectionKind kind;
    const char *label;
    Definition definition;
} Setting;

static Status setting_parse(Arena *arena, const char *text, Place place, Setting *setting,
                            Error *error) {
    char *heading = arena_format(arena, "%s", text);
    if (!heading) return error_no_memory(error);
    char *equals = strchr(heading, '=');
    if (equals) *equals = '\0';
    char *dot = strrchr(heading, '.');
    if (!equals || !dot)
        return error_at(error, place, "expected SECTION.KEY=VALUE, as in 'study h.order=2'");
    *dot = '\0';
    Definition *definition = &setting->definition;
    *definition = (Definition){words_trim(dot + 1), words_unquote(equals + 1), place};
    if (section_heading(heading, place, &setting->kind, &setting->label, error) ||
        section_key(setting->kind, &definition->name, place, error))
        return error->status;
    return *definition->text ? STATUS_OK
                             : error_at(error, place, "%s has no value", definition->name);
}

Status sheet_check_override(Arena *arena, const char *text, Place place, Error *error) {
    return setting_parse(arena, text, place, &(Setting){0}, error);
}

/* Letter case and white space aside. */
static bool same_label(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " \t");
        b += strspn(b, " \t");
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b)) return false;
        if (!*a) return true;
    }
}

/* The last section of that heading, since it has the last word; one spelled exactly so is best. */
static Section *find_section(const Sheet *sheet, const Setting *setting) {
    Section *exact = NULL, *near = NULL;
    for (Section *each = sheet_section(sheet, setting->kind); each; each = section_next(each)) {
        if (strcmp(each->label, setting->label) == 0) exact = each;
        if (same_label(each->label, setting->label)) near = each;
    }
    return exact ? exact : near;
}

/* "1" for p1 and un1, "2" for p2 and un2, and "" for c. */
static const char *network_of(const char *key) {
    return key + strcspn(key, "12");
}

/* The entry that a key replaces, or NULL. On a boundary, p1 replaces un1 and so on. */
static Entry *find_entry(const Section *section, const char *key) {
    Entry *near = NULL;
    for (Entry *entry = section->first; entry; entry = entry->next) {
        const char *name = entry->definition.name;
        if (strcmp(name, key) == 0) return entry;
        const bool same_network =
            section->kind == SECTION_BOUNDARY && strcmp(network_of(name), network_of(key)) == 0;
        if (same_network || strcasecmp(name, key) == 0) near = entry;
    }
    return near;
}

static bool is_name_character(char character) {
    return isalnum((unsigned char)character) || character == '_';
}

static bool mentions(const char *text, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = text; *at; at++)
        if (strncasecmp(at, name, length) == 0 && !is_name_character(at[length]) &&
            (at == text || !is_name_character(at[-1])))
            return true;
    return false;
}

static bool sheet_mentions(const Sheet *sheet, const char *name) {
    for (const Section *section = sheet->first; section; section = section->next)
        for (const Entry *entry = section->first; entry; entry = entry->next)
            if (mentions(entry->definition.text, name)) return true;
    return false;
}

/* Leaves the name of a constant that it adds in `added`. */
static Status apply(Sheet *sheet, Override *override, const char **added, Error *error) {
    const Place place = {arena_format(sheet->arena, "--set '%.200s'", override->text), 0};
    Setting setting = {.label = "", .definition.name = ""};
    if (!place.file) return error_no_memory(error);
    if (setting_parse(sheet->arena, override->text, place, &setting, error)) return error->status;
    Section *section = find_section(sheet, &setting);
    if (!section && setting.kind >= SECTION_BOUNDARY) return STATUS_OK;
    if (!section && sheet_open(sheet, setting.kind, "", place, &section, error))
        return error->status;
    Entry *entry = find_entry(section, setting.definition.name);
    if (!entry && section->kind == SECTION_CONSTANTS)
        *added = setting.definition.name;
    else
        override->used = true;
    if (!entry) return sheet_add(sheet, section, setting.definition, error);
    if (section->kind == SECTION_CONSTANTS) setting.definition.name = entry->definition.name;
    entry->definition = setting.definition;
    return STATUS_OK;
}

/* A new constant that nothing refers to is probably a slip for another, so it is not `used`. */
Status sheet_override(Sheet *sheet, Override *overrides, int count, Error *error) {
    const char **added = ARENA_NEW(sheet->arena, const char *, count);
    if (!added) return error_no_memory(error);
    for (int i = 0; i < count; i++)
        if (apply(sheet, &overrides[i], &added[i], error)) return error->status;
    for (int i = 0; i < count; i++)
        if (added[i] && sheet_mentions(sheet, added[i])) overrides[i].used = true;
    return STATUS_OK;
}
