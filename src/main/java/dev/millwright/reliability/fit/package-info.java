/**
 * Learns lives from records: maximum likelihood under censoring and truncation, with the Kaplan-Meier estimate to check
 * it against. It also fits the failure rate of repairable machines, and how well their services worked.
 */
@NullMarked
package dev.millwright.reliability.fit;

import org.jspecify.annotations.NullMarked;
