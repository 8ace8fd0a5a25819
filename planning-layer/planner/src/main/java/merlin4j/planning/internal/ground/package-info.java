/** From lifted PDDL to numbered facts and actions. Not API. */
@NullMarked
package merlin4j.planning.internal.ground;

import org.jspecify.annotations.NullMarked;
