#include "ci/testing/testing.h"
#include "solver/element/element.h"
#include "solver/element/quadrature.h"

#include <gsl/gsl_rng.h>

static Error error;

static double monomial(const int powers[3], const double xi[3]) {
    return pow(xi[0], powers[0]) * pow(xi[1], powers[1]) * pow(xi[2], powers[2]);
}

/* Dirichlet's formula on a simplex: a! b! c! / (a + b + c + d)! */
static double monomial_integral(Shape shape, const int p[3]) {
    const ShapeInfo *info = shape_info(shape);
    if (!info->simplex) return 1.0 / ((p[0] + 1) * (p[1] + 1) * (p[2] + 1));
    return tgamma(p[0] + 1) * tgamma(p[1] + 1) * tgamma(p[2] + 1) /
           tgamma(p[0] + p[1] + p[2] + info->dimension + 1);
}

/* A random monomial of the highest degree that the shape's space of this degree holds. */
static void random_powers(gsl_rng *random, Shape shape, int degree, int powers[3]) {
    const ShapeInfo *info = shape_info(shape);
    const int first = (int)gsl_rng_uniform_int(random, (unsigned long)info->dimension);
    memset(powers, 0, 3 * sizeof *powers);
    for (int i = 0; i < info->dimension; i++) {
        const int axis = (first + i) % info->dimension;
        const int drawn = (int)gsl_rng_uniform_int(random, (unsigned long)degree + 1);
        powers[axis] = i == info->dimension - 1 ? degree : drawn;
        if (info->simplex) degree -= powers[axis];
    }
}

START_TEST(quadrature_is_exact_to_its_degree) {
    Arena arena = {0};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int degree = 0; degree <= 32; degree++) {
        Quadrature rule;
        assert_ok(quadrature_init(&rule, _i, degree, &arena, &error));
        for (int trial = 0; trial < 5; trial++) {
            int powers[3];
            random_powers(random, _i, degree, powers);
            double sum = 0;
            for (int q = 0; q < rule.count; q++)
                sum += rule.weights[q] * monomial(powers, rule.points[q]);
            assert_near(sum / monomial_integral(_i, powers), 1, 1e-13);
        }
    }
    gsl_rng_free(random);
    arena_release(&arena);
}
END_TEST

static const int HIGHEST_ORDER[] = {0, 14, 8, 8, 5, 5};

START_TEST(basis_reproduces_polynomials_and_is_well_conditioned) {
    Arena arena = {0};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int order = 1; order <= HIGHEST_ORDER[_i]; order++) {
        Element element;
        assert_ok(element_init(&element, _i, order, &arena, &error));
        double xi[3], values[216], gradients[216][3], value = 0, slope = 0, lebesgue = 0;
        int powers[3];
        random_powers(random, _i, order, powers);
        for (int i = 0; i < 3; i++) xi[i] = 0.01 + 0.3 * gsl_rng_uniform(random);
        element_evaluate(&element, xi, values, gradients);
        const int last = shape_info(_i)->dimension - 1;
        for (int a = 0; a < element.node_count; a++) {
            value += values[a] * monomial(powers, element.nodes[a]);
            slope += gradients[a][last] * monomial(powers, element.nodes[a]);
            lebesgue += fabs(values[a]);
        }
        assert_near(value, monomial(powers, xi), 1e-14);
        assert_near(slope, powers[last] * monomial(powers, xi) / xi[last], 1e-13);
        ck_assert_double_lt(lebesgue, 8);
    }
    gsl_rng_free(random);
    arena_release(&arena);
}
END_TEST

START_TEST(edges_carry_the_lobatto_points) {
    Arena arena = {0};
    Element element;
    assert_ok(element_init(&element, _i, 3, &arena, &error));
    assert_near(element.nodes[1][0], (1 - 1 / sqrt(5)) / 2, 1e-15);
    assert_near(element.nodes[1][1], 0, 0);
    arena_release(&arena);
}
END_TEST

START_TEST(collinear_nodes_are_refused) {
    Arena arena = {0};
    Element element;
    const double nodes[3][3] = {{0, 0, 0}, {0.5, 0.5, 0}, {1, 1, 0}};
    assert_fails(element_init_with_nodes(&element, SHAPE_TRIANGLE, 1, nodes, &arena, &error),
                 STATUS_BAD_INPUT, "do not determine");
    arena_release(&arena);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, quadrature_is_exact_to_its_degree, SHAPE_LINE, SHAPE_COUNT);
    tcase_add_loop_test(tests, basis_reproduces_polynomials_and_is_well_conditioned, SHAPE_LINE,
                        SHAPE_COUNT);
    tcase_add_loop_test(tests, edges_carry_the_lobatto_points, SHAPE_LINE, SHAPE_COUNT);
    tcase_add_test(tests, collinear_nodes_are_refused);
}
