package akkagjf.engine.script;

import akkagjf.engine.failure.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Every command. To add one, write what it does and list it here. */
final class Commands {
    /** They tune LAMMPS's speed, or do nothing. */
    private static final String TUNING =
            "label newton processors partition comm_style balance atom_modify suffix package timer info box kspace_modify";
    /** They write what cannot be given here. */
    private static final String OMITTED = "pair_write bond_write angle_write dihedral_write write_coeff";

    private static final String PARALLEL = "Run the points side by side with gjf sweep.";
    private static final Map<String, String> REFUSED = Map.ofEntries(
            Map.entry(
                    "shell",
                    "A script runs no programs. Do that outside it; folders for its output are made as needed."),
            Map.entry(
                    "python",
                    "A script runs no programs. Compute the value outside it, and give it with --var NAME=VALUE."),
            Map.entry("plugin", "A script runs no programs. Use a table for a potential of your own."),
            Map.entry(
                    "delete_bonds", "Take them out of the data file, or give them a type of the style zero with set."),
            Map.entry("read_dump", "Convert the frame to a data file, and use read_data."),
            Map.entry("rerun", "Analyse the dump with MDAnalysis, or put the computes into the run itself."),
            Map.entry("reset_mol_ids", "Give molecule ids with set."),
            Map.entry("temper", PARALLEL),
            Map.entry("neb", PARALLEL),
            Map.entry("prd", PARALLEL),
            Map.entry("tad", PARALLEL),
            Map.entry("hyper", PARALLEL));

    static final Map<String, BiConsumer<Script, Args>> ALL = new TreeMap<>();

    static {
        add("variable", (script, args) -> script.variables.define(args));
        add("if", Control::branch);
        add("next", Control::next);
        add("jump", Control::jump);
        add(
                "include",
                (script, args) -> script.program.include(
                        script.variables.substituted(args.word(), View.between(script, args.line.place()), true),
                        args.line.place()));
        add("print", Control::print);
        add("log", Control::log);
        add("quit", Control::quit);
        add("clear", Control::clear);
        add("echo min_style dielectric neighbor", Commands::remember);
        add(
                "comm_modify",
                (script, args) -> Optional.of(args.line)
                        .filter(line -> line.words().contains("cutoff"))
                        .ifPresent(script.declared::set));
        add("units", (script, args) -> basic(script, args, "lj|real|metal", "Convert the model to lj, real or metal."));
        add("dimension", (script, args) -> basic(script, args, "[23]", "Use 2 or 3."));
        add(
                "atom_style",
                (script, args) -> basic(
                        script,
                        args,
                        "(atomic|bond|angle|molecular|charge|full)(/kk)?",
                        "Atoms are points. Use atomic, bond, angle, molecular, charge or full, with a type for each mass and size."));
        add("boundary", (script, args) -> Walled.boundary(beforeBox(script, args), args));
        add("run_style", (_, args) -> allow(args, "verlet", "Use verlet. GJF allows a larger step."));
        add(
                "kspace_style",
                (_, args) -> allow(
                        args, "none", "There is no long-range sum. Use coul/debye or coul/dsf, if the model allows."));
        add("lattice", Crystal::define);
        add("region", Zone::define);
        add("create_box", BoxCommands::create);
        add("change_box", BoxCommands::change);
        add("replicate", BoxCommands::replicate);
        add("create_atoms", CreateAtoms::run);
        add("create_bonds", Bonding::create);
        add("molecule", Molecule::define);
        add("read_data", ReadData::run);
        add("read_restart", WriteData::readRestart);
        add("mass", Types::mass);
        add("labelmap", Types::labelmap);
        add("set", SetCommand::run);
        add("delete_atoms", DeleteAtoms::run);
        add("reset_atoms reset_atom_ids", DeleteAtoms::resetIds);
        add("displace_atoms", Displace::run);
        add("group", GroupCommand::run);
        add("velocity", VelocityCommand::run);
        add("pair_style", Pairs::style);
        add("pair_coeff", Pairs::coefficients);
        add("pair_modify", Pairs::modify);
        add("bond_style angle_style dihedral_style improper_style", BondedTerms::style);
        add("bond_coeff angle_coeff dihedral_coeff improper_coeff", BondedTerms::coefficients);
        add("special_bonds", Special::define);
        add("neigh_modify", PairKeys::neighbours);
        add("fix", Fixes::define);
        add("compute", Computes::define);
        add("dump", Dump::define);
        add("unfix uncompute undump", Commands::remove);
        add("fix_modify compute_modify dump_modify thermo_modify", Modify::run);
        add("thermo", ThermoTable::interval);
        add("thermo_style", ThermoTable::style);
        add("restart", Commands::remember);
        add("write_dump", Dump::writeOnce);
        add("write_data", WriteData::data);
        add("write_restart", WriteData::restart);
        add("timestep", Running::timeStep);
        add("reset_timestep", Running::resetStep);
        add("min_modify", Running::modifyMinimiser);
        add("minimize", Running::minimize);
        add("run", Running::run);
        add(TUNING, (_, _) -> {});
        add(
                OMITTED,
                (script, args) -> script.remarks.omit(
                        args.line.place(), "The file of " + args.line.word(0) + " cannot be given, and is left out."));
    }

    private Commands() {}

    static boolean isKnown(String name) {
        return ALL.containsKey(name) || REFUSED.containsKey(name);
    }

    static void run(Script script, Line line) {
        named(line).accept(script, new Args(line, 1));
    }

    static BiConsumer<Script, Args> named(Line line) {
        String name = line.word(0);
        return Optional.ofNullable(ALL.get(name))
                .orElseThrow(() -> new Unsupported(
                        line.place(),
                        "the command " + Words.quoted(name),
                        Optional.ofNullable(REFUSED.get(name))
                                .orElseGet(() -> "The one with the nearest name is "
                                        + Collections.min(
                                                ALL.keySet(),
                                                Comparator.comparing(other -> LevenshteinDistance.getDefaultInstance()
                                                        .apply(StringUtils.left(name, 40), other)))
                                        + ".")));
    }

    private static void add(String names, BiConsumer<Script, Args> command) {
        Stream.of(StringUtils.split(names)).forEach(name -> ALL.put(name, command));
    }

    private static void remember(Script script, Args args) {
        args.word();
        script.declared.set(args.line);
    }

    /** One on which the box depends. */
    private static void basic(Script script, Args args, String known, String nearest) {
        allow(args, known, nearest);
        beforeBox(script, args)
                .declared
                .set(args.line.with(List.of(args.line.word(0), Coefficients.plain(args.line.word(1)))));
        if (args.line.word(0).equals("units")) {
            script.declared.remove("timestep", "");
        }
    }

    private static void allow(Args args, String known, String nearest) {
        if (!args.word().matches(known)) {
            throw new Unsupported(
                    args.line.place(), args.line.word(0) + " " + Words.quoted(args.line.word(1)), nearest);
        }
    }

    private static Script beforeBox(Script script, Args args) {
        if (script.atoms != null) {
            throw args.error("comes after the box is made. Move it up.");
        }
        return script;
    }

    private static void remove(Script script, Args args) {
        String kind = args.line.word(0).substring("un".length());
        String id = args.word();
        if (!script.declared.remove(kind, id)) {
            throw args.error("names " + Words.quoted(id) + ", which is not defined. Remove the line.");
        }
        script.forget(kind, id);
    }
}
