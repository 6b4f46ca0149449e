# Fails on an include that runs against the layers:
#   solver        includes only itself, and its core neither iterative/ nor transport/
#   manufactured  itself and solver
#   reports       itself and the error type
#   harness       any of them
# Tests may also include ci/testing, and a solver test any part of the solver.

function fault(file, header,    layer, target, is_test) {
    layer = substr(file, 1, index(file, "/") - 1)
    target = substr(header, 1, index(header, "/") - 1)
    is_test = file ~ /\/tests\//
    if (header ~ /(^|\/)\.\.?\// || target !~ /^(solver|manufactured|reports|harness|ci)$/)
        return "name it from the project's root"
    if (header ~ /^ci\/|\/tests\// && !is_test) return "only tests may include test code"
    if (header ~ /^ci\/testing\//) return ""
    if (target != layer && layer != "harness" && !(layer == "manufactured" && target == "solver") &&
        !(layer == "reports" && header == "solver/base/error.h"))
        return layer "/ may not depend on it"
    if (layer == "solver" && !is_test && file !~ /^solver\/(iterative|transport)\// &&
        header ~ /^solver\/(iterative|transport)\// &&
        !(file == "solver/flow/linear.c" && header ~ /^solver\/iterative\//))
        return "the solver's core may not depend on it"
    return ""
}

/^[ \t]*#[ \t]*include[ \t]*("|<(solver|manufactured|reports|harness|ci)\/)/ {
    split($0, parts, /["<>]/)
    cause = fault(FILENAME, parts[2])
    if (cause != "") {
        print FILENAME ":" FNR ": includes " parts[2] ": " cause
        failed = 1
    }
}

END { exit failed }
