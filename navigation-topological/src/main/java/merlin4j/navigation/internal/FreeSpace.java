package merlin4j.navigation.internal;

import java.util.BitSet;
import java.util.Optional;
import merlin4j.navigation.OccupancyMap;
import merlin4j.reactive.Pose;

/** The cells on which the robot's centre may stand, cropped to the part of the map that has any. */
final class FreeSpace {
    /** Cells are numbered row by row, with a closed border so that neighbours need no bounds check. */
    final int width;

    final int size;
    private final OccupancyMap map;
    private final BitSet open = new BitSet();
    private final int left;
    private final int bottom;

    FreeSpace(OccupancyMap map, double radius) {
        this.map = map;
        int minColumn = map.width();
        int minRow = map.height();
        int maxColumn = 0;
        int maxRow = 0;
        for (int row = 0; row < map.height(); row++) {
            for (int column = 0; column < map.width(); column++) {
                if (map.cell(column, row) == OccupancyMap.Cell.FREE) {
                    minColumn = Math.min(minColumn, column);
                    maxColumn = Math.max(maxColumn, column);
                    minRow = Math.min(minRow, row);
                    maxRow = row;
                }
            }
        }
        left = minColumn - 1;
        bottom = minRow - 1;
        width = Math.max(maxColumn - minColumn, 0) + 3;
        size = width * (Math.max(maxRow - minRow, 0) + 3);
        for (int cell = 0; cell < size; cell++) {
            open.set(cell, map.cell(left + cell % width, bottom + cell / width) == OccupancyMap.Cell.FREE);
        }
        inflate(radius / map.resolution() + 0.5);
    }

    /** Closes a disc around every obstacle cell that borders on free space. */
    private void inflate(double reach) {
        BitSet rim = new BitSet();
        open.stream().forEach(cell -> {
            for (int neighbour : new int[] {cell - 1, cell + 1, cell - width, cell + width}) {
                rim.set(neighbour, !open.get(neighbour));
            }
        });
        int rows = (int) Math.min(reach, (double) size / width);
        rim.stream().forEach(cell -> {
            for (int dy = -rows; dy <= rows; dy++) {
                int row = cell / width + dy;
                int half = (int) Math.min(width, Math.ceil(Math.sqrt(reach * reach - (double) dy * dy) - 1e-9) - 1);
                if (row >= 0 && half >= 0) {
                    open.clear(
                            row * width + Math.max(0, cell % width - half),
                            row * width + Math.min(width, cell % width + half + 1));
                }
            }
        });
    }

    boolean isOpen(int cell) {
        return open.get(cell);
    }

    private boolean isOpen(int column, int row) {
        return column >= 0 && row >= 0 && column < width && row < size / width && open.get(row * width + column);
    }

    Pose toGrid(Pose world) {
        Pose grid = map.toGrid(world);
        return new Pose(grid.x() - left, grid.y() - bottom, 0);
    }

    Pose toWorld(Pose grid) {
        return map.toWorld(new Pose(grid.x() + left, grid.y() + bottom, 0));
    }

    Pose centre(int cell) {
        return new Pose(cell % width + 0.5, Math.floorDiv(cell, width) + 0.5, 0);
    }

    int cellOf(Pose grid) {
        return ((int) grid.y()) * width + (int) grid.x();
    }

    /** The point itself if the robot fits there; else the nearest cell where it does, within {@code metres}. */
    Optional<Pose> nearestOpen(Pose grid, double metres) {
        int column = (int) Math.floor(grid.x());
        int row = (int) Math.floor(grid.y());
        if (isOpen(column, row)) {
            return Optional.of(grid);
        }
        if (map.cell(column + left, row + bottom) != OccupancyMap.Cell.FREE) {
            return Optional.empty();
        }
        double least = Math.max(metres / map.resolution(), 1.5);
        int reach = (int) Math.min(Math.ceil(least), 1000);
        Pose best = null;
        for (int y = row - reach; y <= row + reach; y++) {
            for (int x = column - reach; x <= column + reach; x++) {
                Pose candidate = new Pose(x + 0.5, y + 0.5, 0);
                if (isOpen(x, y) && candidate.distanceTo(grid) < least) {
                    least = candidate.distanceTo(grid);
                    best = candidate;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Whether every cell that the straight line crosses is open. */
    boolean isClear(Pose from, Pose to) {
        int column = (int) from.x();
        int row = (int) from.y();
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double nextColumnAt = dx == 0 ? Double.POSITIVE_INFINITY : (column + (dx > 0 ? 1 : 0) - from.x()) / dx;
        double nextRowAt = dy == 0 ? Double.POSITIVE_INFINITY : (row + (dy > 0 ? 1 : 0) - from.y()) / dy;
        while (isOpen(column, row)) {
            if (Math.min(nextColumnAt, nextRowAt) >= 1) {
                return true;
            } else if (nextColumnAt < nextRowAt) {
                column += dx > 0 ? 1 : -1;
                nextColumnAt += 1 / Math.abs(dx);
            } else {
                row += dy > 0 ? 1 : -1;
                nextRowAt += 1 / Math.abs(dy);
            }
        }
        return false;
    }
}
