package akkagjf.engine.input.groups;

import akkagjf.engine.core.geometry.Solid;
import akkagjf.engine.core.geometry.Solids;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.input.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import java.util.List;

/** Reads the regions of groups and builders. */
public final class Regions {
    public static final List<String> KEYS = Declaration.paths(Solids.RegionSpec.class);

    private Regions() {}

    /** The solid of a key, or all of space if the key is absent. */
    public static Solid read(Section parent, String key, Box box) {
        return parent.has(key)
                ? Specs.make(parent.section(key), Solids.RegionSpec.class, spec -> Solids.region(spec, box))
                : Solid.EVERYWHERE;
    }
}
