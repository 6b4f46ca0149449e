#include "harness/study/assumptions.h"

#include "harness/measure/sample.h"
#include "solver/flow/system.h"

/* Derived data that cancel to this share of their terms are zero. */
static const double NEGLIGIBLE = 1e-9;

/* A case's data on a mesh, with no solution. */
typedef struct {
    const Case *loaded;
    Problem problem;
    Subject subject;
} Data;

static Status bind(const Case *loaded, const Space *space, Arena *arena, Data *data, Error *error) {
    data->loaded = loaded;
    data->subject = (Subject){
        .solution.space = space, .problem = &data->problem, .facts = model_facts(loaded->model)};
    return case_problem(loaded, space->mesh, arena, &data->problem, error);
}

/* Integrals of magnitudes, but for the net flow. */
enum {
    SOURCES,
    SPEED,
    TRANSFER,
    CURL,
    FORCE_GRADIENT,
    FORCE_GAP,
    FORCE,
    NET_FLOW,
    GROSS_FLOW,
    SUM_COUNT
};

static Lanes integral_of_rows(const Batch *batch, int size, const Lanes *rows) {
    Lanes sum = {0};
    for (int c = 0; c < size; c++)
        sum += integral_of_magnitude(batch, rows + c * batch->point_count);
    return sum;
}

static Status visit_load(Batch *batch, const void *context, Error *error) {
    const Data *data = context;
    const int d = batch->dimension, count = batch->point_count;
    Lanes *load = NULL;
    if (batch_evaluate(batch, data->problem.load, NETWORKS * (d + 1), &load, error))
        return error->status;
    Lanes *second = load + (d + 1) * count;
    batch->sums[SOURCES] += integral_of_rows(batch, 1, load + d * count) +
                            integral_of_rows(batch, 1, second + d * count);
    batch->sums[NET_FLOW] -=
        integral_of(batch, load + d * count) + integral_of(batch, second + d * count);
    batch->sums[FORCE] += integral_of_rows(batch, d, load);
    for (int k = 0; k < d * count; k++) second[k] -= load[k];
    batch->sums[FORCE_GAP] += integral_of_rows(batch, d, second);
    return STATUS_OK;
}

/* The terms that cancel in a derived source or force, and so say how large its round-off is. */
static Status add_exact_terms(Batch *batch, const Data *data, Error *error) {
    const int d = batch->dimension;
    Material material;
    Lanes *rows = NULL;
    if (material_sample(&data->problem, batch, 0, &material, error) ||
        batch_evaluate(batch, data->subject.facts->exact, exact_row_count(d), &rows, error))
        return error->status;
    const Fields first = exact_fields(batch, rows, 0), second = exact_fields(batch, rows, 1);
    for (int q = 0; q < batch->point_count; q++)
        first.p[q] = material.exchange[q] * (first.p[q] - second.p[q]);
    batch->sums[TRANSFER] += integral_of_magnitude(batch, first.p);
    batch->sums[SPEED] +=
        integral_of_rows(batch, d, first.u) + integral_of_rows(batch, d, second.u);
    batch->sums[FORCE] +=
        integral_of_rows(batch, d, first.grad_p) + integral_of_rows(batch, d, second.grad_p);
    return STATUS_OK;
}

static Status visit_cells(Batch *batch, const void *context, Error *error) {
    const Data *data = context;
    Lanes *curl = NULL;
    if (visit_load(batch, context, error) ||
        batch_evaluate(batch, data->subject.facts->force_curl, NETWORKS * 4, &curl, error))
        return error->status;
    batch->sums[CURL] += integral_of_rows(batch, 3, curl);
    batch->sums[FORCE_GRADIENT] += integral_of_rows(batch, 1, curl + 3 * batch->point_count);
    return data->subject.facts->exact.evaluate ? add_exact_terms(batch, data, error) : STATUS_OK;
}

static Status visit_inflow(Batch *batch, const void *context, Error *error) {
    const Data *data = context;
    for (int i = 0; i < NETWORKS; i++) {
        Lanes *un = NULL;
        if (batch_evaluate(batch, data->problem.conditions[batch->patch][i].value, 1, &un, error))
            return error->status;
        batch->sums[NET_FLOW] += integral_of(batch, un);
        batch->sums[GROSS_FLOW] += integral_of_magnitude(batch, un);
    }
    return STATUS_OK;
}

