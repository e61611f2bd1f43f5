using VslVerified.Formulas;
using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Model;

/// <summary>Refuses numbers, names and gains that leave the formulas without meaning. Comparisons are exact.</summary>
internal static class NumberChecks
{
    public const int MaxParameters = 200;
    public const int MaxSections = 100;

    private static readonly Rational Largest = Rational.Parse("1e50");

    public static void RequireRoad(Road road)
    {
        RequirePositive("rho_max", road.MaxDensity);
        RequirePositive("length", road.Length);
        if (road.SetPoint is { } setPoint)
            RequirePositive("rho_star", setPoint);
        RequireParameters("parameters", road.GivenParameters.Keys);
        RequireSectionsInOrder(road);
    }

    public static void RequireDensities(RoadSection section)
    {
        RequirePositive(section.Field("rho_max"), section.MaxDensity);
        if (!section.HasSetPoint)
            return;
        RequirePositive(section.Field("rho_star"), section.SetPoint);
        if (section.SetPoint > section.MaxDensity)
        {
            throw new ScenarioException(
                section.Field("rho_star"), $"ρ* = {section.SetPoint} must be at most rho_max = {section.MaxDensity}");
        }
    }

    public static void RequireParameters(string field, IReadOnlyCollection<string> names)
    {
        const string Remedy = "rename it, using letters, digits and _, with a letter first";
        if (names.Count > MaxParameters)
            throw new ScenarioException(field, $"there are {names.Count}; the limit is {MaxParameters}");
        foreach (string name in names)
        {
            if (!FormulaParser.IsFreeName(name) || name is "x" or "rho" or "l" or "rho_star" or "rho_max" or "length")
                throw new ScenarioException(field, $"'{Spelling.Printable(name)}' is taken or is no name; {Remedy}");
        }
    }

    public static void RequireSectionEnd(string field, Rational start, Rational end, Rational length)
    {
        if (end <= start)
            throw new ScenarioException(field, $"{end} must be beyond {start}, where the section starts; count from the inlet");
        if (end > length)
            throw new ScenarioException(field, $"{end} is beyond length = {length}; shorten the section, or raise length");
        RequirePositive(field, end);
    }

    public static void RequireGains(Law law, Road road)
    {
        if (law is FreeInletLaw free)
            RequireFreeInletGain(free, road);
        else
            RequireFixedInletGains((FixedInletLaw)law, road.Length);
    }

    public static void RequirePositive(string field, Rational value)
    {
        if (value.Sign <= 0)
            throw new ScenarioException(field, $"{value} must be above 0");
        if (value > Largest || value * Largest < 1)
            throw new ScenarioException(field, $"{value} must lie between 1e-50 and 1e50; change the units");
    }

    /// <summary>A rough figure for a limit, with enough digits to show on which side of it the value lies.</summary>
    public static string Beside(Rational value, Rational limit)
    {
        int digits = 5;
        while (digits < 17 && Rational.Rounded(limit.Approximate(), digits).CompareTo(value) != limit.CompareTo(value))
            digits++;
        return digits < 17 ? Rough(limit.Approximate(), digits) : limit.ToString();
    }

    private static void RequireSectionsInOrder(Road road)
    {
        if (road.Sections.Length > MaxSections)
            throw new ScenarioException("sections", $"there are more than {MaxSections}; join some");
        Rational start = 0;
        foreach ((int i, Section section) in road.Sections.Index())
        {
            ArgumentNullException.ThrowIfNull(section, "sections");
            string field = FormattableString.Invariant($"sections[{i}].to");
            RequireSectionEnd(field, start, section.To, road.Length);
            if (i == road.Sections.Length - 1 && section.To != road.Length)
            {
                throw new ScenarioException(
                    field, $"the last section ends at {section.To}, short of the outlet; add {{\"to\": {road.Length}}} after it");
            }

            start = section.To;
        }
    }

    private static void RequireFreeInletGain(FreeInletLaw law, Road road)
    {
        const string Field = "controller.k";
        Rational limit = 1 / road.VehiclesAtSetPoint;
        string name = road.Layout.Length == 1 ? "1/(L·ρ*)" : "1/∫ρ*";
        string roughly = Rough(limit.Approximate());
        if (law.Gain.Sign <= 0)
            throw new ScenarioException(Field, $"k = {law.Gain} must be above 0, and below {name} = {roughly}");
        if (law.Gain >= limit)
            throw new ScenarioException(Field, $"k = {law.Gain} must be below {name} = {Beside(law.Gain, limit)}");
        RequirePositive(Field, law.Gain);
    }

    private static void RequireFixedInletGains(FixedInletLaw law, Rational length)
    {
        RequirePositive("controller.gamma", law.Gamma);
        if (law.Sigma <= law.Gamma * length)
        {
            throw new ScenarioException(
                "controller.sigma", $"σ = {law.Sigma} must be above γ·L = {law.Gamma * length}; raise sigma or lower gamma");
        }

        RequirePositive("controller.sigma", law.Sigma);
    }
}
