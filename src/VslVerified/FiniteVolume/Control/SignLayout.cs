using VslVerified.FiniteVolume.Transport;

namespace VslVerified.FiniteVolume.Control;

/// <summary>The cells that one sign has in one section, and their width relative to a cell of the output.</summary>
internal readonly record struct CellRun(int Sign, int Section, int From, int To, double Scale)
{
    /// <summary>The length, counted in cells of the output.</summary>
    public double Extent => Scale * (To - From);
}

/// <summary>Which cells each sign governs.</summary>
internal static class SignLayout
{
    /// <summary>The cells of each sign. A stretch that crosses a border has a run of cells in each section.</summary>
    public static CellRun[][] Stretches(int count, Grid grid) =>
        [.. Runs(count, grid).GroupBy(run => run.Sign, (_, runs) => runs.ToArray())];

    /// <summary>A cell belongs to the stretch in which its centre lies.</summary>
    private static IEnumerable<CellRun> Runs(int count, Grid grid)
    {
        foreach ((int index, SectionGrid section) in grid.Sections.Index())
        {
            int from = 0;
            for (int to = 1; to <= section.Cells; to++)
            {
                int sign = SignAt(section.Centre(from));
                if (to < section.Cells && SignAt(section.Centre(to)) == sign)
                    continue;
                yield return new CellRun(sign, index, from, to, section.Scale);
                from = to;
            }
        }

        int SignAt(double place) => Math.Min(count - 1, (int)(place * count / grid.OutputCells));
    }
}
