/** Makes a plan better within a budget of work. Not API. */
@NullMarked
package merlin4j.planning.internal.improve;

import org.jspecify.annotations.NullMarked;
