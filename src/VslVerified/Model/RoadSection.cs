using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A section with every value filled in and its flux compiled. A road without sections has one of these.</summary>
internal sealed class RoadSection
{
    /// <summary>What the fields of this section start with in a file, or nothing on a road without sections.</summary>
    private readonly string prefix;

    public RoadSection(Road road, int index, Rational from, Section given)
    {
        Index = index;
        From = from;
        Given = given;
        prefix = road.Sections.IsEmpty ? "" : FormattableString.Invariant($"sections[{index}].");
        MaxDensity = given.MaxDensity ?? road.MaxDensity;
        MaxDensityBounds = MaxDensity.Enclose();
        Rational? setPoint = given.SetPoint ?? road.SetPoint;
        HasSetPoint = setPoint is not null;
        SetPoint = setPoint ?? 0;
        SetPointBounds = SetPoint.Enclose();
        NumberChecks.RequireDensities(this);
        Constants = ConstantsOf(road);
        Sharers = Math.Max(1, road.Sections.Length);
        Diagram = given.Diagram ?? road.Diagram;
        Flux = new Flux(this);
    }

    /// <summary>The number of sections before this one.</summary>
    public int Index { get; }

    public Rational From { get; }

    public Rational To => Given.To;

    /// <summary>What the section overrides.</summary>
    public Section Given { get; }

    public Rational MaxDensity { get; }

    public Interval MaxDensityBounds { get; }

    /// <summary>False only on a road that is run without control.</summary>
    public bool HasSetPoint { get; }

    /// <summary>ρ*, or 0 where there is none.</summary>
    public Rational SetPoint { get; }

    public Interval SetPointBounds { get; }

    /// <summary>The names that formulas may use here.</summary>
    public IReadOnlyDictionary<string, Rational> Constants { get; }

    /// <summary>The number of sections, among which each budget is shared.</summary>
    public int Sharers { get; }

    public FundamentalDiagram Diagram { get; }

    public Flux Flux { get; }

    /// <summary>How a message names a key in this section.</summary>
    public string Field(string key) => prefix + key;

    private bool IsNamedInFormulas(string name, Road road)
    {
        string? flux = ((Given.Diagram ?? road.Diagram) as FormulaDiagram)?.Formula;
        string? profile = ((Given.Initial ?? road.Initial) as FormulaProfile)?.Formula;
        string text = $"{flux} {profile}";
        return text.Split([.. text.Where(letter => !char.IsLetterOrDigit(letter) && letter != '_')]).Contains(name);
    }

    private ScenarioException UnknownParameter(string name, Road road)
    {
        IEnumerable<string> known = road.GivenParameters.Keys.Order(StringComparer.Ordinal);
        string remedy = known.Any() ? Spelling.Suggest(name, known) : "Remove it.";
        return new ScenarioException(
            Field("parameters"), $"'{Spelling.Printable(name)}' is no parameter of the road, and no formula uses it. {remedy}");
    }

    private Dictionary<string, Rational> ConstantsOf(Road road)
    {
        var constants = new Dictionary<string, Rational>(road.GivenParameters);
        if (Given.Parameters is { } overrides)
        {
            NumberChecks.RequireParameters(Field("parameters"), [.. overrides.Keys]);
            foreach ((string name, Rational value) in overrides)
            {
                if (!constants.ContainsKey(name) && !IsNamedInFormulas(name, road))
                    throw UnknownParameter(name, road);
                constants[name] = value;
            }
        }

        if (HasSetPoint)
            constants["rho_star"] = SetPoint;
        constants["rho_max"] = MaxDensity;
        constants["length"] = road.Length;
        return constants;
    }
}
