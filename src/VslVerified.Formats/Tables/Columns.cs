using VslVerified.Conformance;
using VslVerified.Formulas;

namespace VslVerified.Formats;

/// <summary>Which column holds what, with −1 for none.</summary>
internal sealed record Columns(int Time, int Position, int Density, int Control, int Count)
{
    public static readonly string[] TimeNames = ["T", "TIME"];
    public static readonly string[] PositionNames = ["X", "POSITION", "POS", "DISTANCE", "Z"];
    public static readonly string[] DensityNames = ["RHO", "DENSITY", "Ρ"];

    private static readonly string[] CentreNames = [.. PositionNames, "XC", "X_C", "X_CENTER", "X_CENTRE", "CENTER", "CENTRE"];
    private static readonly string[] ControlNames = ["U", "CONTROL"];

    /// <summary>The columns with one of these names, whatever their case, and with or without a unit in brackets.</summary>
    public static int[] Find(string[] cells, string[] names) =>
        [.. Enumerable.Range(0, cells.Length).Where(i => names.Contains(cells[i].Split('(', '[')[0].Trim().ToUpperInvariant()))];

    public static bool IsHeader(string[] cells) => Find(cells, DensityNames).Length > 0 && Find(cells, CentreNames).Length > 0;

    /// <summary>Null when two columns could be the same quantity.</summary>
    public static Columns? Named(string[] header)
    {
        int[][] found = [.. new[] { TimeNames, CentreNames, DensityNames, ControlNames }.Select(names => Find(header, names))];
        int[] only = [.. found.Select(columns => columns.FirstOrDefault(-1))];
        int count = Array.FindLastIndex(header, name => name.Length > 0) + 1;
        return found.Any(columns => columns.Length > 1) ? null : new Columns(only[0], only[1], only[2], only[3], count);
    }

    /// <summary>Reads a list such as <c>t,x,-,rho</c>.</summary>
    /// <exception cref="DataException">A name is unknown or repeated, or rho is missing.</exception>
    public static Columns Parse(string list)
    {
        string[] names = list.Split(',', StringSplitOptions.TrimEntries);
        Columns columns = Named(names) ?? throw new DataException("a quantity is named twice; write - for a column to pass over");
        if (names.Where((name, i) => !columns.Reads(i) && name is not ("-" or "_" or "")).FirstOrDefault() is { } unknown)
            throw new DataException(
                $"unknown column '{Spelling.Printable(unknown)}'; use t, x, rho and u, and - to pass over one");
        return columns.Density >= 0 ? columns with { Count = names.Length } : throw new DataException("name the column of rho");
    }

    public bool Reads(int column) => column == Time || column == Position || column == Density || column == Control;

    /// <summary>A row, with <paramref name="time"/> where there is no such column.</summary>
    public Sample Sample(long line, Func<int, Reading> cell, Reading time) =>
        new(line, Time < 0 ? time : cell(Time), cell(Position), cell(Density), Control < 0 ? null : cell(Control));
}
