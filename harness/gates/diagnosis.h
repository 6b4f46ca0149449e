/* Likely causes of failed gates, from the symptom and the quantity. */
#pragma once

#include <stdbool.h>

/* How an error behaved on its finest levels above the floor. */
typedef struct {
    double expected_order;
    double rate, previous_rate; /* the latter is NaN with only two levels */
    double relative_error;      /* to the exact field's norm, or failing that the first error */
    bool in_time;               /* the time step was refined, not the mesh */
} Symptoms;

/* A sentence, without its full stop, on why the rate fell short. */
const char *diagnose_rate(const Symptoms *symptoms);

/* The terms that bear most on a quantity, as a sentence to append; "" if it is not one of ours. */
const char *diagnose_quantity(const char *quantity);
