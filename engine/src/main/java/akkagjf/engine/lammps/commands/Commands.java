package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.fixes.AdaptFix;
import akkagjf.engine.lammps.fixes.Fixes;
import akkagjf.engine.lammps.output.Dump;
import akkagjf.engine.lammps.output.PairWrite;
import akkagjf.engine.lammps.output.Restarts;
import akkagjf.engine.lammps.output.ThermoTable;
import akkagjf.engine.lammps.output.WriteData;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.ScriptLattice;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.lammps.styles.BondedCommands;
import akkagjf.engine.lammps.styles.Kspace;
import akkagjf.engine.lammps.styles.PairCommands;
import akkagjf.engine.lammps.styles.SpecialBonds;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Every command. To add one, write what it does and list it here. */
public final class Commands {

    /** They write what cannot be given here. */
    private static final String OMITTED = "bond_write angle_write dihedral_write write_coeff info";

    static final String PARALLEL = "Run the points side by side with gjf sweep.";
    private static final Map<String, String> REFUSED = Map.ofEntries(
            Map.entry(
                    "python",
                    "A script runs no programs. Compute the value outside it, and give it with --var NAME=VALUE."),
            Map.entry("plugin", "A script runs no programs. Use a table for a potential of your own."),
            Map.entry(
                    "delete_bonds", "Take them out of the data file, or give them a type of the style zero with set."),
            Map.entry("read_dump", "Convert the frame to a data file, and use read_data."),
            Map.entry("rerun", "Analyse the dump with MDAnalysis, or put the computes into the run itself."),
            Map.entry("reset_mol_ids", "Give molecule ids with set."),
            Map.entry("temper/npt", "Use temper. With a barostat it takes the volumes into account."),
            Map.entry("neb", PARALLEL),
            Map.entry("prd", PARALLEL),
            Map.entry("tad", PARALLEL),
            Map.entry("hyper", PARALLEL));

    public static final Map<String, BiConsumer<Script, Args>> ALL = new TreeMap<>();

    static {
        add("variable", (script, args) -> script.variables.define(args));
        add("if", ControlCommands::branch);
        add("next", ControlCommands::next);
        add("jump", ControlCommands::jump);
        add(
                "include",
                (script, args) -> script.program.include(
                        script.variables.substituted(args.word(), SystemView.between(script, args.line.place()), true),
                        args.line.place()));
        add("print", ControlCommands::print);
        add("log", ControlCommands::log);
        add("quit", ControlCommands::quit);
        add("clear", ControlCommands::clear);
        add("label", (_, args) -> args.word());
        add("echo", remembered(args -> args.choice("none screen log both")));
        add(
                "min_style",
                remembered(args -> args.refusing("spin(/cg|/lbfgs)?", "Atoms have no spins. Use cg.")
                        .choice("cg hftn sd quickmin fire")));
        add("dielectric", remembered(Args::positive));
        add("neighbor", TuningCommands::neighbor);
        add("comm_modify", TuningCommands::commModify);
        add("comm_style", (_, args) -> args.choice("brick tiled"));
        add("newton", TuningCommands::newton);
        add("processors", TuningCommands::processors);
        add("partition", TuningCommands::partition);
        add("balance", TuningCommands::balance);
        add("atom_modify", TuningCommands::atomModify);
        add("suffix", TuningCommands::suffix);
        add("timer", TuningCommands::timer);
        add("package box", TuningCommands::ofWhatIsAbsent);
        add(
                "units",
                (script, args) -> basic(
                        script,
                        args,
                        "lj real metal si cgs micro nano",
                        "Convert the model to other units, such as real or metal."));
        add("shell", ShellCommand::run);
        add("pair_write", PairWrite::run);
        add("dimension", (script, args) -> basic(script, args, "2 3", "Use 2 or 3."));
        add("atom_style", Commands::atomStyle);
        add("boundary", (script, args) -> Boundaries.boundary(beforeBox(script, args), args));
        add("run_style", (_, args) -> allow(args, "verlet", "Use verlet. GJF allows a larger step."));
        add("kspace_style", Kspace::style);
        add("kspace_modify", Kspace::modify);
        add("lattice", ScriptLattice::define);
        add("region", Region::define);
        add("create_box", BoxCommands::create);
        add("change_box", ChangeBox::run);
        add("replicate", BoxCommands::replicate);
        add("create_atoms", CreateAtoms::run);
        add("create_bonds", CreateBonds::create);
        add("molecule", Molecule::define);
        add("read_data", ReadData::run);
        add("read_restart", Restarts::read);
        add("mass", Types::mass);
        add("labelmap", Types::labelmap);
        add("set", SetCommand::run);
        add("delete_atoms", DeleteAtoms::run);
        add("reset_atoms reset_atom_ids", DeleteAtoms::resetIds);
        add("displace_atoms", DisplaceAtoms::run);
        add("group", GroupCommand::run);
        add("velocity", VelocityCommand::run);
        add("pair_style", PairCommands::style);
        add("pair_coeff", unlessAdapted(PairCommands::coefficients));
        add("pair_modify", PairCommands::modify);
        add("bond_style angle_style dihedral_style improper_style", BondedCommands::style);
        add("bond_coeff angle_coeff dihedral_coeff improper_coeff", unlessAdapted(BondedCommands::coefficients));
        add("special_bonds", SpecialBonds::define);
        add("neigh_modify", NeighModify::run);
        add("fix", Fixes::define);
        add("compute", Computes::define);
        add("dump", Dump::define);
        add("unfix uncompute undump", Commands::remove);
        add("fix_modify compute_modify dump_modify thermo_modify", ModifyCommands::run);
        add("thermo", ThermoTable::interval);
        add("thermo_style", ThermoTable::style);
        add("restart", Restarts::define);
        add("write_dump", Dump::writeOnce);
        add("write_data", WriteData::data);
        add("write_restart", Restarts::write);
        add("timestep", RunCommands::timeStep);
        add("reset_timestep", RunCommands::resetStep);
        add("min_modify", RunCommands::modifyMinimiser);
        add("minimize", RunCommands::minimize);
        add("run", RunCommands::run);
        add("temper", Temper::run);
        add(OMITTED, (script, args) -> {
            args.rest();
            script.log.omit(
                    args.line.place(), "The output of " + args.line.word(0) + " cannot be given, and is left out.");
        });
    }

