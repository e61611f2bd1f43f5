using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// Follows a candidate as y changes, by Newton's method in plain doubles. For a corner of the flux it looks for the place that
/// has the corner's density, and otherwise for a local minimum of N/D.
/// </summary>
internal sealed class CandidateFollower(ScalarLoop loop, WorkMeter meter)
{
    /// <summary>The last place that was looked at. A candidate at rest asks for it again and again.</summary>
    private (int Piece, double Fraction) lastPlace = (-1, 0);

    private ProfileSample<Plain> lastSample;

    /// <summary>The polynomial through the places at the nodes, drawn in until it stays inside its piece.</summary>
    public static ExtremumPath PathThrough(Candidate[] nodes)
    {
        // On a corner an error in the place costs in proportion. At a smooth minimum only its square counts.
        bool onCorner = nodes[0].Competitor.IsCorner;
        double[] terms = Collocation.Coefficients(Array.ConvertAll(nodes, node => node.Fraction));
        terms = Collocation.Shorten(terms, onCorner ? 1e-16 : 1e-15 + (1e-11 * Math.Abs(terms[1])));
        double middle = double.IsNaN(terms[0]) ? 0.5 : Math.Clamp(terms[0], 0, 1);
        for (double squeeze = 0; squeeze < 0.5; squeeze = Math.Max(10 * squeeze, onCorner ? 1e-15 : 1e-9))
        {
            double[] drawnIn = [middle, .. terms[1..].Select(term => term * (1 - squeeze))];
            if (ChebyshevModel.Polynomial(drawnIn).StaysWithin(Interval.UnitRange))
                return new ExtremumPath(nodes[0].Competitor, nodes[0].Piece, [.. drawnIn]);
        }

        return new ExtremumPath(nodes[0].Competitor, nodes[0].Piece, [middle]);
    }

    /// <summary>A candidate that stays at a place, with a competitor that counts there.</summary>
    public Candidate AtRest(Competitor competitor, int piece, double fraction, double progress)
    {
        ProfileSample<Plain> sample = SampleAt(piece, fraction);
        if (loop is FreeInletLoop)
        {
            double density = FreeInletLoop.Density(loop.TermsAt((Plain)progress), sample).Value;
            competitor = Competitor.OfBranch(sample.Section.Flux.BranchesOn(density).First);
        }

        return Follow(new Candidate(competitor, piece, fraction, Moves: false), progress);
    }

    /// <summary>The candidate at this progress, found by going downhill from where it was.</summary>
    public Candidate Follow(Candidate candidate, double progress)
    {
        ProgressTerms<Plain> terms = loop.TermsAt((Plain)progress);
        double place = candidate.Fraction;
        double below = -1, above = 2;
        for (int step = 0; ; step++)
        {
            meter.ChargePoint();
            Probe probe = Look(candidate, terms, place);
            candidate = candidate with { Fraction = place, Level = probe.Level, Obstacle = probe.Obstacle };
            if (!candidate.Moves)
                return candidate;
            if ((place == 0 && probe.Slope > 0) || (place == 1 && probe.Slope < 0))
                return AtEndOfPiece(candidate);
            if (probe.Slope > 0)
                above = place;
            else
                below = place;

            // The step stays within the scale on which the profile is smooth, and within the bracket found so far.
            // Rounding can make that scale far too fine at the tip of a spike, so a long walk lengthens its stride.
            double reach = loop.InitialProfile.Excess.Scale(candidate.Piece, place) / 8 * (1 << (Math.Max(0, step - 40) / 2));
            bool newton = probe.Curvature > 0 && Math.Abs(probe.Slope) < reach * probe.Curvature;
            double stride = probe.Slope > 0 ? -reach : reach;
            double next = Math.Clamp(place + (newton ? -probe.Slope / probe.Curvature : stride), 0, 1);
            bool gainsNothing = !(Math.Abs(probe.Slope * (next - place)) > probe.Negligible);
            bool settled = gainsNothing && (next is > 0 and < 1 || next == place);
            bool stalled = step > 100 || above - below < 1e-15 || double.IsNaN(probe.Slope);
            if (settled || stalled)
                return candidate with { Fraction = newton ? next : place };
            place = next > below && next < above ? next : 0.5 * (Math.Max(below, 0) + Math.Min(above, 1));
        }
    }

