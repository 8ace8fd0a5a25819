/** The in-memory engine that every store family rests on. Not API. */
@NullMarked
package merlin4j.knowledge.internal;

import org.jspecify.annotations.NullMarked;
