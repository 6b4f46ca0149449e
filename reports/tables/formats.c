#include "reports/tables/formats.h"

const TableFormat TABLE_FORMATS[] = {
    {"CSV", "csv", table_write_csv},
    {"Markdown", "md", table_write_markdown},
    {"LaTeX", "tex", table_write_latex},
    {0},
};
