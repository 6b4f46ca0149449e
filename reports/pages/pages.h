/* The files that cover a whole run. Each takes an Outline as its context. */
#pragma once

#include "reports/outline/outline.h"

FileWriter junit_write, html_write;

extern const char HTML_STYLE[];
