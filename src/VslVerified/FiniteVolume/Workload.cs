using VslVerified.FiniteVolume.Transport;
using VslVerified.Model;

namespace VslVerified.FiniteVolume;

/// <summary>The work of a time step, counted in cells of a plain flux. It limits a run and paces its reports.</summary>
internal static class Workload
{
    /// <summary>The limit on the work of a step times the steps.</summary>
    public const double Limit = 1e11;

    /// <summary>A section has a cost of its own in each step, so it counts as at least this many cells.</summary>
    private const int LeastCells = 100;

    /// <summary>A formula up to this <see cref="Formulas.Tape.Cost"/> is plain. A longer one counts in proportion.</summary>
    private const double PlainCost = 100;

    /// <summary>
    /// Each branch of f, up to one for each cell, may start a new run of cells. That costs as much as this many.
    /// </summary>
    private const int CellsForABranch = 10;

    /// <summary>Up to this many branches cost nothing to speak of.</summary>
    private const int FreeBranches = 4;

    public static double OfAStep(Grid grid) => grid.Sections.Sum(OfASection);

    private static double OfASection(SectionGrid grid)
    {
        Flux flux = grid.Section.Flux;
        long cost = flux.Branches.Max(branch => branch.Formula.Tape(0).Cost);
        int runs = Math.Clamp(flux.Branches.Length - FreeBranches, 0, grid.Cells);
        return (Math.Max(grid.Cells, LeastCells) + (CellsForABranch * runs)) * Math.Max(1, cost / PlainCost);
    }
}
