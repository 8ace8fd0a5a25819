/** Planning for one traveller in a large building: which errands, in which order, and only then the travel. */
@NullMarked
package merlin4j.planning.internal.errands;

import org.jspecify.annotations.NullMarked;
