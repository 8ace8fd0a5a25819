/** The published experiments, repeated. Not API. */
@NullMarked
package merlin4j.app.experiment;

import org.jspecify.annotations.NullMarked;
