/**
 * The GJF step, its wider family of methods, and the definitions of the velocity, after N. Grønbech-Jensen and O.
 * Farago, Phys. Rev. E 101, 022123 (2020). Start at {@code GjfStep}, and check it against {@code PaperForms}.
 */
@NullMarked
package akkagjf.engine.core.gjf;

import org.jspecify.annotations.NullMarked;
