/** The evaluator and what rests on it, shared with the layers above. Not API. */
@NullMarked
package merlin4j.pddl.internal;

import org.jspecify.annotations.NullMarked;