/* What both theorems assume. Leaves the sums over the cells. */
static Status assume_steady_without_sources(const Data *data, const char *theorem,
                                            double sums[SUM_COUNT], Error *error) {
    const Case *loaded = data->loaded;
    if (loaded->transient)
        return error_at(error, loaded->time_place, "%s holds for steady flow only", theorem);
    if (survey(&data->subject, (Survey){visit_cells, NULL, data, 0, SUM_COUNT, sums}, error))
        return error->status;
    if (sums[SOURCES] <=
        NEGLIGIBLE * (sums[SPEED] / domain_extent(&data->subject) + sums[TRANSFER]))
        return STATUS_OK;
    return error_at(error, data->subject.facts->exact_place,
                    "%s assumes no sources, but this exact solution needs some", theorem);
}

static Status check_dissipation(const Data *data, Error *error) {
    const Mesh *mesh = data->subject.solution.space->mesh;
    double sums[SUM_COUNT] = {0};
    for (const Facet *facet = mesh->facets; facet < mesh->facets + mesh->facet_count; facet++)
        for (int i = 0; i < NETWORKS; i++)
            if (data->problem.conditions[facet->patch][i].kind == CONDITION_PRESSURE)
                return error_at(error, case_condition_place(data->loaded, mesh, facet->patch, i),
                                "the dissipation criterion assumes un%d on the whole boundary, but "
                                "this is a pressure",
                                i + 1);
    if (assume_steady_without_sources(data, "the dissipation criterion", sums, error))
        return error->status;
    const double gradient = sums[FORCE_GRADIENT] + sums[FORCE] / domain_extent(&data->subject);
    if (sums[CURL] <= NEGLIGIBLE * gradient && sums[FORCE_GAP] <= NEGLIGIBLE * sums[FORCE])
        return STATUS_OK;
    return error_at(error, data->subject.facts->force_place,
                    "the dissipation criterion assumes a conservative body force, but this one %s",
                    sums[CURL] <= NEGLIGIBLE * gradient ? "differs between the networks"
                                                        : "has a curl");
}

Status assume_dissipation(const Case *loaded, const Space *space, Error *error) {
    Arena arena = {0};
    Data data;
    const Status status =
        bind(loaded, space, &arena, &data, error) ? error->status : check_dissipation(&data, error);
    arena_release(&arena);
    return status;
}

/* Counts the points at which two materials differ. */
static Status visit_materials(Batch *batch, const void *context, Error *error) {
    const Data *data = context;
    const int d = batch->dimension, count = batch->point_count;
    Material materials[2];
    const Lanes *seen[2][1 + NETWORKS];
    Lanes *probe = batch_rows(batch, d);
    for (int k = 0; k < d * count; k++) {
        const double component = 1 + sin(1 + k); /* a new direction at each point */
        probe[k] = (Lanes){0} + component;
    }
    for (int side = 0; side < 2; side++) {
        if (material_sample(&data[side].problem, batch, 0, &materials[side], error))
            return error->status;
        seen[side][NETWORKS] = materials[side].exchange;
        for (int i = 0; i < NETWORKS; i++)
            seen[side][i] =
                material_square(&materials[side], batch, materials[side].mobility[i], probe);
    }
    for (int row = 0; row <= NETWORKS; row++)
        for (int k = 0; k < count * LANES; k++) {
            const double a = ((const double *)seen[0][row])[k],
                         b = ((const double *)seen[1][row])[k];
            batch->sums[0] += (double)!(fabs(a - b) <= NEGLIGIBLE * fabs(a));
        }
    return STATUS_OK;
}

static bool same_domain(const Case *a, const Case *b) {
    if (a->dimension != b->dimension || a->mesh_file_count != b->mesh_file_count) return false;
    for (int f = 0; f < a->mesh_file_count; f++) {
        const Mesh *first = a->mesh_files[f].mesh, *second = b->mesh_files[f].mesh;
        if (first->vertex_count != second->vertex_count || first->cell_count != second->cell_count)
            return false;
        for (int k = 0; k < 3 * first->vertex_count; k++)
            if (first->vertices[k / 3][k % 3] != second->vertices[k / 3][k % 3]) return false;
    }
    const Domain *p = &a->domain, *q = &b->domain;
    bool same = p->kind == q->kind && p->angle == q->angle && p->aspect == q->aspect &&
                p->radii[0] == q->radii[0] && p->radii[1] == q->radii[1];
    for (int i = 0; i < a->dimension; i++) same = same && p->size[i] == q->size[i];
    return a->mesh_file_count > 0 || (same && !p->holes.evaluate == !q->holes.evaluate);
}

