package merlin4j.simulator.spi.experiment;

import java.util.List;
import merlin4j.simulator.spi.experiment.MissionExperiment.Row;

/** What an experiment tells of each case. All runs count, those that abort too. */
public enum Measure {
    SUCCESS("success, %"),
    TIME("time, s"),
    DISTANCE("distance, m"),
    REPLANS("replans"),
    MISSED("missed duties");

    private final String title;

    Measure(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public Estimate of(List<Row> rows) {
        return switch (this) {
            case SUCCESS ->
                Estimate.ofRate(
                        (int) rows.stream()
                                .filter(row -> row.outcome().succeeded())
                                .count(),
                        rows.size());
            case TIME -> Estimate.ofMean(Sample.of(rows, Row::seconds));
            case DISTANCE -> Estimate.ofMean(Sample.of(rows, Row::metres));
            case REPLANS -> Estimate.ofMean(Sample.of(rows, Row::replans));
            case MISSED -> Estimate.ofMean(Sample.of(rows, Row::missed));
        };
    }
}
