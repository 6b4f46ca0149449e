/* Saad and Schultz (1986), with classical Gram–Schmidt so that most steps read the basis only
 * twice. The basis is built with A − I, which spans the same space and cancels less. */
#include "solver/iterative/gmres.h"

#include <math.h>

/* Vectors are worked in strips that stay in the first cache. */
enum { STRIP = 1024, PARALLEL_STRIPS = 8, SUMS = GMRES_CYCLE + 2 };

static const double SINGLE_PRECISION_GAIN = 3e-7, SAFE_REMAINDER = 0.01;

static size_t strip_count(const Gmres *gmres) {
    return (gmres->size + STRIP - 1) / STRIP;
}

static size_t strip_length(const Gmres *gmres, size_t strip) {
    return strip + 1 < strip_count(gmres) ? STRIP : gmres->size - strip * STRIP;
}

static float *basis_strip(const Gmres *gmres, int vector, size_t strip) {
    return gmres->basis + (size_t)vector * gmres->size + strip * STRIP;
}

void gmres_allocate(Gmres *gmres, Arena *arena) {
    gmres->basis = ARENA_NEW(arena, float, GMRES_CYCLE * gmres->size);
    gmres->partial_sums = ARENA_NEW(arena, double, SUMS *strip_count(gmres));
}

/* The products of x with the first `count` basis vectors, then with itself. */
static void project(const Gmres *gmres, const double *x, int count, double *products) {
    const size_t strips = strip_count(gmres);
#pragma omp parallel for if (strips >= PARALLEL_STRIPS)
    for (size_t strip = 0; strip < strips; strip++) {
        const double *own = x + strip * STRIP;
        const size_t length = strip_length(gmres, strip);
        for (int j = 0; j <= count; j++) {
            const float *v = basis_strip(gmres, j, strip);
            double sum = 0;
            if (j < count) {
#pragma omp simd reduction(+ : sum) simdlen(16)
                for (size_t k = 0; k < length; k++) sum += own[k] * v[k];
            } else {
#pragma omp simd reduction(+ : sum) simdlen(16)
                for (size_t k = 0; k < length; k++) sum += own[k] * own[k];
            }
            gmres->partial_sums[strip * SUMS + (size_t)j] = sum;
        }
    }
    for (int j = 0; j <= count; j++) {
        products[j] = 0;
        for (size_t strip = 0; strip < strips; strip++)
            products[j] += gmres->partial_sums[strip * SUMS + (size_t)j];
    }
}

double gmres_norm(const Gmres *gmres, const double *x) {
    double squared = 0;
    project(gmres, x, 0, &squared);
    return sqrt(squared);
}

/* x ← keep × x + Σ weights_j v_j over the first `count` basis vectors. If `extend`, x is then
 * rounded to become the next. */
static void combine(const Gmres *gmres, double *x, double keep, int count, const double *weights,
                    bool extend) {
    const size_t strips = strip_count(gmres);
#pragma omp parallel for if (strips >= PARALLEL_STRIPS)
    for (size_t strip = 0; strip < strips; strip++) {
        double *own = x + strip * STRIP;
        const size_t length = strip_length(gmres, strip);
        for (size_t k = 0; k < length; k++) own[k] *= keep;
        for (int j = 0; j < count; j++) {
            const float *v = basis_strip(gmres, j, strip);
            const double weight = weights[j];
            for (size_t k = 0; k < length; k++) own[k] += weight * v[k];
        }
        float *next = basis_strip(gmres, count, strip);
        for (size_t k = 0; extend && k < length; k++) own[k] = next[k] = (float)own[k];
    }
}

static void subtract_basis_vector(const Gmres *gmres, double *x, int vector) {
    const float *v = basis_strip(gmres, vector, 0);
#pragma omp parallel for if (strip_count(gmres) >= PARALLEL_STRIPS)
    for (size_t k = 0; k < gmres->size; k++) x[k] -= v[k];
}

/* The Hessenberg least-squares problem, kept triangular by Givens rotations. */
typedef struct {
    double columns[GMRES_CYCLE][GMRES_CYCLE + 1];
    double cosines[GMRES_CYCLE], sines[GMRES_CYCLE], right_side[GMRES_CYCLE + 1];
} LeastSquares;

static void rotate(const LeastSquares *problem, int j, double *v) {
    const double upper = problem->cosines[j] * v[j] + problem->sines[j] * v[j + 1];
    v[j + 1] = problem->cosines[j] * v[j + 1] - problem->sines[j] * v[j];
    v[j] = upper;
}

/* Takes in column j, and returns the norm of the residual. */
static double triangularize(LeastSquares *problem, int j) {
    double *column = problem->columns[j];
    for (int i = 0; i < j; i++) rotate(problem, i, column);
    const double length = hypot(column[j], column[j + 1]);
    problem->cosines[j] = column[j] / length;
    problem->sines[j] = column[j + 1] / length;
    rotate(problem, j, column);
    rotate(problem, j, problem->right_side);
    return fabs(problem->right_side[j + 1]);
}

static void back_substitute(LeastSquares *problem, int count) {
    for (int j = count - 1; j >= 0; j--) {
        problem->right_side[j] /= problem->columns[j][j];
        for (int i = 0; i < j; i++)
            problem->right_side[i] -= problem->columns[j][i] * problem->right_side[j];
    }
}

/* Fills a column of the Hessenberg matrix for w = (A − I) v_last, and leaves in w a vector from
 * which the basis times `weights` remains to be taken. A second pass mends the orthogonality where
 * the first cancels most of w. The length of what is left comes from Pythagoras. */
static void orthogonalize(const Gmres *gmres, double *w, int count, double *column,
                          double *weights) {
    for (int pass = 0;; pass++) {
        double products[SUMS];
        project(gmres, w, count, products);
        double left = products[count];
        for (int j = 0; j < count; j++) {
            left -= products[j] * products[j];
            column[j] += products[j];
            weights[j] = -products[j];
        }
        column[count] = sqrt(fmax(left, 0));
        if (pass == 1 || left > SAFE_REMAINDER * products[count]) return;
        combine(gmres, w, 1, count, weights, false);
    }
}

int gmres_cycle(const Gmres *gmres, double *b, double norm, double target) {
    LeastSquares problem = {.right_side = {norm}};
    double weights[GMRES_CYCLE] = {0}, length = norm, residual = norm;
    int count = 0;
    for (; count < GMRES_CYCLE && residual > fmax(target, SINGLE_PRECISION_GAIN * norm); count++) {
        combine(gmres, b, 1 / length, count, weights, true);
        gmres->apply(gmres->context, b, b);
        subtract_basis_vector(gmres, b, count);
        double *column = problem.columns[count];
        orthogonalize(gmres, b, count + 1, column, weights);
        length = column[count + 1];
        for (int j = 0; j <= count; j++) weights[j] /= length;
        column[count] += 1;
        residual = triangularize(&problem, count);
    }
    back_substitute(&problem, count);
    combine(gmres, b, 0, count, problem.right_side, false);
    return count;
}
