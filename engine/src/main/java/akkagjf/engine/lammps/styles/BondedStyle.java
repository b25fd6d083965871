package akkagjf.engine.lammps.styles;

import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A style of LAMMPS for bonds, angles, dihedrals or impropers. To add one, give it a row.
 *
 * @param columns those of its coefficients. One that is called zero must be so, and one that is called unused may be anything
 * @param engine the style here, or a formula
 */
public record BondedStyle(String kind, String name, String columns, String engine) {
    public static final List<BondedStyle> ALL = Stream.concat(
                    Stream.of(
                            new BondedStyle("bond", "harmonic", "k r0", "harmonic"),
                            new BondedStyle("bond", "fene", "k r0 epsilon sigma", "fene"),
                            new BondedStyle("bond", "fene/expand", "k r0 epsilon sigma delta", "fene-expand"),
                            new BondedStyle("bond", "morse", "d0 alpha r0", "morse"),
                            new BondedStyle(
                                    "bond",
                                    "class2",
                                    "r0 k2 k3 k4",
                                    "k2 * (r - r0)^2 + k3 * (r - r0)^3 + k4 * (r - r0)^4"),
                            new BondedStyle(
                                    "bond",
                                    "nonlinear",
                                    "epsilon r0 lamda",
                                    "epsilon * (r - r0)^2 / (lamda^2 - (r - r0)^2)"),
                            new BondedStyle(
                                    "bond", "harmonic/shift", "umin r0 rc", "umin * ((r - r0)^2 / (rc - r0)^2 - 1)"),
                            new BondedStyle("angle", "harmonic", "k theta0", "harmonic"),
                            new BondedStyle("angle", "charmm", "k theta0 zero unused", "harmonic"),
                            new BondedStyle("angle", "cosine", "k", "cosine"),
                            new BondedStyle("angle", "cosine/squared", "k theta0", "cosine-squared"),
                            new BondedStyle("angle", "cosine/delta", "k theta0", "cosine-delta"),
                            new BondedStyle("angle", "cosine/shift", "umin theta0", "cosine-shift"),
                            new BondedStyle(
                                    "angle",
                                    "fourier",
                                    "k c0 c1 c2",
                                    "k * (c0 + c1 * cos(theta) + c2 * cos(2 * theta))"),
                            new BondedStyle(
                                    "angle",
                                    "quartic",
                                    "theta0 k2 k3 k4",
                                    "k2 * (theta - theta0 * pi / 180)^2 + k3 * (theta - theta0 * pi / 180)^3 + k4 * (theta - theta0 * pi / 180)^4"),
                            new BondedStyle("dihedral", "harmonic", "k d n", "harmonic"),
                            new BondedStyle(
                                    "dihedral", "charmm", "k n d zero", "k * (1 + cos(n * phi - d * pi / 180))"),
                            new BondedStyle("dihedral", "opls", "k1 k2 k3 k4", "opls"),
                            new BondedStyle("dihedral", "multi/harmonic", "a1 a2 a3 a4 a5", "multi-harmonic"),
                            new BondedStyle("improper", "harmonic", "k chi0", "harmonic"),
                            new BondedStyle("improper", "cvff", "k d n", "k * (1 + d * cos(n * phi))")),
                    SystemSummary.TERMS.stream()
                            .flatMap(kind -> Stream.of(
                                            new BondedStyle(kind, "table", "", "table"),
                                            new BondedStyle(kind, "zero", "", "none"))
                                    .filter(style -> !kind.equals("improper") || style.name.equals("zero"))))
            .toList();

    static BondedStyle named(Args args, String kind, String name) {
        Vocabulary.note(
                kind + "_style",
                ALL.stream()
                        .filter(style -> style.kind.equals(kind))
                        .map(BondedStyle::name)
                        .toList(),
                name);
        return ALL.stream()
                .filter(style -> style.kind.equals(kind) && style.name.equals(Coefficients.plain(name)))
                .findFirst()
                .orElseThrow(() -> LammpsNames.refusal(
                        args.line.place(),
                        kind + "_style",
                        name,
                        "the " + kind + " style",
                        "Choose from "
                                + ALL.stream()
                                        .filter(style -> style.kind.equals(kind))
                                        .map(BondedStyle::name)
                                        .collect(Collectors.joining(", "))
                                + "."));
    }

    Coefficients read(Args args) {
        Coefficients own = new Coefficients(
                args.line,
                Coefficients.read(args, columns),
                name.equals("table") ? List.of(args.word(), args.word()) : List.of());
        if (own.values().containsKey("zero") && own.first("zero") != 0) {
            throw args.unsupported(
                    "a term between the two outer atoms",
                    "Set that coefficient to zero, and use a bond or special_bonds for it.");
        } else if (name.equals("zero")) {
            // It takes any coefficients, so that a data file of another style can be read.
            args.rest();
        }
        args.end();
        return own;
    }
}
