using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// A freeway and its traffic at t = 0, without a controller. The flux may have corners, and the profile corners and jumps.
/// </summary>
public sealed class Road
{
    private readonly Lazy<ImmutableSortedDictionary<string, Rational>> sortedParameters;

    /// <summary>Checks the road once.</summary>
    /// <param name="diagram">The flux.</param>
    /// <param name="maxDensity">ρmax.</param>
    /// <param name="length">L.</param>
    /// <param name="setPoint">ρ*, above 0 and at most ρmax. Only a road that is run without control can do without.</param>
    /// <param name="initial">ρ0, with values in [0, ρmax].</param>
    /// <param name="parameters">Further names for the formulas.</param>
    /// <param name="sections">Stretches from the inlet on, of which the last ends at L. Each may override the above.</param>
    /// <exception cref="ScenarioException">The formulas would have no meaning.</exception>
    public Road(
        FundamentalDiagram diagram,
        Rational maxDensity,
        Rational length,
        Rational? setPoint,
        Profile initial,
        IReadOnlyDictionary<string, Rational>? parameters = null,
        IEnumerable<Section>? sections = null)
    {
        ArgumentNullException.ThrowIfNull(diagram);
        ArgumentNullException.ThrowIfNull(initial);
        Diagram = diagram;
        MaxDensity = maxDensity;
        Length = length;
        SetPoint = setPoint;
        GivenParameters = parameters is null ? [] : new Dictionary<string, Rational>(parameters);
        sortedParameters = new(() => GivenParameters.ToImmutableSortedDictionary(StringComparer.Ordinal));
        Sections = sections is null ? [] : [.. sections.Take(NumberChecks.MaxSections + 1)];
        NumberChecks.RequireRoad(this);
        Initial = Sections.All(section => section.Initial is not null) && !Sections.IsEmpty ? initial : Fitted(initial);
        Layout = LayOut();
        InitialProfile = ProfileChecks.Admit(Layout, InitialOn);
        foreach (RoadSection section in Layout)
            FluxChecks.RequireMeaning(section);
    }

    /// <summary>The flux, where no section overrides it.</summary>
    public FundamentalDiagram Diagram { get; }

    /// <summary>ρmax, where no section overrides it.</summary>
    public Rational MaxDensity { get; }

    /// <summary>L.</summary>
    public Rational Length { get; }

    /// <summary>ρ*, where no section overrides it.</summary>
    public Rational? SetPoint { get; }

    /// <summary>
    /// ρ0, where no section overrides it. An end of a table that was off by rounding is at the end of the road.
    /// </summary>
    public Profile Initial { get; }

    /// <summary>The named constants of the formulas, where no section overrides them.</summary>
    public ImmutableSortedDictionary<string, Rational> Parameters => sortedParameters.Value;

    /// <summary>The sections as they were given. There are none on a uniform road.</summary>
    public ImmutableArray<Section> Sections { get; }

    internal Dictionary<string, Rational> GivenParameters { get; }

    /// <summary>The sections with every value filled in. There is at least one.</summary>
    internal ImmutableArray<RoadSection> Layout { get; }

    /// <summary>ρ0 as smooth pieces.</summary>
    internal EnclosedProfile InitialProfile { get; }

    /// <summary>Whether the flux of some section depends on l by a formula of its own.</summary>
    internal bool HasSpeedLimitRatio => Layout.Any(section => section.Flux.WithRatio is not null);

    /// <summary>The largest ρmax, to which tolerances refer.</summary>
    internal Rational LargestMaxDensity => Layout.Max(section => section.MaxDensity);

    /// <summary>The integral of ρ* over the road, which is Lρ* on a uniform one.</summary>
    internal Rational VehiclesAtSetPoint => VehiclesAtSetPointBetween(0, Length);

    /// <summary>The integral of ρ* between two positions.</summary>
    internal Rational VehiclesAtSetPointBetween(Rational from, Rational to)
    {
        Rational total = 0;
        foreach (RoadSection section in Layout)
        {
            Rational start = section.From > from ? section.From : from;
            Rational end = section.To < to ? section.To : to;
            if (start < end)
                total += section.SetPoint * (end - start);
        }

        return total;
    }

    /// <summary>The section that holds a position on the road. A border belongs to the section that starts there.</summary>
    internal RoadSection SectionAt(Rational position) => Layout.FirstOrDefault(section => position < section.To) ?? Layout[^1];

    /// <summary>The profile that a section takes its densities from.</summary>
    internal Profile InitialOn(RoadSection section) => section.Given.Initial switch
    {
        null => Initial,
        TableProfile table => TableEnds.OfSection(section, Length).Fit(table),
        var formula => formula,
    };

    /// <summary>A profile for the whole road, with the ends of a table put on the ends of the road.</summary>
    internal Profile Fitted(Profile profile) =>
        profile is TableProfile table ? TableEnds.OfRoad(Length).Fit(table) : profile;

    /// <summary>This road with the flux or the profile replaced in every section, checked anew.</summary>
    internal Road With(FundamentalDiagram? diagram = null, Profile? initial = null)
    {
        IEnumerable<Section> sections = Sections.Select(section => section with
        {
            Diagram = diagram is null ? section.Diagram : null,
            Initial = initial is null ? section.Initial : null,
        });
        return new Road(diagram ?? Diagram, MaxDensity, Length, SetPoint, initial ?? Initial, GivenParameters, sections);
    }

    private ImmutableArray<RoadSection> LayOut()
    {
        if (Sections.IsEmpty)
            return [new RoadSection(this, 0, 0, new Section(Length))];
        SizeChecks.RequireShortFormulas(this);
        var layout = new List<RoadSection>();
        foreach (Section given in Sections)
        {
            layout.Add(new RoadSection(this, layout.Count, layout.Count == 0 ? 0 : layout[^1].To, given));
            SizeChecks.RequireFewBranches(layout);
        }

        return [.. layout];
    }
}
