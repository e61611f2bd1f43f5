using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>The progress y of a closed loop. Under (16) it comes with exp(−y) and 1 − exp(−y).</summary>
internal readonly record struct ProgressTerms<T>(T Progress, T Decay, T Complement);

/// <summary>
/// The quotient N/D, with D &gt; 0, whose minimum over the road drives a loop. The derivatives of N and D in x are held
/// without their common factor <paramref name="Scale"/> &gt; 0, which keeps their signs sharp on wide boxes.
/// </summary>
internal readonly record struct Quotient<T>(Jet<T> Numerator, Jet<T> Denominator, T Scale)
    where T : struct, IArithmetic<T>
{
    /// <summary>N − level·D, which is non-negative exactly where the quotient is at least the level.</summary>
    public T Slack(T level) => Numerator.Value - (level * Denominator.Value);

    /// <summary>The derivative of the slack in x, divided by the scale.</summary>
    public T Slope(T level) => Numerator.Slope - (level * Denominator.Slope);

    /// <summary>The second derivative of the slack in x, divided by the scale.</summary>
    public T Curvature(T level) => Numerator.Curvature - (level * Denominator.Curvature);
}

/// <summary>
/// A closed loop as one scalar equation y′ = Φ(y), y(0) = 0, with Φ = Orientation · min N/D over all places and competitors.
/// </summary>
internal abstract class ScalarLoop(Scenario scenario)
{
    public Scenario Scenario => scenario;

    public EnclosedProfile InitialProfile => scenario.InitialProfile;

    /// <summary>1 when Φ is a minimum, and −1 when it is a maximum.</summary>
    public abstract int Orientation { get; }

    /// <summary>The loop at t = 0.</summary>
    public abstract WindowEnd Start { get; }

    /// <summary>
    /// By how much N/D may fall short of a level that a cover has proved. It is 0 unless f may have a tiny jump.
    /// </summary>
    public virtual double CoverShortfall => 0;

    /// <summary>
    /// A time after which <see cref="StateBeyond"/> from <see cref="Start"/> is as sharp as windows could make it, in all
    /// but y. It may be infinite or NaN. No bound rests on it.
    /// </summary>
    public virtual double RestTime => double.PositiveInfinity;

    public static ScalarLoop Of(Scenario scenario) =>
        scenario.Law is FreeInletLaw law
            ? new FreeInletLoop(scenario, law)
            : new FixedInletLoop(scenario, (FixedInletLaw)scenario.Law);

    /// <summary>Competitors whose minimum is the quotient at every place of a section.</summary>
    public abstract ImmutableArray<Competitor> CompetitorsOn(RoadSection section);

    /// <summary>Whether a section has this competitor, and it is one smooth formula.</summary>
    public abstract bool IsSmoothCompetitor(Competitor competitor, RoadSection section);

    public abstract ProgressTerms<T> TermsAt<T>(T progress)
        where T : struct, IArithmetic<T>;

    /// <summary>The quotient of a smooth competitor, with this many derivatives in x.</summary>
    public abstract Quotient<T> QuotientAt<T>(
        in ProgressTerms<T> terms, in ProfileSample<T> sample, Competitor competitor, int derivatives)
        where T : struct, IArithmetic<T>;

    /// <summary>The quotient of any competitor on a box.</summary>
    public abstract Quotient<Interval> QuotientOn(
        in ProgressTerms<Interval> terms, in ProfileSample<Interval> sample, Competitor competitor, int derivatives);

    /// <summary>The road at a time when y and Φ(y) are enclosed.</summary>
    public abstract RoadState State(Interval time, Interval progress, Interval speed);

    /// <summary>The road at a time from the end of the windows on. It is a true enclosure wherever the windows end.</summary>
    public abstract RoadState StateBeyond(WindowEnd end, Interval time);
}

/// <summary>A value of y, with enclosures of the time at which the loop reaches it and of Φ there.</summary>
internal readonly record struct WindowEnd(double Progress, Interval Time, Interval Speed);
