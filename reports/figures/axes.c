#include "reports/figures/axes.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_TICKS = 7 };

double round_step(double length, int most) {
    const double power = pow(10, floor(log10(length / most))), least = length / most / power;
    return power * (least <= 1 ? 1 : least <= 2 ? 2 : least <= 5 ? 5 : 10);
}

static bool within(int digit, int exponent, double low, double high) {
    return log10(digit) + exponent >= low && log10(digit) + exponent <= high;
}

static void write_log_tick(FILE *script, int digit, int exponent, bool labelled) {
    fputc('\'', script);
    if (labelled && digit > 1) fprintf(script, "%d×", digit);
    if (labelled) fprintf(script, "10^{%s%d}", exponent < 0 ? "−" : "", abs(exponent));
    fprintf(script, "' %de%d %d", digit, exponent, !labelled);
}

/* Powers of ten are labelled, and 2 and 5 times them too where fewer than two are in range. */
static int write_log_ticks(FILE *script, char name, double low, double high) {
    const bool multiples = floor(high) <= ceil(low);
    const int stride = (int)ceil((high - low) / MOST_TICKS);
    const char *separator = "";
    fprintf(script, "set logscale %c\nset %ctics (", name, name);
    for (int exponent = (int)floor(low); exponent <= (int)ceil(high); exponent++)
        for (int digit = 1; digit < (stride > 1 ? 2 : 10); digit++) {
            if (!within(digit, exponent, low, high)) continue;
            fputs(separator, script);
            separator = digit == 9 || stride > 1 ? ", \\\n    " : ", ";
            write_log_tick(script, digit, exponent,
                           digit == 1 ? exponent % stride == 0 : multiples && 10 % digit == 0);
        }
    fputs(")\n", script);
    return (multiples ? 6 : 4) + (low < -9);
}

static int write_linear_ticks(FILE *script, char name, Axis axis, double low, double high) {
    const double size = fmax(fabs(low), fabs(high));
    const bool exponents = size < 1e-3 || size >= 1e6;
    const double step = fmax(
        round_step(high - low, exponents && name == 'x' ? 3 : MOST_TICKS + axis.whole), axis.whole);
    const int last_place = (int)floor(log10(step) + 1e-9), first_place = (int)floor(log10(size));
    const int decimals = last_place < 0 ? -last_place : 0;
    const int digits = first_place > last_place ? first_place - last_place + 1 : 1;
    fprintf(script, "set %ctics %g\nset format %c '%%.%d%c'\n", name, step, name,
            exponents ? digits : decimals, exponents ? 'h' : 'f');
    if (exponents) return digits + 6 + (low < 0);
    return (first_place > 0 ? first_place : 0) + 1 + (decimals ? decimals + 1 : 0) + (low < 0);
}

int axis_write(FILE *script, char name, Axis axis, double low, double high) {
    fprintf(script, "set %crange [%.12g:%.12g]\n", name, axis.log ? pow(10, low) : low,
            axis.log ? pow(10, high) : high);
    return axis.log ? write_log_ticks(script, name, low, high)
                    : write_linear_ticks(script, name, axis, low, high);
}
