/** Loads mission files and builds the robots that run them. Not API. */
@NullMarked
package merlin4j.app.scenario;

import org.jspecify.annotations.NullMarked;
