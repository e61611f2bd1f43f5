using VslVerified.Claims.Search;
using VslVerified.Claims.Trusted;

namespace VslVerified.Tests.Claims;

internal static class Facts
{
    public static RoadFacts Of(Scenario scenario) => new(scenario, new ProofSearch());
}

/// <summary>The usual search, except that it suggests only these violations.</summary>
internal sealed class BlindSearch(params TimeAndPlace[] suggestions) : IProofSearch
{
    private readonly ProofSearch usual = new();

    public bool HalvesTime(double widthOnBox, double widthAtCentre) => usual.HalvesTime(widthOnBox, widthAtCentre);

    public bool HalvesRatio(bool clearAtOneRatio, bool clearAtOneDensity, double aspect) =>
        usual.HalvesRatio(clearAtOneRatio, clearAtOneDensity, aspect);

    public IEnumerable<TimeAndPlace> Violations(FixedInletSlack loop, Constraint constraint, TimeAndPlace? known) => suggestions;

    public IEnumerable<Rational> HandoverTimes(double sigma) => usual.HandoverTimes(sigma);

    public IEnumerable<DensityAndRatio> Dips(Interval density, Interval ratio) => usual.Dips(density, ratio);

    public IEnumerable<Rational> Peaks(Rational from, Rational to, Rational length) => usual.Peaks(from, to, length);
}

/// <summary>The usual search with its answers corrupted: flipped, dropped, shifted, negated, huge, tiny or 0.</summary>
internal sealed class CorruptSearch(int seed) : IProofSearch
{
    private readonly ProofSearch usual = new();
    private readonly Random random = new(seed);

    public bool HalvesTime(double widthOnBox, double widthAtCentre) => Corrupt(usual.HalvesTime(widthOnBox, widthAtCentre));

    public bool HalvesRatio(bool clearAtOneRatio, bool clearAtOneDensity, double aspect) =>
        Corrupt(usual.HalvesRatio(clearAtOneRatio, clearAtOneDensity, aspect));

    public IEnumerable<TimeAndPlace> Violations(FixedInletSlack loop, Constraint constraint, TimeAndPlace? known) =>
        Some(usual.Violations(loop, constraint, known).Concat(Enumerable.Repeat(new TimeAndPlace(1, 1), 9)))
            .Select(point => new TimeAndPlace(Corrupt(point.Time), Corrupt(point.Position)));

    public IEnumerable<Rational> HandoverTimes(double sigma) => Some(usual.HandoverTimes(sigma)).Select(Corrupt);

    public IEnumerable<DensityAndRatio> Dips(Interval density, Interval ratio) =>
        Some(usual.Dips(density, ratio)).Select(point => new DensityAndRatio(Corrupt(point.Density), Corrupt(point.Ratio)));

    public IEnumerable<Rational> Peaks(Rational from, Rational to, Rational length) =>
        Some(usual.Peaks(from, to, length)).Select(Corrupt);

    private IEnumerable<T> Some<T>(IEnumerable<T> answers) => answers.Where(_ => random.Next(3) > 0);

    private bool Corrupt(bool answer) => answer ^ (random.Next(4) == 0);

    private Rational Corrupt(Rational answer) => random.Next(10) switch
    {
        0 => -answer - 1,
        1 => 0,
        2 => (answer + 1) * ((Rational)10).Pow(400),
        3 => answer / ((Rational)10).Pow(400),
        4 or 5 or 6 => answer * Rational.Rounded(3 * random.NextDouble(), 3),
        _ => answer,
    };
}
