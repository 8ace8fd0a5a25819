package merlin4j.pddl;

import merlin4j.input.spi.Quantities;

/** A fact that becomes true or false by itself, {@code time} seconds after the start. */
public record TimedLiteral(double time, Atom atom, boolean holds) {
    /** The addition or deletion that it makes. */
    public Effect effect() {
        return holds ? new Effect.Add(atom) : new Effect.Delete(atom);
    }

    @Override
    public String toString() {
        return "(at " + Quantities.format(time) + " " + effect() + ")";
    }
}
