using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>The borders, jumps and corners of a road, as its figures mark them and its captions name them.</summary>
internal sealed class RoadFeatures
{
    private readonly Scenario scenario;

    public RoadFeatures(Scenario scenario)
    {
        this.scenario = scenario;
        Pieces pieces = scenario.InitialProfile.Pieces;
        Jumps = [.. Enumerable.Range(1, pieces.Count - 1)
            .Where(piece => DensityJumps(pieces[piece - 1], pieces[piece]))
            .Select(piece => pieces[piece].From.Bounds.Midpoint)];
    }

    /// <summary>The places at which the density jumps, from the start or as it nears two different set points.</summary>
    public double[] Jumps { get; }

    public bool HasSections => scenario.Layout.Length > 1;

    /// <summary>Whether the profile and the flux are C¹ and there is no border, as a second-order scheme needs.</summary>
    public bool IsSmooth => scenario.InitialProfile.Pieces.WeakestJoin == Join.Smooth
        && scenario.Layout[0].Flux.Branches.All(branch => branch.Join == Join.Smooth);

    public VerticalLines BorderLines =>
        new("section border", Stroke.Thin, [.. scenario.Layout.Skip(1).Select(section => section.From.Approximate())]);

    public VerticalLines JumpLines => new("jump of ρ", Stroke.Dashed, Jumps);

    /// <summary>A value of each section as a line along the road, with a step at each border.</summary>
    public Plot Level(string label, Stroke stroke, Func<RoadSection, Rational> level)
    {
        List<(double X, double Y)> points = [];
        foreach (RoadSection section in scenario.Layout)
        {
            points.Add((section.From.Approximate(), level(section).Approximate()));
            points.Add((section.To.Approximate(), level(section).Approximate()));
        }

        return new Plot(label, Ink.Guide, stroke, points);
    }

    private static bool DensityJumps(Piece before, Piece after)
    {
        if (before.Section == after.Section)
            return after.Join == Join.Jump;
        Interval left = before.Density((Interval)1, 0).Value;
        Interval right = after.Density((Interval)0, 0).Value;
        return !left.Overlaps(right) || before.Section.SetPoint != after.Section.SetPoint;
    }
}
