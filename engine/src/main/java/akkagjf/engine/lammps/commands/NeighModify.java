package akkagjf.engine.lammps.commands;

import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** {@code neigh_modify}. Its exclusions matter, and the rest tunes LAMMPS's lists. */
public final class NeighModify {
    private static final Keywords KEYWORDS = new Keywords(
            "delay COUNT, every WHOLE, check FLAG, once FLAG, cluster FLAG, page WHOLE, one WHOLE, binsize NUMBER,"
                    + " include all, exclude none, exclude type|group WORD WORD, exclude molecule/intra|molecule/inter WORD");

    private NeighModify() {}

    static void run(Script script, Args args) {
        args.find(KEYWORDS)
                .refusing("include", "Exclude the other atoms with exclude group.")
                .refusing(
                        "exclude",
                        "Exclude types, groups or molecules. For pairs up to three bonds apart use special_bonds.")
                .keywords(
                        "collection/type collection/interval",
                        _ -> LongStream.range(0, args.whole(1)).forEach(_ -> args.word()));
        for (List<String> given : args.given()) {
            if (given.equals(List.of("exclude", "none"))) {
                script.declared.forget("exclusion"::equals);
            } else if (given.getFirst().equals("exclude")) {
                Line own = args.line.with(Stream.concat(Stream.of(args.line.word(0)), given.stream())
                        .toList());
                script.declared.put("exclusion", own.text(), own);
            }
        }
    }

    /** The ids of the two sets of atoms that an exclusion parts. */
    public static List<BitSet> excluded(SystemView view, Line exclusion) {
        Atoms atoms = view.atoms();
        return Stream.of(exclusion.word(3), exclusion.word(4))
                .map(word -> {
                    if (exclusion.word(2).equals("group")) {
                        return view.script.groups.ids(word, atoms, exclusion.place());
                    }
                    int type = Types.one(view.script, "atom", new Args(exclusion, 1), word);
                    return Groups.idsOf(
                            IntStream.range(0, atoms.count())
                                    .filter(slot -> atoms.particles.type[slot] == type)
                                    .toArray(),
                            atoms);
                })
                .toList();
    }
}
