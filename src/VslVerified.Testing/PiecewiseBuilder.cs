using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;
using static System.FormattableString;

namespace VslVerified.Testing;

/// <summary>
/// Builds a road with corners, jumps or sections. Its deviation is a shape within [−1, 1], scaled to the room that every
/// section has, so it is admissible without a search.
/// </summary>
internal sealed class PiecewiseBuilder
{
    private readonly Recipe recipe;
    private readonly PiecewiseRecipe extras;
    private readonly Rational setPoint;

    /// <summary>All sections, the first among them, without their profiles.</summary>
    private readonly Section[] sections;

    public PiecewiseBuilder(Recipe recipe, PiecewiseRecipe extras)
    {
        this.recipe = recipe;
        this.extras = extras;
        setPoint = recipe.MaxDensity * (extras.SetPointOnCorner ? Corner : 0.08m + (0.5m * recipe.SetPointShare));
        Rational[] ends = [.. extras.Sections.Select(section => (Rational)(section.Start * recipe.Length)), recipe.Length];
        sections = [new Section(ends[0]), .. extras.Sections.Zip(ends.Skip(1), Overriding)];
    }

    private bool IsFreeInlet => recipe.Rule == GainRule.FreeInlet;

    private bool HasTableDiagram => extras.Diagram is DiagramKind.LinearTable or DiagramKind.CubicTable;

    /// <summary>The density of the first corner as a share of ρmax, from 0.2 to 0.45.</summary>
    private decimal Corner => Math.Round(0.2m + (0.25m * recipe.FluxShare), 2);

    public Scenario Build()
    {
        var road = new Road(
            Diagram(recipe.MaxDensity, recipe.FreeSpeed), recipe.MaxDensity, recipe.Length, setPoint,
            ProfileOn(0, recipe.Length, setPoint),
            HasTableDiagram ? null : FreeSpeed(recipe.FreeSpeed),
            extras.Sections.IsEmpty ? null : sections.Select(WithProfile));
        double flow = road.Layout.Min(section => section.Flux.At((Plain)section.SetPoint.Approximate()).Value);
        if (IsFreeInlet)
        {
            Rational gain = Short((recipe.GainShare / road.VehiclesAtSetPoint).Approximate());
            return new Scenario(road, new FreeInletLaw(gain), Short(4 / (gain.Approximate() * flow)));
        }

        Rational sigma = Short(flow * (double)(recipe.GainShare / (recipe.MaxDensity * recipe.Length)));
        Rational gamma = Short((recipe.GammaShare * sigma / recipe.Length).Approximate());
        return new Scenario(road, new FixedInletLaw(sigma, gamma), Short(4 / sigma.Approximate()));
    }

    private static Rational Short(double value) => Rational.Rounded(value, 4);

    private static ImmutableDictionary<string, Rational> FreeSpeed(decimal speed) =>
        ImmutableDictionary<string, Rational>.Empty.Add("v", speed);

    private Section Overriding(SectionRecipe section, Rational end) => new(end)
    {
        MaxDensity = section.Lanes == 1 ? null : (Rational?)(section.Lanes * recipe.MaxDensity),
        SetPoint = section.SetPoint is { } factor ? setPoint * section.Lanes * factor : null,
        Diagram = HasTableDiagram ? Diagram(section.Lanes * recipe.MaxDensity, section.Speed * recipe.FreeSpeed) : null,
        Parameters = HasTableDiagram || section.Speed == 1 ? null : FreeSpeed(section.Speed * recipe.FreeSpeed),
    };

    /// <summary>A formula follows each section's set point by itself. A table has to be made anew.</summary>
    private Section WithProfile(Section section, int index) =>
        section.SetPoint is { } own && extras.Profile >= ProfileKind.CubicTable
            ? section with { Initial = ProfileOn(sections[index - 1].To, section.To, own) }
            : section;

    private FundamentalDiagram Diagram(decimal maxDensity, decimal speed)
    {
        if (!HasTableDiagram)
            return new FormulaDiagram(FluxFormula());
        decimal[] densities = [0, Corner / 2, Corner, 0.5m, 0.6m, 0.8m, 1];
        decimal[] flows = [0, 0.6m, 1, 0.7m, 0.75m, 0.3m, 0];
        return new TableDiagram(
            densities.Select(share => (Rational)(share * maxDensity)),
            flows.Select(share => (Rational)(share * Corner * maxDensity * speed)),
            extras.Diagram == DiagramKind.LinearTable ? TableShape.Linear : TableShape.Cubic);
    }

