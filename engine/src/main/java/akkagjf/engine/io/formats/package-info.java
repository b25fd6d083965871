/**
 * Readers and writers of the files that other programs use: LAMMPS data, dumps and tables, extended XYZ, and DCD. An
 * error names the file and the line.
 */
@NullMarked
package akkagjf.engine.io.formats;

import org.jspecify.annotations.NullMarked;
