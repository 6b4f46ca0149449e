/* What this process may use: the machine's resources, less any limits that a container or a batch
 * system sets. */
#pragma once

/* In bytes. */
double available_memory(void);

int available_cores(void);
