/* Writes terms as code, from the leaves up. A term becomes a statement of its own if it has a name,
 * is used twice, or would make a line too long. */
#include "harness/sources/routine.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_TEXT = 72, TEXT_SIZE = 512, LARGEST_WHOLE_POWER = 1000 };

typedef struct {
    const char *text;
    Bond bond;
    bool logical;
    bool simple; /* a name or a number, which nothing is gained by storing */
} Piece;

typedef struct {
    const Graph *graph;
    const Language *language;
    Routine *routine;
    Arena *arena;
    Piece *pieces;
} Planner;

/* The arena records a failure, so the rest can carry on without text. */
static const char *kept(const char *text) {
    return text ? text : "";
}

/* The fewest digits that read back as the same double. */
static Piece number_piece(const Planner *planner, double number) {
    const Language *language = planner->language;
    const char *sign = number < 0 ? "-" : "";
    const double size = fabs(number);
    char digits[32];
    for (int precision = DBL_DIG; precision <= DBL_DECIMAL_DIG; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, size);
        if (strtod(digits, NULL) == size) break;
    }
    const int mantissa = (int)strcspn(digits, "e");
    const char *text = NULL;
    if (!isfinite(number))
        text = arena_format(planner->arena, "%s%s", sign,
                            isnan(number) ? language->not_a_number : language->infinity);
    else if (digits[mantissa])
        text = arena_format(planner->arena, "%s%.*s%s%s", sign, mantissa, digits,
                            language->exponent, digits + mantissa + 1);
    else
        text = arena_format(planner->arena, "%s%s%s%s", sign, digits,
                            strchr(digits, '.') ? "" : ".0", language->no_exponent);
    return (Piece){kept(text), number < 0 ? BOND_SUM : BOND_ATOM, .simple = isfinite(number)};
}

static Piece whole_piece(const Planner *planner, double number) {
    return (Piece){kept(arena_format(planner->arena, "%d", (int)number)),
                   number < 0 ? BOND_SUM : BOND_ATOM, .simple = true};
}

static Piece store(const Planner *planner, Piece piece, const char *wish) {
    Routine *routine = planner->routine;
    const char *name = kept(routine_local_name(routine, wish, planner->arena));
    routine->statements[routine->statement_count++] = (Statement){name, piece.text, piece.logical};
    return (Piece){name, BOND_ATOM, piece.logical, true};
}

/* A form with its arguments, in parentheses where they hold less tightly than `needed`. */
static const char *fill(const Planner *planner, const char *form, const Piece *arguments,
                        const Bond *needed) {
    char text[TEXT_SIZE] = "";
    for (size_t length = 0; *form && length < sizeof text; form++) {
        if (*form != '$') {
            length += (size_t)snprintf(text + length, sizeof text - length, "%c", *form);
            continue;
        }
        const int i = *++form - '0';
        const bool loose = arguments[i].bond < needed[i];
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%s%s", loose ? "(" : "",
                                   arguments[i].text, loose ? ")" : "");
    }
    return kept(arena_format(planner->arena, "%s", text));
}

static Piece convert(const Planner *planner, Piece piece, bool logical) {
    if (piece.logical == logical) return piece;
    const Piece arguments[MAX_ARGUMENTS] = {piece, number_piece(planner, 0), piece};
    const Bond needed[MAX_ARGUMENTS] = {logical ? BOND_SUM : BOND_LOGIC};
    const Language *language = planner->language;
    const char *form = logical ? language->forms[OP_NOT_EQUAL] : language->as_number;
    return (Piece){fill(planner, form, arguments, needed), logical ? BOND_COMPARISON : BOND_ATOM,
                   logical, false};
}

/* How an operation is written, how tightly that holds, and how tightly its arguments must. */
typedef struct {
    const char *form;
    Bond bond, needed[MAX_ARGUMENTS];
} Layout;

static Layout operator_layout(Operation operation, const char *form) {
    switch (operation) {
    case OP_ADD:
    case OP_SUBTRACT: return (Layout){form, BOND_SUM, {BOND_SUM, BOND_PRODUCT}};
    case OP_MULTIPLY: return (Layout){form, BOND_PRODUCT, {BOND_PRODUCT, BOND_PRODUCT}};
    case OP_DIVIDE: return (Layout){form, BOND_PRODUCT, {BOND_PRODUCT, BOND_POWER}};
    case OP_POWER: return (Layout){form, BOND_POWER, {BOND_ATOM, BOND_ATOM}};
    case OP_AND:
    case OP_OR: return (Layout){form, BOND_LOGIC, {BOND_COMPARISON, BOND_COMPARISON}};
    case OP_IF: return (Layout){form, BOND_LOGIC, {BOND_COMPARISON, BOND_SUM, BOND_SUM}};
    default: return (Layout){form, BOND_COMPARISON, {BOND_SUM, BOND_SUM}};
    }
}