    /// <summary>Follows a candidate through increasing values of the progress.</summary>
    public Candidate[] Follow(Candidate candidate, Func<double, double> progressAtNode) =>
        [.. Collocation.Nodes.Select(s => candidate = Follow(candidate, progressAtNode(s)))];

    /// <summary>The path of a local minimum in or beside a box, if there is one.</summary>
    public ExtremumPath? PathNear(in Box box)
    {
        Interval part = box.RoadPart.Fractions;
        var start = new Candidate(box.Competitor, box.RoadPart.Piece, part.Midpoint, Moves: true);
        Candidate middle = Follow(start, box.Times.ProgressNear(0));
        bool near = Math.Abs(middle.Fraction - part.Midpoint) <= part.Width;
        return near ? PathThrough(Follow(middle, box.Times.ProgressNear)) : null;
    }

    /// <summary>A corner goes on as long as the end of the piece has its density, to within rounding.</summary>
    private static Candidate AtEndOfPiece(Candidate candidate) =>
        candidate.Competitor.IsCorner || !candidate.Counts ? candidate : candidate with { Obstacle = Obstacle.EndOfPiece };

    private static Obstacle ObstacleAt(Competitor competitor, in ProgressTerms<Plain> terms, in ProfileSample<Plain> sample)
    {
        if (!competitor.IsRestricted(sample.Section.Flux))
            return Obstacle.None;
        double density = FreeInletLoop.Density(terms, sample).Value;
        double resolution = Math.Abs((terms.Decay * sample.Density.Slope * sample.Position).Value);
        double rounding = 4 * Rounding.Unit * (density + (resolution > 0 ? resolution : 0));
        Flux flux = sample.Section.Flux;
        Interval own = competitor.Densities(flux);
        if (density < own.Lo - Allowance(competitor.Branch))
            return Obstacle.DensityTooLow;
        return density > own.Hi + Allowance(competitor.Branch + 1) ? Obstacle.DensityTooHigh : Obstacle.None;

        // Passing a smooth join costs only the square of the excess, and the leeway keeps a candidate from going to and fro.
        double Allowance(int join)
        {
            bool smooth = !competitor.IsCorner && join < flux.Branches.Length && flux.SlopeChanges[join].Overlaps(0);
            return smooth ? 1e-10 * density : rounding;
        }
    }

    private ref readonly ProfileSample<Plain> SampleAt(int piece, double fraction)
    {
        if (lastPlace != (piece, fraction))
        {
            lastSample = loop.InitialProfile.Near(piece, fraction, withExcess: loop is FreeInletLoop);
            lastPlace = (piece, fraction);
        }

        return ref lastSample;
    }

    private Probe Look(in Candidate candidate, in ProgressTerms<Plain> terms, double place)
    {
        ref readonly ProfileSample<Plain> sample = ref SampleAt(candidate.Piece, place);
        Quotient<Plain> quotient = loop.QuotientAt(terms, sample, candidate.Competitor, candidate.Moves ? 2 : 0);
        double level = (quotient.Numerator.Value / quotient.Denominator.Value).Value;
        double width = loop.InitialProfile.Pieces.Width(candidate.Piece).Midpoint;
        Obstacle obstacle = ObstacleAt(candidate.Competitor, terms, sample);
        if (candidate.Competitor.IsCorner)
        {
            // Newton's method for the density is descent on half the square of the miss.
            double corner = candidate.Competitor.Densities(sample.Section.Flux).Midpoint;
            double miss = FreeInletLoop.Density(terms, sample).Value - corner;
            double rise = (terms.Decay * sample.Density.Slope).Value * width;
            return new Probe(level, obstacle, miss * rise, rise * rise, 1e-32 * corner * corner);
        }

        double factor = (quotient.Scale / quotient.Denominator.Value).Value * width;
        double slope = factor * quotient.Slope(level).Value;
        double curvature = factor * width * quotient.Curvature(level).Value;

        // Whether a candidate is in its branch depends on its place to first order, which must then be found more closely.
        double precision = candidate.Competitor.IsRestricted(sample.Section.Flux) ? 1e-27 : 1e-17;
        return new Probe(level, obstacle, slope, curvature, precision * Math.Abs(level));
    }

    /// <summary>What is seen at one place. The last three describe the function that is descended, in the fraction.</summary>
    private readonly record struct Probe(double Level, Obstacle Obstacle, double Slope, double Curvature, double Negligible);
}
