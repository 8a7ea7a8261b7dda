/* An experiment's findings on standard output. */
#pragma once

#include "analysis/experiments/findings.h"

void ds_print_findings(const DsFindings *findings);
void ds_print_findings_json(const DsFindings *findings);
