/* What the fuzz targets share. */
#include "ci/fuzz/common.h"

#include "solver/base/libraries.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer sets the signature */
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    libraries_configure();
    return 0;
}

void fuzz_require(bool holds, const char *claim) {
    if (holds) return;
    fprintf(stderr, "This input breaks a promise: %s\n", claim);
    abort();
}

bool fuzz_accepted(Status status, const Error *error) {
    if (status == STATUS_OK) return true;
    const bool clear =
        status == STATUS_BAD_INPUT && error->status == status && strstr(error->message, FUZZ_PATH);
    if (!clear) fprintf(stderr, "Status %d: %s\n", (int)status, error->message);
    fuzz_require(clear, "a refusal is for bad input, and names the file");
    return false;
}
