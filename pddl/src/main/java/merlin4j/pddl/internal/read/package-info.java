/** The parts of the PDDL reader. Not API. */
@NullMarked
package merlin4j.pddl.internal.read;

import org.jspecify.annotations.NullMarked;
