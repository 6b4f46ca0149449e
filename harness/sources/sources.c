/* Derives a case again with its names kept, and writes a function for each of its fields. */
#include "harness/sources/sources.h"

#include "harness/sources/routine.h"
#include "manufactured/model/build.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

enum { TITLE_WIDTH = 90 };

static const struct {
    Field field;
    const char *name, *purpose;
} listed[] = {
    {FIELD_P1, "exact_p1", "The exact pressure of the macro network."},
    {FIELD_P2, "exact_p2", "The exact pressure of the micro network."},
    {FIELD_GRAD_P1, "exact_grad_p1", "The gradient of the exact p1."},
    {FIELD_GRAD_P2, "exact_grad_p2", "The gradient of the exact p2."},
    {FIELD_U1, "exact_u1", "The exact velocity of the macro network."},
    {FIELD_U2, "exact_u2", "The exact velocity of the micro network."},
    {FIELD_C, "exact_c", "The exact concentration."},
    {FIELD_GRAD_C, "exact_grad_c", "The gradient of the exact c."},
    {FIELD_F1, "source_f1", "The whole force f1 on the macro network, body force included."},
    {FIELD_F2, "source_f2", "The whole force f2 on the micro network, body force included."},
    {FIELD_S1, "source_s1", "The mass source s1 of the macro network."},
    {FIELD_S2, "source_s2", "The mass source s2 of the micro network."},
    {FIELD_SOLUTE_SOURCE, "source_c", "The source of solute."},
    {FIELD_MU, "model_mu", "The viscosity."},
    {FIELD_BETA, "model_beta", "The exchange coefficient."},
    {FIELD_K1, "model_k1", "The permeability of the macro network."},
    {FIELD_K2, "model_k2", "The permeability of the micro network."},
    {FIELD_RHO1, "model_rho1", "The density in the macro network."},
    {FIELD_RHO2, "model_rho2", "The density in the micro network."},
    {FIELD_BODY_FORCE, "model_body_force", "The body force, which f1 and f2 already hold."},
    {FIELD_DIFFUSIVITY, "model_diffusivity", "The diffusivity D of the solute."},
    {FIELD_VELOCITY, "model_velocity", "The velocity v that carries the solute."},
};

enum { LISTED = sizeof listed / sizeof *listed };

/* Between quotes in a line comment, no text can end the comment or join the next line to it. */
static void write_title(FILE *out, const char *comment, const char *title) {
    while (*title) {
        fprintf(out, "%s \"", comment);
        for (int width = 0; *title; title++, width++) {
            const unsigned char byte = (unsigned char)*title;
            if (width >= TITLE_WIDTH && (byte & 0xC0U) != 0x80U) break;
            fputc(byte < ' ' ? ' ' : byte, out);
        }
        fputs("\"\n", out);
    }
}

/* The title is on the third line, since Python looks for an encoding in the first two. */
static void write_introduction(FILE *out, const Case *loaded, const char *comment) {
    const ModelFacts *facts = model_facts(loaded->model);
    fprintf(out, "%s Written by dppv sources, for the %dD case\n%s\n", comment, loaded->dimension,
            comment);
    write_title(out, comment, loaded->title);
    fprintf(out, "%s\n", comment);
    for (int i = 1; i <= NETWORKS && facts->has_flow; i++) {
        fprintf(out, "%s   ", comment);
        if (loaded->transient) fprintf(out, "rho%d du%d/dt + ", i, i);
        fprintf(out, "mu inv(k%d) u%d + grad p%d = f%d,   div u%d %c (beta/mu)(p1 - p2) = s%d\n", i,
                i, i, i, i, i == 1 ? '+' : '-', i);
    }
    if (facts->has_solute)
        fprintf(out, "%s   %sdiv(%s c - D grad c) = source_c\n", comment,
                loaded->transient ? "dc/dt + " : "", facts->has_flow ? "(u1 + u2)" : "v");
}

static void write_file(FILE *out, const Case *loaded, const Language *language,
                       const Routine *routines, int count) {
    write_introduction(out, loaded, language->comment);
    fputs(language->opening, out);
    for (Operation operation = 0; operation < OP_COUNT; operation++) {
        bool needed = false;
        for (int i = 0; i < count; i++) needed = needed || routines[i].performs[operation];
        if (needed && language->helpers[operation]) fputs(language->helpers[operation], out);
    }
    for (int i = 0; i < count; i++) language->write(out, &routines[i]);
    fputs(language->closing, out);
}

static Status write_formulas(FILE *out, const Case *loaded, const Language *language,
                             Formulas *formulas, Error *error) {
    Routine routines[LISTED];
    int count = 0;
    for (int i = 0; i < LISTED; i++) {
        if (!formulas->known[listed[i].field]) continue;
        routines[count] = (Routine){.name = listed[i].name,
                                    .purpose = listed[i].purpose,
                                    .value = formulas->values[listed[i].field]};
        if (routine_plan(&routines[count++], &formulas->graph, language, &formulas->graph.arena,
                         error))
            return error->status;
    }
    write_file(out, loaded, language, routines, count);
    if (fflush(out) == 0 && !ferror(out)) return STATUS_OK;
    return error_set(error, STATUS_SYSTEM, "the code cannot be written: %s", strerror(errno));
}

static const Language *find_language(const char *name) {
    const Language *const languages[] = {&c_language, &fortran_language, &python_language, NULL};
    const Language *const *language = languages;
    while (*language && strcasecmp(name, (*language)->name) != 0) language++;
    return *language;
}

Status sources_write(const Case *loaded, const char *language, FILE *out, Error *error) {
    const Language *found = find_language(language);
    if (!found)
        return error_set(error, STATUS_BAD_INPUT,
                         "unknown language '%s'; choose c, fortran or python", language);
    Formulas formulas;
    Status status = formulas_init(&formulas, &model_formulas(loaded->model)->text, true, error);
    if (!status) status = formulas_derive(&formulas, loaded->dimension, error);
    if (!status) status = write_formulas(out, loaded, found, &formulas, error);
    formulas_release(&formulas);
    return status;
}
