/** The task that searches work on, its states and its schedules. Not API. */
@NullMarked
package merlin4j.planning.internal.task;

import org.jspecify.annotations.NullMarked;
