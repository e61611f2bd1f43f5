using VslVerified.Formulas;
using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Model;

/// <summary>Admits a profile that is C¹ with values in (0, ρmax], judged over the whole road and not by samples.</summary>
internal static class ProfileChecks
{
    private const string Field = "initial";

    public static Curve Admit(Scenario scenario, Profile profile, IReadOnlyDictionary<string, Rational> constants)
    {
        (Pieces pieces, Interval lowest, Interval highest) = profile is TableProfile table
            ? AdmitTable(scenario, table)
            : AdmitFormula(scenario, Parse((FormulaProfile)profile, constants));

        // Any bound on the slope will do. What matters is that the derivative is defined everywhere.
        double gentle = 1e-3 * highest.Hi / scenario.Length.Approximate();
        Extremum slope = Extremum.Minimum(pieces.Derivative(1), pieces.Count, tolerance: 0.1, enough: -gentle);
        if (!slope.Value.IsDefined)
        {
            throw new ScenarioException(
                Field, $"ρ0 must be C¹, but near x = {Where(pieces, slope)} its derivative cannot be shown to exist; smooth the corner, or give a table");
        }

        return new Curve(pieces, scenario.SetPoint.Enclose(), lowest, highest, Math.Max(0, -slope.Value.Lo));
    }

    /// <summary>(14) at t = 0. It is an equality, so only exact arithmetic can show it.</summary>
    public static void RequireInletAtSetPoint(Scenario scenario, Curve curve)
    {
        Rational? inlet = scenario.Initial is TableProfile table
            ? table.Densities[0]
            : ExactValue.Of(curve.Pieces.Shape.Formula, 0);
        if (inlet == scenario.SetPoint)
            return;
        Interval gap = curve.At(0).Density.Value - curve.SetPoint;
        string finding = inlet is { } exact ? $"ρ0(0) = {exact}"
            : gap.Contains(0) ? "ρ0(0) is only shown to be close to it"
            : $"ρ0(0) differs from it by {Rough(gap.Midpoint)}";
        string remedy = scenario.Initial is TableProfile
            ? "start the table at that density"
            : "write the profile as rho_star + x*(…)";
        throw new ScenarioException(
            Field, $"the fixed-inlet law needs ρ0(0) = ρ* = {scenario.SetPoint} exactly, but {finding}; {remedy}");
    }

    private static Formula Parse(FormulaProfile profile, IReadOnlyDictionary<string, Rational> constants)
    {
        try
        {
            return FormulaParser.Parse(profile.Formula, ["x"], constants);
        }
        catch (FormatException error)
        {
            throw new ScenarioException(Field, $"{error.Message}");
        }
    }

    private static (Pieces, Interval, Interval) AdmitTable(Scenario scenario, TableProfile table)
    {
        if (table.Positions[0].Sign != 0 || table.Positions[^1] != scenario.Length)
        {
            throw new ScenarioException(
                Field, $"the table runs from x = {table.Positions[0]} to {table.Positions[^1]}, but it must run from 0 to length = {scenario.Length}");
        }

        foreach ((Rational x, Rational density) in table.Positions.Zip(table.Densities))
            RequireInRange(scenario, x, density);
        Interval lowest = table.Densities.Min().Enclose();
        if (!(lowest.Lo > 0))
            throw new ScenarioException(Field, $"the table has a density below 1e-308; raise it");
        return (new Pieces(table), lowest, table.Densities.Max().Enclose());
    }

    private static (Pieces, Interval, Interval) AdmitFormula(Scenario scenario, Formula formula)
    {
        var pieces = new Pieces(formula, scenario.Length);
        Extremum lowest = Extremum.Minimum(pieces.Derivative(0));
        if (!lowest.Value.IsDefined)
        {
            throw new ScenarioException(
                Field, $"ρ0 must be defined on the whole road, but near x = {Where(pieces, lowest)} it divides by zero or takes a root or log that may not exist");
        }

        if (!(lowest.Value.Lo > 0))
        {
            string value = lowest.Value.Hi < 0 ? $"= {Rough(lowest.Value.Hi)}" : "cannot be told from zero";
            throw new ScenarioException(
                Field, $"ρ0 must be above 0, but ρ0({Where(pieces, lowest)}) {value}; raise the profile there");
        }

        Extremum highest = Extremum.Maximum(pieces.Derivative(0));
        RequireAtMostMaxDensity(scenario, pieces, highest);
        return (pieces, lowest.Value, highest.Value);
    }

    /// <summary>
    /// A formula may touch ρmax, which intervals cannot tell from crossing it by a hair. It is refused if an interval or an
    /// exact value near the top shows a crossing. Nothing that is computed later relies on ρ0 ≤ ρmax.
    /// </summary>
    private static void RequireAtMostMaxDensity(Scenario scenario, Pieces pieces, Extremum highest)
    {
        Interval limit = scenario.MaxDensityBounds;
        if (highest.Value.Hi <= limit.Lo)
            return;
        if (highest.Value.Lo > limit.Hi || !(highest.Value.Hi <= limit.Hi * (1 + 1e-12)))
        {
            string value = !(highest.Value.Lo > limit.Hi) ? "may be above it"
                : !highest.Value.IsFinite ? "is far above it"
                : $"= {ScenarioChecks.Beside(scenario.MaxDensity, Rational.FromDouble(highest.Value.Lo))}";
            throw new ScenarioException(
                Field, $"ρ0 must be at most rho_max = {scenario.MaxDensity}, but ρ0({Where(pieces, highest)}) {value}; lower the profile or raise rho_max");
        }

        double top = highest.Place * scenario.Length.Approximate();
        IEnumerable<Rational> places = Enumerable.Range(1, 8).Select(digits => Rational.Rounded(top, digits));
        foreach (Rational x in places.Append(0).Append(scenario.Length).Where(x => x <= scenario.Length).Distinct())
        {
            if (ExactValue.Of(pieces.Shape.Formula, x) is { } density)
                RequireInRange(scenario, x, density);
        }
    }

    private static void RequireInRange(Scenario scenario, Rational x, Rational density)
    {
        if (density.Sign <= 0)
            throw new ScenarioException(Field, $"ρ0 must be above 0, but ρ0({x}) = {density}; raise the profile there");
        if (density > scenario.MaxDensity)
            throw new ScenarioException(Field, $"ρ0 must be at most rho_max = {scenario.MaxDensity}, but ρ0({x}) = {density}; lower the profile or raise rho_max");
    }

    private static string Where(Pieces pieces, Extremum place) => Rough(pieces.Position(place.Piece, (Plain)place.Place).Value);
}
