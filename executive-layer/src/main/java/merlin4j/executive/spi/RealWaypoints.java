package merlin4j.executive.spi;

import java.util.List;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Condition.Exists;
import merlin4j.pddl.Condition.Forall;
import merlin4j.pddl.Condition.Imply;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.spi.Formulas;
import merlin4j.reactive.Navigator;

/** Keeps the temporary waypoint of a stopped robot out of goals over all waypoints. */
public final class RealWaypoints {
    private RealWaypoints() {}

    /** The condition, with no quantifier ranging over the temporary waypoint. */
    public static Condition only(Condition condition) {
        Condition inner = Formulas.mapParts(condition, RealWaypoints::only);
        List<Condition> real = Formulas.quantified(inner).stream()
                .<Condition>map(variable -> new Not(new Same(variable.name(), Navigator.STOP)))
                .toList();
        if (inner instanceof Forall forall) {
            return new Forall(forall.variables(), new Imply(Condition.all(real), forall.body()));
        }
        return inner instanceof Exists exists
                ? new Exists(exists.variables(), Condition.all(List.of(new And(real), exists.body())))
                : inner;
    }
}
