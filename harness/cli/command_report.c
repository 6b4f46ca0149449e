/* dppv report */
#include "harness/cli/command.h"
#include "reports/report.h"

static Status run(Arguments *arguments, bool *passed, Error *error) {
    Results results = {0};
    Status status =
        report_read(arguments->operands.items, arguments->operands.count, &results, error);
    if (!status)
        status = show_results(arguments, argument(arguments, OPTION_OUT, "dppv-report"), &results,
                              passed, error);
    results_release(&results);
    return status;
}

const Command COMMAND_REPORT = {
    "report",
    "RESULTS.json...",
    "write the report again from saved results, merging several",
    "Prints the tables and writes a report to dppv-report, with the verdict of the saved gates.\n"
    "The shares of a sharded run must all be given.\n\n"
    "Example:\n  dppv report share-*/results.json --out merged",
    1,
    ANY_NUMBER,
    REPORTING_OPTIONS,
    run};
