/* The files in which each table is saved. */
#pragma once

#include "reports/tables/table.h"

typedef struct {
    const char *name, *extension;
    TableWriter *write;
} TableFormat;

/* Up to a row without a name. */
extern const TableFormat TABLE_FORMATS[];
