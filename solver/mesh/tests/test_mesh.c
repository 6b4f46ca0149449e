#include "ci/testing/testing.h"
#include "solver/element/quadrature.h"
#include "solver/mesh/generate.h"
#include "solver/mesh/space.h"

static Error error;

static double volume(const Mesh *mesh) {
    Arena arena = {0};
    Quadrature rule;
    assert_ok(quadrature_init(&rule, mesh->shapes[0], 8, &arena, &error));
    double sum = 0, x[3];
    for (int cell = 0; cell < mesh->cell_count; cell++)
        for (int q = 0; q < rule.count; q++)
            sum += rule.weights[q] * fabs(mesh_map(mesh, cell, rule.points[q], x, NULL));
    arena_release(&arena);
    return sum;
}

static int facets_named(const Mesh *mesh, const char *name) {
    int count = 0;
    for (int n = 0; n < mesh->name_count; n++)
        for (int f = 0; f < mesh->facet_count; f++)
            count +=
                !strcmp(mesh->names[n].name, name) && mesh->facets[f].patch == mesh->names[n].patch;
    return count;
}

static Mesh *box(Shape shape, int divisions, double distortion) {
    const Domain domain = {.dimension = shape_info(shape)->dimension, .size = {2, 1, 1}};
    Mesh *mesh = NULL;
    assert_ok(mesh_generate(&domain, (Resolution){shape, divisions, 1, distortion}, &mesh, &error));
    return mesh;
}

START_TEST(refined_box_is_the_box_of_twice_the_divisions) {
    Mesh *coarse = box(_i, 3, 0.3), *twice = box(_i, 6, 0), *fine = NULL;
    assert_ok(mesh_sort(coarse, &error));
    assert_ok(mesh_refine(coarse, &fine, &error));
    assert_ok(mesh_validate(fine, &error));
    ck_assert_int_eq(fine->cell_count, twice->cell_count);
    ck_assert_int_eq(fine->vertex_count, twice->vertex_count);
    ck_assert_int_eq(fine->facet_count, twice->facet_count);
    ck_assert_int_eq(facets_named(fine, "right"), facets_named(twice, "right"));
    ck_assert_int_eq(facets_named(fine, "top"), facets_named(twice, "top"));
    assert_near(volume(fine), 2, 1e-12);
    mesh_destroy(coarse), mesh_destroy(twice), mesh_destroy(fine);
}
END_TEST

static void assert_cells_agree_on_nodes(const Space *space) {
    Arena arena = {0};
    double *x = ARENA_NEW(&arena, double, 3 * space->node_count), own[3], worst = 0;
    space_node_positions(space, x);
    for (int cell = 0; cell < space->mesh->cell_count; cell++)
        for (int a = 0; a < space_element(space, cell)->node_count; a++) {
            mesh_map(space->mesh, cell, space_element(space, cell)->nodes[a], own, NULL);
            for (int i = 0; i < 3; i++)
                worst = fmax(worst,
                             fabs(own[i] - x[i * space->node_count + space_nodes(space, cell)[a]]));
        }
    assert_near(worst, 0, 1e-13);
    arena_release(&arena);
}

START_TEST(nodes_of_a_box_form_a_lattice) {
    Mesh *mesh = box(_i, 2, 0.2);
    Space *space = NULL;
    assert_ok(space_create(mesh, 4, &space, &error));
    const int counts[] = {0, 9, 17 * 9, 17 * 9 * 9};
    ck_assert_int_eq(space->node_count, counts[mesh->dimension]);
    assert_cells_agree_on_nodes(space);
    space_destroy(space), mesh_destroy(mesh);
}
END_TEST

START_TEST(round_domains_close_and_have_their_volume) {
    const int d = shape_info(_i)->dimension;
    const Domain domain = {
        .kind = d == 2 ? DOMAIN_ANNULUS : DOMAIN_SHELL, .dimension = d, .radii = {0.3, 1}};
    Mesh *mesh = NULL, *fine = NULL;
    Space *space = NULL;
    assert_ok(mesh_generate(&domain, (Resolution){_i, 2, 4, 0}, &mesh, &error));
    assert_ok(mesh_validate(mesh, &error));
    ck_assert_int_eq(2 * facets_named(mesh, "inner"), mesh->facet_count);
    const double exact = d == 2 ? M_PI * (1 - 0.09) : 4 * M_PI / 3 * (1 - 0.027);
    assert_near(volume(mesh) / exact, 1, 1e-3);
    assert_ok(space_create(mesh, 3, &space, &error));
    assert_cells_agree_on_nodes(space);
    if (d == 2) {
        assert_ok(mesh_refine(mesh, &fine, &error));
        assert_near(volume(fine), volume(mesh), 1e-12);
    }
    space_destroy(space), mesh_destroy(mesh), mesh_destroy(fine);
}
END_TEST

START_TEST(a_vertex_pulled_across_its_neighbours_is_tangled) {
    Mesh *mesh = box(_i, 2, 0);
    for (int v = 0; v < mesh->vertex_count; v++)
        if (mesh->vertices[v][0] == 1) mesh->vertices[v][0] = mesh->dimension == 1 ? 2.5 : 1.7;
    assert_fails(mesh_validate(mesh, &error), STATUS_BAD_INPUT, "tangled");
    mesh_destroy(mesh);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, refined_box_is_the_box_of_twice_the_divisions, SHAPE_LINE,
                        SHAPE_COUNT);
    tcase_add_loop_test(tests, nodes_of_a_box_form_a_lattice, SHAPE_LINE, SHAPE_COUNT);
    tcase_add_loop_test(tests, round_domains_close_and_have_their_volume, SHAPE_TRIANGLE,
                        SHAPE_COUNT);
    tcase_add_loop_test(tests, a_vertex_pulled_across_its_neighbours_is_tangled, SHAPE_LINE,
                        SHAPE_COUNT);
}