static Layout layout_of(const Planner *planner, const Node *node) {
    const Operation operation = node->operation;
    const OperationInfo *info = operation_info(operation);
    const Language *language = planner->language;
    const Node *first = &planner->graph->nodes[node->arguments[0]];
    if (operation == OP_MULTIPLY && first->operation == OP_NUMBER && first->number < 0)
        return (Layout){first->number == -1 ? "-$1" : "$0*$1", BOND_SUM, {BOND_SUM, BOND_PRODUCT}};
    const char *form = language->forms[operation];
    if (!form && operation < OP_IF)
        form = arena_format(planner->arena, "$0%s%s%s$1", strchr("*/", *info->name) ? "" : " ",
                            info->name, strchr("*/", *info->name) ? "" : " ");
    else if (!form)
        form = arena_format(planner->arena, "%s%s($0%s)",
                            language->helpers[operation] ? "" : language->library, info->name,
                            info->arity == 2 ? ", $1" : "");
    form = kept(form);
    return *form == '$' ? operator_layout(operation, form)
                        : (Layout){form, BOND_ATOM, {BOND_LOGIC}};
}

static Piece argument_piece(const Planner *planner, const Node *node, int i) {
    const Operation operation = node->operation;
    const Node *argument = &planner->graph->nodes[node->arguments[i]];
    const bool whole = argument->operation == OP_NUMBER &&
                       fabs(argument->number) <= LARGEST_WHOLE_POWER &&
                       argument->number == floor(argument->number);
    if ((i == 0 && (operation == OP_BESSEL_I || operation == OP_BESSEL_K)) ||
        (i == 1 && operation == OP_POWER && whole))
        return whole_piece(planner, argument->number);
    const bool logical =
        operation == OP_AND || operation == OP_OR || (operation == OP_IF && i == 0);
    return convert(planner, planner->pieces[node->arguments[i]], logical);
}

static Piece *longest_compound(Piece *pieces, int count) {
    Piece *longest = NULL;
    for (int i = 0; i < count; i++)
        if (!pieces[i].simple && (!longest || strlen(pieces[i].text) > strlen(longest->text)))
            longest = &pieces[i];
    return longest;
}

static Piece operation_piece(const Planner *planner, const Node *node) {
    const Layout layout = layout_of(planner, node);
    const int arity = operation_info(node->operation)->arity;
    Piece arguments[MAX_ARGUMENTS] = {{.text = ""}, {.text = ""}, {.text = ""}};
    for (int i = 0; i < arity; i++) arguments[i] = argument_piece(planner, node, i);
    for (;;) {
        const char *text = fill(planner, layout.form, arguments, layout.needed);
        Piece *longest = longest_compound(arguments, arity);
        if (strlen(text) <= LONGEST_TEXT || !longest)
            return (Piece){text, layout.bond,
                           node->operation >= OP_LESS && node->operation <= OP_OR, false};
        *longest = store(planner, *longest, NULL);
    }
}

static Piece term_piece(const Planner *planner, Term term, int use_count) {
    const Node *node = &planner->graph->nodes[term];
    planner->routine->performs[node->operation] = true;
    if (node->operation == OP_NUMBER) return number_piece(planner, node->number);
    if (node->operation == OP_VARIABLE)
        return (Piece){variable_name((Variable)(term - TERM_VARIABLES)), BOND_ATOM, false, true};
    if (node->operation == OP_COPY)
        return store(planner, planner->pieces[node->arguments[0]], node->name);
    const Piece piece = operation_piece(planner, node);
    return use_count > 1 ? store(planner, piece, NULL) : piece;
}

static const char *list_parameters(const Planner *planner) {
    const char *list = "";
    for (Variable i = 0; i < VARIABLE_COUNT; i++)
        if ((planner->routine->uses | ALWAYS_PASSED) & (1U << i))
            list = kept(arena_format(planner->arena, "%s%s%s%s", list, i ? ", " : "",
                                     planner->language->parameter_type, variable_name(i)));
    return list;
}

/* Constants come first, where they are easy to find and change. */
static void plan_terms(const Planner *planner, const Term *order, int count, int *use_counts) {
    const Node *nodes = planner->graph->nodes;
    for (int i = 0; i < count; i++)
        for (int j = 0; j < MAX_ARGUMENTS; j++) use_counts[nodes[order[i]].arguments[j]]++;
    for (int varying = 0; varying < 2; varying++)
        for (int i = 0; i < count; i++)
            if ((nodes[order[i]].uses != 0) == varying)
                planner->pieces[order[i]] = term_piece(planner, order[i], use_counts[order[i]]);
}

Status routine_plan(Routine *routine, const Graph *graph, const Language *language, Arena *arena,
                    Error *error) {
    Arena scratch = {0};
    const Term *roots = routine->value.items;
    const int root_count = value_count(&routine->value);
    int count = 0;
    const Term *order = graph_order(graph, roots, root_count, &scratch, &count);
    int *use_counts = ARENA_NEW(&scratch, int, graph->count);
    const Planner planner = {graph, language, routine, arena,
                             ARENA_NEW(&scratch, Piece, graph->count)};
    routine->statements = ARENA_NEW(arena, Statement, count * (MAX_ARGUMENTS + 1));
    const bool ready = !scratch.failed && routine->statements;
    if (ready) {
        for (int i = 0; i < root_count; i++) use_counts[roots[i]]++;
        plan_terms(&planner, order, count, use_counts);
        for (int i = 0; i < root_count; i++) {
            routine->results[i] = convert(&planner, planner.pieces[roots[i]], false).text;
            routine->constant[i] = !graph->nodes[roots[i]].uses;
        }
        routine->uses = value_uses(graph, &routine->value);
        routine->parameters = list_parameters(&planner);
    }
    arena_release(&scratch);
    return ready && !arena->failed ? STATUS_OK : error_no_memory(error);
}
