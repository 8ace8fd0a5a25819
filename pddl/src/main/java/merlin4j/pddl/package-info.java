/** PDDL 2.2 as immutable records, with its reader, writer and plan validator. Names are held in lower case. */
@NullMarked
package merlin4j.pddl;

import org.jspecify.annotations.NullMarked;
