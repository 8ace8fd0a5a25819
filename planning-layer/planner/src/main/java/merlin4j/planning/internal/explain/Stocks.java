package merlin4j.planning.internal.explain;

import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Threshold;
import merlin4j.planning.internal.search.LandmarkCut;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.task.Task;
import merlin4j.planning.internal.task.WorldState;

/** Proves that a number that only ever falls would have to fall further than the conditions on it allow. */
final class Stocks {
    private static final double SLACK = 1e-6;

    private final Task task;
    private final double[] initial;

    private Stocks(Task task) {
        this.task = task;
        initial = new WorldState(task).values;
    }

    static boolean runOut(RelaxedGraph graph, long work, Budget budget) {
        Stocks stocks = new Stocks(graph.task);
        long until = budget.spent() + work;
        for (int variable : graph.task.stateVariables) {
            for (int sign : new int[] {1, -1}) {
                budget.spend(10L * graph.task.operators.length);
                double[] prices = stocks.prices(variable, sign);
                double room = prices.length == 0 ? Double.NaN : stocks.room(variable, sign, prices);
                if (budget.spent() > until) {
                    return false;
                } else if (Double.isFinite(room)
                        && LandmarkCut.of(graph, prices, until - budget.spent(), budget) > room) {
                    return true;
                }
            }
        }
        return false;
    }

    /** What each operator takes; none if one may give. With {@code sign} -1, rising to a limit counts as falling. */
    private double[] prices(int variable, int sign) {
        double[] prices = new double[task.operators.length];
        for (int operator = 0; operator < prices.length; operator++) {
            for (Consequence effect : task.operators[operator].consequences()) {
                for (NumberChange change : effect.changes()) {
                    if (change.variable() == variable
                            && (!(sign * change.step() <= 0) || effect.condition().length > 0)) {
                        return new double[0];
                    }
                    prices[operator] -= change.variable() == variable ? sign * change.step() : 0;
                }
            }
        }
        return prices;
    }

    /** The most that a plan can take: the last step to take any must find enough, and so must the goal. */
    private double room(int variable, int sign, double[] prices) {
        double most = 0;
        for (int operator = 0; operator < prices.length; operator++) {
            if (prices[operator] > 0) {
                most = Math.max(
                        most, spare(task.operators[operator].precondition(), variable, sign) + prices[operator]);
            }
        }
        return Math.min(most, spare(task.goal, variable, sign));
    }

    /** How much may have been taken for the literals still to hold. */
    private double spare(int[] literals, int variable, int sign) {
        double spare = Double.POSITIVE_INFINITY;
        for (int literal : literals) {
            Threshold limit =
                    literal >> 1 < task.firstThreshold ? null : task.thresholds[(literal >> 1) - task.firstThreshold];
            if (limit != null && limit.variables().length == 1 && sign * limit.pull(variable) > 0) {
                boolean strict = limit.relation().test(0, 0) != limit.positive();
                double gap = sign
                        * limit.difference().value(initial, 0)
                        / limit.difference().slope(variable);
                spare = Math.min(spare, gap + (strict ? -SLACK : SLACK));
            }
        }
        return spare;
    }
}
