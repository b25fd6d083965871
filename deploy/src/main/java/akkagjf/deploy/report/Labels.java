package akkagjf.deploy.report;

import tools.jackson.databind.JsonNode;

/** Axis labels in a run's units. */
record Labels(String units, int dimension) {
    static Labels of(JsonNode summary) {
        return new Labels(
                summary.path("setup").path("units").asString(""),
                summary.path("setup").path("dimension").asInt(3));
    }

    String time(String name) {
        return labelled(name, "τ", "fs", "ps");
    }

    String length(String name) {
        return labelled(name, "σ", "Å", "Å");
    }

    String area(String name) {
        return labelled(name, "σ²", "Å²", "Å²");
    }

    String speed(String name) {
        return labelled(name, "σ/τ", "Å/fs", "Å/ps");
    }

    String speedSquared(String name) {
        return labelled(name, "σ²/τ²", "Å²/fs²", "Å²/ps²");
    }

    String diffusion(String name) {
        return labelled(name, "σ²/τ", "Å²/fs", "Å²/ps");
    }

    String energy(String name) {
        return labelled(name, "ε", "kcal/mol", "eV");
    }

    String temperature(String name) {
        return labelled(name, "ε/k", "K", "K");
    }

    String pressure(String name) {
        return dimension == 2 ? labelled(name, "ε/σ²", "atm·Å", "bar·Å") : labelled(name, "ε/σ³", "atm", "bar");
    }

    String tension(String name) {
        return labelled(name, dimension == 2 ? "ε/σ" : "ε/σ²", "mN/m", "mN/m");
    }

    String massDensity(String name) {
        return labelled(name, dimension == 2 ? "m/σ²" : "m/σ³", "g/cm³", "g/cm³");
    }

    String density(String name) {
        return dimension == 2 ? labelled(name, "1/σ²", "1/Å²", "1/Å²") : labelled(name, "1/σ³", "1/Å³", "1/Å³");
    }

    private String labelled(String name, String lj, String real, String metal) {
        return switch (units) {
            case "lj" -> name + " (" + lj + ")";
            case "real" -> name + " (" + real + ")";
            case "metal" -> name + " (" + metal + ")";
            default -> name;
        };
    }
}
