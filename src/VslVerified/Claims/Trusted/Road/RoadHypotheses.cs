using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The hypotheses that do not involve the gains. On a road with sections, each must hold in every section.</summary>
internal sealed class RoadHypotheses(RoadFacts road)
{
    private const string TooLong = "The fluxes are too many and too long for all to be studied.";

    public Finding H1 => InEverySection(section => section.H1.Finding.WithMargin(() => Delta(section, "delta", "δ")));

    public Finding H2 => InEverySection(section => section.H2.WithMargin("Q", "min −f″", () => section.Shape.Concavity));

    public Finding SetPoint => InEverySection(road.Scenario.Law is FreeInletLaw ? FreeSetPoint : FixedSetPoint);

    /// <summary>That ρ0 is C¹ in each section. Null if that is shown, as it is for every profile of the paper's kind.</summary>
    public Finding? SmoothProfile
    {
        get
        {
            Pieces pieces = road.InitialProfile.Pieces;
            int[] rough = [.. Enumerable.Range(1, pieces.Count - 1).Where(
                piece => pieces[piece].Join != Join.Smooth && pieces[piece].Section == pieces[piece - 1].Section)];
            if (rough.Length == 0)
                return null;
            return rough.Select(RefuteSmooth).FirstOrDefault(finding => finding is not null)
                ?? Finding.Undecided("The profile is given by several formulas, which are not shown to join smoothly.");
        }
    }

    /// <summary>δ of (H1), which is often exactly ρmax.</summary>
    public static Quantity Delta(SectionFacts section, string id, string meaning) =>
        new(id, meaning, section.H1.Delta) { Exact = section.H1.DeltaIsMaxDensity ? section.ExactMaxDensity : (Rational?)null };

    private static Finding FreeSetPoint(SectionFacts section) => section.H1.SetPointBelowDelta().WithMargin(
        () => new("set_point", "δ − ρ*", RoomBelow(LimitOnSetPoint(section), section))
        {
            Exact = RisesUpToMaxDensity(section) ? section.ExactMaxDensity - section.ExactSetPoint : (Rational?)null,
        });

    private static Finding FixedSetPoint(SectionFacts section)
    {
        Rational half = section.ExactMaxDensity / 2;
        Interval critical = Enclosure.Sharpest(section.Shape.Critical, new(section.Shape.RisesUntil, double.PositiveInfinity));
        Finding all = Finding.All(
            section.H1.SetPointBelowDelta(),
            BelowCritical(section, critical),
            Finding.Positive("ρmax/2 − ρ*", (half - section.ExactSetPoint).Enclose()));
        if (!all.Holds)
            return all;
        Interval others = Enclosure.Min(LimitOnSetPoint(section), critical);
        return Finding.Proved("ρ* is below each of the three.").WithMargin(
            () => new("set_point", "min(δ, ρcr, ρmax/2) − ρ*", RoomBelow(Enclosure.Min(others, half.Enclose()), section))
            {
                Exact = half.Enclose().Hi <= others.Lo ? half - section.ExactSetPoint : (Rational?)null,
            });
    }

    /// <summary>At a corner, f′ has stopped being positive if the slope above it is not.</summary>
    private static Finding BelowCritical(SectionFacts section, Interval critical)
    {
        Interval slope = section.Expansion.SlopeAbove;
        return slope.Hi <= 0
            ? Finding.Refuted(
                "f′(ρ*) is not positive, so ρ* is not below ρcr.", new("f'", slope) { Density = section.ExactSetPoint })
            : Finding.Positive("ρcr − ρ*", critical - section.SetPoint);
    }

    /// <summary>Whether F = l·f rises with l at every density below ρmax, so that ρmax takes the place of δ.</summary>
    private static bool RisesUpToMaxDensity(SectionFacts section) =>
        section.H1.DeltaIsMaxDensity || (!section.HasSpeedLimitRatio && section.Shape.IsPositiveBelowJamDensity);

    /// <summary>δ. Without (H1) it may only be known to lie between ρ* and ρmax.</summary>
    private static Interval LimitOnSetPoint(SectionFacts section) => RisesUpToMaxDensity(section)
        ? section.MaxDensity
        : Enclosure.Sharpest(section.H1.Delta, new(section.SetPoint.Lo, section.MaxDensity.Hi));

    /// <summary>The room below a limit that ρ* is shown to be under.</summary>
    private static Interval RoomBelow(Interval limit, SectionFacts section) =>
        Interval.NonNegative.Within(limit - section.SetPoint);

    private Finding? RefuteSmooth(int piece)
    {
        Pieces pieces = road.InitialProfile.Pieces;
        Jet<Interval> before = pieces.Density(piece - 1, (Interval)1, 1);
        Jet<Interval> after = pieces.Density(piece, (Interval)0, 1);
        string place = DecimalText.Rough(pieces[piece].From.Bounds.Midpoint);
        Rational? position = Decimals.IfDecimal(pieces[piece].From.Exact);
        if (Enclosure.Sign(after.Value - before.Value) != 0)
        {
            return Finding.Refuted(
                $"The profile jumps at about x = {place}.",
                new("the jump of rho", after.Value - before.Value) { Position = position });
        }

        if (Enclosure.Sign(after.Slope - before.Slope) == 0)
            return null;
        return Finding.Refuted(
            $"The profile has a corner at about x = {place}.",
            new("the jump of drho/dx", after.Slope - before.Slope) { Position = position });
    }

    /// <summary>The first section that fails, or else the first that is undecided, or else all with the least margin.</summary>
    private Finding InEverySection(Func<SectionFacts, Finding> decide)
    {
        if (road.IsUniform)
            return decide(road.First);
        Finding[] findings = [.. road.Sections.Select(
            section => road.StudiedSections.Contains(section) ? decide(section) : Finding.Undecided(TooLong))];
        Finding all = Finding.All(findings);
        if (!all.Holds)
        {
            int number = Array.IndexOf(findings, all) + 1;
            return all with { Ground = FormattableString.Invariant($"In section {number}: {all.Ground}") };
        }

        Quantity[] margins = [.. findings.Select(finding => finding.Margin!)];
        Quantity least = margins[0] with
        {
            Value = margins.Select(margin => margin.Value).Aggregate(Enclosure.Min),
            Exact = margins.All(margin => margin.Exact is not null) ? margins.Min(margin => margin.Exact) : null,
        };
        return all with { Ground = $"In every section: {all.Ground}", Margin = least };
    }
}
