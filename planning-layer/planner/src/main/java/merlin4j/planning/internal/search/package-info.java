/** Searches and their heuristics. Not API. */
@NullMarked
package merlin4j.planning.internal.search;

import org.jspecify.annotations.NullMarked;
