using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The equal cells of one section.</summary>
/// <param name="Section">The section.</param>
/// <param name="Cells">The number of its cells.</param>
/// <param name="Width">The width of each.</param>
/// <param name="Start">Where the section starts, counted in cells of the output.</param>
/// <param name="Scale">The width of a cell over that of a cell of the output. It is at most 1.</param>
internal sealed record SectionGrid(RoadSection Section, int Cells, double Width, double Start, double Scale)
{
    /// <summary>The centre of a cell, counted in cells of the output.</summary>
    public double Centre(int cell) => Start + ((cell + 0.5) * Scale);
}

/// <summary>
/// The cells of a run. Each section has equal cells of its own, so every border is a face and lies exactly where it was given.
/// The output and a user's controller see equal cells over the whole road. These are the same cells if the borders fall on
/// their faces.
/// </summary>
internal sealed class Grid
{
    public Grid(Road road, int outputCells)
    {
        OutputCells = outputCells;
        Sections = [.. road.Layout.Select(section => Divide(section, road.Length / outputCells))];
    }

    public int OutputCells { get; }

    public SectionGrid[] Sections { get; }

    /// <summary>The averages on the cells of the output. They hold the same vehicles as the cells of the sections.</summary>
    public void Average(Traffic[] traffic, Span<double> averages)
    {
        int target = 0;
        double mean = 0;
        for (int section = 0; section < Sections.Length; section++)
        {
            SectionGrid grid = Sections[section];
            double end = section + 1 < Sections.Length ? Sections[section + 1].Start : OutputCells;
            double from = grid.Start;
            for (int cell = 0; cell < grid.Cells; cell++)
            {
                double density = traffic[section].Density[cell];
                double to = cell + 1 < grid.Cells ? Math.Min(end, grid.Start + ((cell + 1) * grid.Scale)) : end;
                while (from < to)
                {
                    // The mean of what is covered so far, so that equal densities give exactly that density.
                    double reached = Math.Min(to, target + 1);
                    mean += (density - mean) * ((reached - from) / (reached - target));
                    from = reached;
                    if (reached < target + 1)
                        continue;
                    averages[target++] = mean;
                    mean = 0;
                }
            }
        }
    }

    /// <summary>The u that acts at the centre of each cell of the output.</summary>
    public double[] AtCentres(Applied[] control)
    {
        double[] values = new double[OutputCells];
        int section = 0;
        for (int cell = 0; cell < values.Length; cell++)
        {
            double centre = cell + 0.5;
            while (section + 1 < Sections.Length && Sections[section + 1].Start <= centre)
                section++;
            double place = (centre - Sections[section].Start) / Sections[section].Scale;
            values[cell] = ValueAt(control[section].Values.Values, control[section].Sites, place);
        }

        return values;
    }

    /// <summary>Gives each site of each section the u that values on the grid of the output have there.</summary>
    public void Distribute(ReadOnlySpan<double> values, ControlSites sites, Row[] control)
    {
        double offset = sites == ControlSites.Cells ? 0.5 : 0;
        for (int section = 0; section < Sections.Length; section++)
        {
            SectionGrid grid = Sections[section];
            for (int site = 0; site < control[section].Length; site++)
                control[section][site] = ValueAt(values, sites, grid.Start + ((site + offset) * grid.Scale));
        }
    }

    private static SectionGrid Divide(RoadSection section, Rational outputWidth)
    {
        Rational length = section.To - section.From;
        Rational share = length / outputWidth;
        int cells = (int)((share.Numerator + share.Denominator - 1) / share.Denominator);
        double start = (section.From / outputWidth).Approximate();
        return new(section, cells, (length / cells).Approximate(), start, (share / cells).Approximate());
    }

    /// <summary>u at a place that is counted in cells. It is constant on a cell, or linear between two faces.</summary>
    private static double ValueAt(ReadOnlySpan<double> values, ControlSites sites, double place)
    {
        if (sites == ControlSites.Cells)
            return values[Math.Min((int)place, values.Length - 1)];
        int cell = Math.Min((int)place, values.Length - 2);
        double share = Math.Min(1, place - cell);
        return ((1 - share) * values[cell]) + (share * values[cell + 1]);
    }
}
