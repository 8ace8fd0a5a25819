/** Tests of mission files, for calling from a test framework. */
@NullMarked
package merlin4j.simulator;

import org.jspecify.annotations.NullMarked;
