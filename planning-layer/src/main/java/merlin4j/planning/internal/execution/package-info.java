/** Carries goals out: plans, dispatches, monitors and recovers. Not API. */
@NullMarked
package merlin4j.planning.internal.execution;

import org.jspecify.annotations.NullMarked;
