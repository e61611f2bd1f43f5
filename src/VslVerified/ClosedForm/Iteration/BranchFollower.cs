using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>Follows one local minimum of N/D as y changes, by Newton's method in plain doubles.</summary>
internal sealed class BranchFollower(ScalarLoop loop)
{
    /// <summary>The number of evaluations so far.</summary>
    public long Work { get; private set; }

    /// <summary>The branch at this progress, found by going downhill from where it was.</summary>
    public Branch Follow(Branch branch, double progress)
    {
        Stage<Plain> stage = loop.StageAt((Plain)progress);
        double width = loop.Curve.Pieces.Width(branch.Piece).Midpoint, place = branch.Fraction, below = -1, above = 2;
        for (int step = 0; ; step++)
        {
            Work++;
            Quotient<Plain> quotient =
                loop.QuotientAt(stage, loop.Curve.Near(branch.Piece, place), branch.Sheet, branch.Moves ? 2 : 0);
            double level = (quotient.Numerator.Value / quotient.Denominator.Value).Value;
            if (!branch.Moves)
                return branch with { Level = level };
            double factor = (quotient.Scale / quotient.Denominator.Value).Value * width, negligible = 1e-17 * Math.Abs(level);
            double slope = factor * quotient.Slope(level).Value, curvature = factor * width * quotient.Curvature(level).Value;
            if ((place == 0 && slope > 0) || (place == 1 && slope < 0))
                return branch with { Fraction = place, Level = level, Blocked = true };

            // The step stays within the scale on which the profile is smooth, and within the bracket found so far.
            // Rounding can make that scale far too fine at the tip of a spike, so a long walk lengthens its stride.
            (below, above) = slope > 0 ? (below, place) : (place, above);
            double reach = loop.Curve.Excess.Scale(branch.Piece, place) / 8 * (1 << (Math.Max(0, step - 40) / 2));
            bool newton = curvature > 0 && Math.Abs(slope) < reach * curvature;
            double next = Math.Clamp(place + (newton ? -slope / curvature : slope > 0 ? -reach : reach), 0, 1);
            bool settled = !(Math.Abs(slope * (next - place)) > negligible) && (next is > 0 and < 1 || next == place);
            if (settled || step > 100 || above - below < 1e-15 || double.IsNaN(slope))
                return branch with { Fraction = newton ? next : place, Level = level, Blocked = false };
            place = next > below && next < above ? next : 0.5 * (Math.Max(below, 0) + Math.Min(above, 1));
        }
    }

    /// <summary>Follows a branch through increasing values of the progress.</summary>
    public Branch[] Follow(Branch branch, Func<double, double> progressAtNode) =>
        [.. Collocation.Nodes.Select(s => branch = Follow(branch, progressAtNode(s)))];

    /// <summary>The polynomial through the places at the nodes, drawn in until it stays inside its piece.</summary>
    public static Track TrackThrough(Branch[] nodes)
    {
        double[] terms = Collocation.Coefficients(Array.ConvertAll(nodes, node => node.Fraction));
        terms = Collocation.Shorten(terms, 1e-15 + (1e-11 * Math.Abs(terms[1])));
        terms[0] = Math.Clamp(terms[0], 0, 1);
        ChebyshevModel path = ChebyshevModel.Polynomial(terms);
        for (double squeeze = 1e-9; squeeze < 2 && !path.StaysWithin(Interval.UnitRange); squeeze *= 10)
            path =
                ChebyshevModel.Polynomial(squeeze > 0.5 ? [terms[0]] : [terms[0], .. terms[1..].Select(c => c * (1 - squeeze))]);
        return new Track(nodes[0].Sheet, nodes[0].Piece, path);
    }

    /// <summary>A <see cref="TrackFinder"/>.</summary>
    public Track? TrackNear(Slice slice, Cell cell, int sheet)
    {
        Branch middle = Follow(new Branch(sheet, cell.Piece, cell.Part.Midpoint, Moves: true), slice.ProgressNear(0));
        bool near = Math.Abs(middle.Fraction - cell.Part.Midpoint) <= cell.Part.Width;
        return near ? TrackThrough(Follow(middle, slice.ProgressNear)) : null;
    }
}
