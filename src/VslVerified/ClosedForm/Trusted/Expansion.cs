using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// The slack of one competitor along a path, as a model over a part of a window. Taylor's theorem about the path then bounds
/// the slack nearby, with none of the loss that a box suffers from the motion of the minimum. Any path is sound.
/// </summary>
internal sealed class Expansion
{
    private readonly ScalarLoop loop;
    private readonly ChebyshevModel fraction;
    private readonly ChebyshevModel slope;
    private readonly Flux flux;

    /// <summary>The density along the path, for a competitor that counts only at some densities.</summary>
    private readonly ChebyshevModel? density;

    private Expansion(ScalarLoop loop, WindowPart times, ExtremumPath path, ChebyshevModel fraction)
    {
        this.loop = loop;
        this.fraction = fraction;
        Times = times;
        Competitor = path.Competitor;
        Piece = path.Piece;
        (ProgressTerms<ChebyshevModel> terms, ChebyshevModel level) = times.Models;
        ProfileSample<ChebyshevModel> sample = loop.InitialProfile.Along(Piece, fraction);
        Quotient<ChebyshevModel> quotient = loop.QuotientAt(terms, sample, Competitor, 1);
        Slack = quotient.Slack(level);
        Denominator = quotient.Denominator.Value;
        slope = quotient.Scale * quotient.Slope(level);
        flux = sample.Section.Flux;
        density = Competitor.IsRestricted(flux) ? FreeInletLoop.Density(terms, sample) : null;
    }

    public WindowPart Times { get; }

    public Competitor Competitor { get; }

    public int Piece { get; }

    /// <summary>The competitor's slack along the path.</summary>
    public ChebyshevModel Slack { get; }

    public ChebyshevModel Denominator { get; }

    /// <summary>Null unless the path names a piece and a competitor that exist, and is shown to stay in its piece.</summary>
    public static Expansion? About(ExtremumPath? path, ScalarLoop loop, WindowPart times)
    {
        if (path is null || path.Piece < 0 || path.Piece >= loop.InitialProfile.Pieces.Count)
            return null;
        if (!loop.IsSmoothCompetitor(path.Competitor, loop.InitialProfile.Pieces[path.Piece].Section))
            return null;
        if (ResidualCheck.Polynomial(path.Fraction) is not { } fraction || !fraction.StaysWithin(Interval.UnitRange))
            return null;
        return new Expansion(loop, times, path, fraction);
    }

    /// <summary>The slack along the path with f itself, which differs from the competitor where that does not count.</summary>
    public ChebyshevModel TrueSlack() => density is { } densities
        ? Slack + ChebyshevModel.From(((FreeInletLoop)loop).Gain * Departure.Of(Competitor, flux, densities))
        : Slack;

    /// <summary>The fractions that the path visits during a part of its own times.</summary>
    public Interval Visits(WindowPart times) => fraction.On(Times.Locate(times)).Within(Interval.UnitRange);

    /// <summary>
    /// True only if the slack H is non-negative wherever the competitor counts in a box within these times. At a distance d from
    /// the path, H lies in H̃ + H′d with H′ taken on the way. It is also at least H̃ + H̃′d + md²/2, where m bounds H″ from below
    /// on the way.
    /// </summary>
    public bool Clears(in Box box)
    {
        if (box.Competitor != Competitor || !Reaches(box.RoadPart))
            return false;
        Interval when = Times.Locate(box.Times);
        Interval slack = Slack.On(when);
        if (!(slack.Lo >= 0))
            return false;
        (Interval distance, ProfileSample<Interval> way) = WayTo(box.RoadPart, Visits(box.Times));
        if (distance.Magnitude == 0)
            return true;

        Quotient<Interval> quotient = loop.QuotientOn(box.Times.Terms, way, Competitor, 2);
        Interval slopeOnTheWay = quotient.Scale * quotient.Slope(box.Times.Level);
        if (!slopeOnTheWay.IsDefined)
            return false;
        if ((slack + (slopeOnTheWay * distance)).Lo >= 0)
            return true;
        if (Competitor.IsCorner && (slack + (slopeOnTheWay * DistanceToCorner(when, box.Times.Terms, way))).Lo >= 0)
            return true;
        double leastCurvature = (quotient.Scale * quotient.Curvature(box.Times.Level)).Lo;
        return (slack + Parabola(slope.On(when), leastCurvature, distance)).Lo >= 0;
    }

    /// <summary>Whether the profile is C¹ on the way to a road part in the same piece or a neighbouring one.</summary>
    public bool Reaches(RoadPart part)
    {
        if (!part.IsInOnePiece || Math.Abs(part.Piece - Piece) > 1)
            return false;
        return part.Piece == Piece || loop.InitialProfile.Pieces[Math.Max(part.Piece, Piece)].Join == Join.Smooth;
    }

    /// <summary>Its lower end is at most b·d + m·d²/2 for all b and d given. For m &gt; 0 that is never below −b²/(2m).</summary>
    private static Interval Parabola(Interval b, Interval m, Interval d)
    {
        Interval direct = d * (b + (0.5 * m * d));
        if (!(m.Lo > 0))
            return direct;

        // A slope that points uphill for every d costs nothing.
        double forwards = d.Hi > 0 ? -b.Lo : 0;
        double backwards = d.Lo < 0 ? b.Hi : 0;
        Interval downhill = Math.Max(Math.Max(forwards, backwards), 0);
        return Interval.Max(direct, -downhill.Square() / (2 * m));
    }

    /// <summary>
    /// Where the density equals the corner c, the mean value theorem gives d = (c − ρ̃)/ρ′, with ρ′ taken on the way. That is
    /// undefined if ρ′ may vanish.
    /// </summary>
    private Interval DistanceToCorner(Interval when, in ProgressTerms<Interval> terms, in ProfileSample<Interval> way) =>
        (Competitor.Densities(flux) - density!.Value.On(when)) / (terms.Decay * way.Density.Slope);

    /// <summary>The distances from the path to the places of a road part, and the profile on everything in between.</summary>
    private (Interval Distance, ProfileSample<Interval> Way) WayTo(RoadPart part, Interval visits)
    {
        EnclosedProfile profile = loop.InitialProfile;
        if (part.Piece == Piece)
        {
            Interval distance = (part.Fractions - visits) * profile.Pieces.Width(Piece);
            return (distance, profile.Over(Piece, Interval.Hull(part.Fractions, visits)));
        }

        double exit = part.Piece > Piece ? 1 : 0;
        ProfileSample<Interval> toExit = profile.Over(Piece, Interval.Hull(visits, exit));
        ProfileSample<Interval> fromEntry = profile.Over(part.Piece, Interval.Hull(part.Fractions, 1 - exit));
        return (part.Sample.Position - profile.Pieces.Position(Piece, visits), ProfileSample.Hull(toExit, fromEntry));
    }
}
