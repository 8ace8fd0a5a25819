/** Dispatches plans, watches over them, and replans. Not API. */
@NullMarked
package merlin4j.planning.execution.internal;

import org.jspecify.annotations.NullMarked;