    private string FluxFormula()
    {
        const string Parabola = "v*rho*(1 - rho/rho_max)";
        Rational c = Corner;
        return extras.Diagram switch
        {
            DiagramKind.Greenshields => Parabola,
            DiagramKind.Triangular => $"v*min(rho, {c}/{1 - c}*(rho_max - rho))",
            DiagramKind.Trapezoidal => $"v*min(rho, {c}*rho_max, rho_max - rho)",
            DiagramKind.Smulders => $"if(rho < {c}*rho_max, {Parabola}, v*{c}*(rho_max - rho))",
            DiagramKind.CappedUnderwood => $"v*rho*min({1 - c}, exp(-1.5*rho/rho_max))",
            DiagramKind.Tailed => $"v*rho*max(1 - 2*rho/rho_max, {c}*(1 - rho/rho_max))",
            DiagramKind.Notched => $"{Parabola}*(0.4 + 2*abs(rho/rho_max - {c}))",
            DiagramKind.IrrationalNotch => $"{Parabola}*(0.4 + 2*abs((rho/rho_max)^2 - {c / 2}))",
            DiagramKind.LimitedMetanet => $"v*rho*min(exp(-(rho/({2 * c}*rho_max))^1.867/1.867), 1.1*l)",
            _ => $"v*min(l*rho, {c}/{1 - c}*(rho_max - rho))",
        };
    }

    private Profile ProfileOn(Rational from, Rational to, Rational level)
    {
        if (extras.Profile < ProfileKind.CubicTable)
            return new FormulaProfile("rho_star + " + Deviation());
        Tape deviation = FormulaParser.Parse(Deviation(), ["x"], new Dictionary<string, Rational> { ["length"] = recipe.Length })
            .Compile();
        int pieces = recipe.TablePieces == 0 ? 10 : recipe.TablePieces;
        Rational[] positions = [.. Enumerable.Range(0, pieces + 1).Select(i => from + ((to - from) * i / pieces))];
        Rational[] densities = [.. positions.Select(x => level + Short(deviation.Evaluate((Plain)x.Approximate()).Value))];
        return extras.Profile switch
        {
            ProfileKind.StepTable => new TableProfile(positions, densities[..^1], TableShape.Steps),
            ProfileKind.LinearTable => new TableProfile(positions, densities, TableShape.Linear),
            _ => new TableProfile(positions, densities, TableShape.Cubic),
        };
    }

    /// <summary>
    /// ρ0 − ρ* as a formula. Under (20) it starts from the inlet gap, and falls no further than it may rise, so that (17) keeps
    /// ρ below ρmax.
    /// </summary>
    private string Deviation()
    {
        double roomAbove =
            sections.Min(each => (each.MaxDensity ?? recipe.MaxDensity) - (each.SetPoint ?? setPoint)).Approximate();
        double roomBelow = sections.Min(each => each.SetPoint ?? setPoint).Approximate();
        double above = (IsFreeInlet ? 0.99 : 0.9) * (double)recipe.EdgeShare * roomAbove;
        double below = 0.95 * (double)recipe.RiseShare * (IsFreeInlet ? roomBelow : Math.Min(roomBelow, above));
        decimal weights = recipe.Features.IsEmpty ? 1 : recipe.Features.Sum(feature => Math.Abs(feature.Weight));
        string shape = Terms.Sum(recipe.Features, feature => Terms.Of(feature, extras.Profile, "x/length"));
        string scaled = $"{Short((above + below) / 2 / (double)weights)}*({shape}) + {Short((above - below) / 2)}";
        Rational gap = extras.InletGap * recipe.MaxDensity;
        string text = IsFreeInlet ? scaled : $"tanh(4*x/length)*({scaled})" + (gap.Sign == 0 ? "" : Invariant($" + {gap}"));
        return text.Replace("+ -", "- ", StringComparison.Ordinal);
    }
}
