/** Benchmarks, each run by the benchmark script. */
@NullMarked
package merlin4j.tests.bench;

import org.jspecify.annotations.NullMarked;
