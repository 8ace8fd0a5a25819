package merlin4j.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The assignment problem, by shortest augmenting paths. */
final class Assignments {
    private Assignments() {}

    /** The least sum of entries of a square table that takes one from each row and each column. */
    static double cheapest(double[][] costs) {
        int size = costs.length;
        int[] rowOf = new int[size];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < size; row++) {
            // Bellman and Ford's relaxation: reaching a column frees its row to take another.
            double[] extra = costs[row].clone();
            int[] via = new int[size];
            Arrays.fill(via, -1);
            boolean shorter = true;
            while (shorter) {
                shorter = false;
                for (int taken = 0; taken < size; taken++) {
                    for (int other = 0; other < size && rowOf[taken] >= 0; other++) {
                        double cost = extra[taken] - costs[rowOf[taken]][taken] + costs[rowOf[taken]][other];
                        if (cost < extra[other] - 1e-6) {
                            extra[other] = cost;
                            via[other] = taken;
                            shorter = true;
                        }
                    }
                }
            }
            int column = IntStream.range(0, size)
                    .filter(free -> rowOf[free] < 0)
                    .boxed()
                    .min(Comparator.comparingDouble(free -> extra[free]))
                    .orElseThrow();
            for (; via[column] >= 0; column = via[column]) {
                rowOf[column] = rowOf[via[column]];
            }
            rowOf[column] = row;
        }
        return IntStream.range(0, size)
                .mapToDouble(column -> costs[rowOf[column]][column])
                .sum();
    }
}
