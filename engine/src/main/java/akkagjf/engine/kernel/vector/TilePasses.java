package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.form.PairForm;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.kernel.form.TypeConstant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pair sum for any form, in short passes over {@link TileColumns}: constants, separations, factors, sums. In a single
 * loop a tile would be one long chain of dependent operations, of which a processor can overlap too few.
 */
final class TilePasses implements TileLoop {
    private final PairForm form;
    private final TileColumns columns;
    private final TypeLookup[] lookups;
    private final Separations separations;
    private final @Nullable Packing packing;
    private final Rounding rounding;

    TilePasses(PairTerms terms, ClusterBlocks quanta, ClusterBlocks remainders) {
        form = terms.form;
        boolean sized = terms.potentials.isSized();
        columns = new TileColumns(form.constants().size() + (sized ? 1 : 0));
        int sizes = sized ? TileColumns.CONSTANTS + form.constants().size() * TileColumns.STRIDE : 0;
        separations = new Separations(quanta, columns, sizes);
        // Processors with vectors of four lanes have no instruction that packs them.
        packing = form.isDear() && COUNT > Sites.CLUSTER ? new Packing(form, columns) : null;
        rounding = terms.split ? new Rounding.Twice(columns, quanta, remainders) : new Rounding.Once(columns, quanta);
        List<TypeConstant> constants = terms.constants();
        List<TypeLookup> needed = new ArrayList<>();
        // The core may be a multiple of a later column.
        for (int nth = constants.size() - 1; nth >= 0; nth--) {
            TypeConstant constant = constants.get(nth);
            int column = TileColumns.CUTOFF + nth * TileColumns.STRIDE;
            if (constant.isUniform()) {
                Arrays.fill(columns.values, column, column + TileColumns.STRIDE, constant.at(0));
            } else {
                needed.add(TypeLookup.of(constant, terms.types, quanta, columns, column));
            }
        }
        if (sized) {
            needed.add(new MixingLookup(true, (sites, slot) -> sites.halfSize[slot], columns, sizes));
        }
        lookups = needed.toArray(TypeLookup[]::new);
    }

    @Override
    public void prepare(Sites sites) {
        for (TypeLookup lookup : lookups) {
            lookup.prepare(sites);
        }
    }

    @Override
    public boolean add(PairList list, int cluster, int from, int to) {
        columns.begin(to - from);
        for (TypeLookup lookup : lookups) {
            lookup.fill(list.partner, cluster, from);
        }
        boolean suspect = false;
        for (int part = 0; part < Tile.LANES; part += COUNT) {
            suspect |= separations.fill(list, cluster, from, part);
        }
        suspect |= packing == null ? form.evaluate(columns) : packing.evaluate();
        for (int part = 0; part < Tile.LANES; part += COUNT) {
            rounding.add(list.partner, cluster, from, part);
        }
        return suspect;
    }
}
