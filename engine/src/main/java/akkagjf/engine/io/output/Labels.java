package akkagjf.engine.io.output;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;

/** Axis labels in a run's units. */
public record Labels(String units, int dimension) {
    /** The name of a result, which is its path in a summary, with its unit if that is known. */
    public String of(String result) {
        Map<String, UnaryOperator<String>> kinds = new LinkedHashMap<>();
        kinds.put("(averages\\.|rotation\\.)?\\w+_energy|energies\\..*", this::energy);
        kinds.put(
                "(averages\\.|rotation\\.)?temperature.*|(configurational|group_.*)\\.temperature", this::temperature);
        kinds.put("(averages\\.)?pressure.*", this::pressure);
        kinds.put("(averages\\.)?volume", name -> dimension == 2 ? area(name) : labelled(name, "σ³", "Å³", "Å³"));
        kinds.put("(averages\\.)?mass_density|slab\\.(dense|dilute)_mass.*", this::massDensity);
        kinds.put("(averages\\.)?density|slab\\..*", this::density);
        kinds.put("gyration.*_squared|surface\\.area.*", this::area);
        kinds.put("(averages\\.)?length_.|gyration.*|spring_.*|group_.*\\.center_.", this::length);
        kinds.put("group_.*\\.force_.", name -> labelled(name, "ε/σ", "kcal/mol/Å", "eV/Å"));
        kinds.put("diffusion\\..*", this::diffusion);
        kinds.put("drift.*", this::speed);
        kinds.put("surface\\..*", this::tension);
        return kinds.entrySet().stream()
                .filter(kind -> result.matches(kind.getKey()))
                .findFirst()
                .map(kind -> kind.getValue().apply(result))
                .orElse(result);
    }

    public String time(String name) {
        return labelled(name, "τ", "fs", "ps");
    }

    public String length(String name) {
        return labelled(name, "σ", "Å", "Å");
    }

    public String area(String name) {
        return labelled(name, "σ²", "Å²", "Å²");
    }

    public String speed(String name) {
        return labelled(name, "σ/τ", "Å/fs", "Å/ps");
    }

    public String speedSquared(String name) {
        return labelled(name, "σ²/τ²", "Å²/fs²", "Å²/ps²");
    }

    public String diffusion(String name) {
        return labelled(name, "σ²/τ", "Å²/fs", "Å²/ps");
    }

    public String energy(String name) {
        return labelled(name, "ε", "kcal/mol", "eV");
    }

    public String temperature(String name) {
        return labelled(name, "ε/k", "K", "K");
    }

    public String pressure(String name) {
        return dimension == 2 ? labelled(name, "ε/σ²", "atm·Å", "bar·Å") : labelled(name, "ε/σ³", "atm", "bar");
    }

    public String tension(String name) {
        return labelled(name, dimension == 2 ? "ε/σ" : "ε/σ²", "mN/m", "mN/m");
    }

    public String massDensity(String name) {
        return labelled(name, dimension == 2 ? "m/σ²" : "m/σ³", "g/cm³", "g/cm³");
    }

    public String density(String name) {
        return dimension == 2 ? labelled(name, "1/σ²", "1/Å²", "1/Å²") : labelled(name, "1/σ³", "1/Å³", "1/Å³");
    }

    private String labelled(String name, String lj, String real, String metal) {
        return switch (units) {
            case "lj" -> name + " (" + lj + ")";
            case "real" -> name + " (" + real + ")";
            case "metal" -> name + " (" + metal + ")";
            case "si" -> name + " (" + spelt(lj, "m", "s", "kg", "J") + ")";
            case "cgs" -> name + " (" + spelt(lj, "cm", "s", "g", "erg") + ")";
            case "micro" -> name + " (" + spelt(lj, "µm", "µs", "pg", "fJ") + ")";
            case "nano" -> name + " (" + spelt(lj, "nm", "ns", "ag", "zJ") + ")";
            default -> name;
        };
    }

    /** A reduced unit in a coherent system. */
    private static String spelt(String lj, String length, String time, String mass, String energy) {
        return switch (lj) {
            case "ε/k" -> "K";
            default ->
                StringUtils.replaceEach(
                        lj, new String[] {"σ", "τ", "m", "ε"}, new String[] {length, time, mass, energy});
        };
    }
}