static Status check_reciprocity(const Data data[2], Place place, Error *error) {
    const Mesh *mesh = data->subject.solution.space->mesh;
    for (const Facet *facet = mesh->facets; facet < mesh->facets + mesh->facet_count; facet++)
        for (int i = 0; i < NETWORKS; i++)
            if (data[0].problem.conditions[facet->patch][i].kind !=
                data[1].problem.conditions[facet->patch][i].kind)
                return error_at(error, case_condition_place(data[1].loaded, mesh, facet->patch, i),
                                "the reciprocal relation assumes the same kinds of condition, but "
                                "%s has the other kind here",
                                data[0].loaded->path);
    for (int side = 0; side < 2; side++) {
        double sums[SUM_COUNT] = {0};
        if (assume_steady_without_sources(&data[side], "the reciprocal relation", sums, error))
            return error->status;
    }
    double differing = 0;
    if (survey(&data->subject, (Survey){visit_materials, NULL, data, 0, 1, &differing}, error))
        return error->status;
    if (differing == 0) return STATUS_OK;
    return error_at(error, place,
                    "the reciprocal relation assumes the same coefficients, but those of %s differ",
                    data[1].loaded->path);
}

Status assume_reciprocity(const Case *loaded, const Case *partner, Place place, const Space *space,
                          Error *error) {
    if (!same_domain(loaded, partner))
        return error_at(error, place,
                        "the reciprocal relation assumes the same domain, but that of %s differs",
                        partner->path);
    Arena arena = {0};
    Data data[2];
    const bool bound = !bind(loaded, space, &arena, &data[0], error) &&
                       !bind(partner, space, &arena, &data[1], error);
    const Status status = bound ? check_reciprocity(data, place, error) : error->status;
    arena_release(&arena);
    return status;
}

/* Quadrature errors are estimated from two rules. Facets that stand in for a curved wall add more.
 */
static Status check_balance(const Data *data, Error *error) {
    const Space *space = data->subject.solution.space;
    if (problem_has_condition(&data->problem, space->mesh, CONDITION_PRESSURE)) return STATUS_OK;
    double rough[SUM_COUNT] = {0}, sums[SUM_COUNT] = {0};
    if (survey(&data->subject,
               (Survey){visit_load, visit_inflow, data, system_degree(space), SUM_COUNT, rough},
               error) ||
        survey(&data->subject,
               (Survey){visit_load, visit_inflow, data, system_degree(space) + 2, SUM_COUNT, sums},
               error))
        return error->status;
    const bool exact_walls =
        data->loaded->mesh_file_count == 0 && data->loaded->domain.kind == DOMAIN_BOX;
    const double gross = sums[GROSS_FLOW] + sums[SOURCES];
    const double allowed =
        (exact_walls ? 1e-3 : 1e-2) * gross + 3 * fabs(sums[NET_FLOW] - rough[NET_FLOW]);
    /* Data derived from an exact solution may be round-off throughout, and balance by construction.
     */
    double terms[SUM_COUNT] = {0};
    if (fabs(sums[NET_FLOW]) > allowed &&
        survey(&data->subject, (Survey){visit_cells, NULL, data, 0, SUM_COUNT, terms}, error))
        return error->status;
    if (fabs(sums[NET_FLOW]) <= allowed + NEGLIGIBLE * terms[SPEED] / domain_extent(&data->subject))
        return STATUS_OK;
    return error_at(
        error, case_condition_place(data->loaded, space->mesh, space->mesh->facets[0].patch, 0),
        "no pressure is prescribed, so the inflow must balance the sources, but %.3g more %s, "
        "which is %.3g%% of all flow",
        fabs(sums[NET_FLOW]),
        sums[NET_FLOW] > 0 ? "leaves than is supplied" : "is supplied than leaves",
        100 * fabs(sums[NET_FLOW]) / gross);
}

Status assume_balance(const Case *loaded, const Space *space, double time, Error *error) {
    Arena arena = {0};
    Data data;
    Status status = bind(loaded, space, &arena, &data, error);
    data.subject.time = time;
    if (!status) status = check_balance(&data, error);
    arena_release(&arena);
    return status;
}
