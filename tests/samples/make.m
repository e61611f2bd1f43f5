% Writes the Octave samples into the current folder.
[t, x] = ndgrid(linspace(0, 10, 3), linspace(0, 1, 4));
rho = 0.7 + 0.3 * exp(-0.12 * t) .* (x .^ 2 + x .* expm1(0.1 * t));
long = [t(:), x(:), rho(:)];
save_header_format_string("# Created by Octave");
save("-ascii", "-double", "octave-ascii.txt", "long");
save("octave-matrix.txt", "rho");
csvwrite("octave.csv", long);
dlmwrite("octave-short.tsv", long, "delimiter", "\t", "precision", 4);