    private Commands() {}

    public static boolean isKnown(String name) {
        return ALL.containsKey(name) || LammpsNames.has("command", name);
    }

    public static void run(Script script, Line line) {
        Args args = new Args(line, 1);
        Vocabulary.note("command", ALL.keySet(), line.word(0));
        if (line.word(0).matches("fix|dump")) {
            script.folders.directories.pin(line.place());
        }
        named(line).accept(script, args);
        args.end();
    }

    public static BiConsumer<Script, Args> named(Line line) {
        String name = line.word(0);
        return Optional.ofNullable(ALL.get(name))
                .orElseThrow(() -> LammpsNames.refusal(
                        line.place(),
                        "command",
                        name,
                        "the command",
                        REFUSED.getOrDefault(name, "The manual's page on LAMMPS lists the commands that are."),
                        ALL.keySet()));
    }

    private static void add(String names, BiConsumer<Script, Args> command) {
        Stream.of(StringUtils.split(names)).forEach(name -> ALL.put(name, command));
    }

    /** A command that is looked up when it matters, once a reader has checked it. */
    private static BiConsumer<Script, Args> remembered(Consumer<Args> reader) {
        return (script, args) -> {
            reader.accept(args);
            script.declared.set(args.line);
        };
    }

    private static BiConsumer<Script, Args> unlessAdapted(BiConsumer<Script, Args> coefficients) {
        return (script, args) -> {
            if (!AdaptFix.restores(script, args)) {
                coefficients.accept(script, args);
            }
        };
    }

    /** One on which the box depends. */
    private static void basic(Script script, Args args, String known, String nearest) {
        allow(args, known, nearest);
        beforeBox(script, args)
                .declared
                .set(args.line.with(List.of(args.line.word(0), LammpsStyle.plain(args.line.word(1)))));
        if (args.line.word(0).equals("units")) {
            script.declared.remove("timestep", "");
        }
    }

    /** The flag after sphere says whether diameters may change, which needs no notice here. */
    private static void atomStyle(Script script, Args args) {
        List<String> words =
                new ArrayList<>(args.take("hybrid") ? List.of("atom_style", "hybrid") : List.of("atom_style"));
        do {
            words.add(LammpsStyle.plain(args.peek()));
            allow(args, "atomic bond angle molecular charge full sphere dipole", "Use " + AtomStyle.CHOICE + ".");
            if (words.getLast().equals("sphere") && args.hasNumber()) {
                args.flag();
            }
        } while (words.contains("hybrid") && args.has());
        beforeBox(script, args).declared.set(args.line.with(words));
    }

    private static void allow(Args args, String known, String nearest) {
        String command = args.line.word(0);
        String style = LammpsStyle.plain(args.word());
        List<String> options = List.of(StringUtils.split(known));
        Vocabulary.note(args.line, options, style);
        if (!options.contains(style)) {
            throw command.endsWith("_style")
                    ? LammpsNames.refusal(args.line.place(), command, style, command, nearest)
                    : new UnsupportedException(args.line.place(), command + " " + Words.quoted(style), nearest);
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
