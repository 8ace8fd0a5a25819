/** How states are tied to one robot. Not API. */
@NullMarked
package merlin4j.executive.internal;

import org.jspecify.annotations.NullMarked;
