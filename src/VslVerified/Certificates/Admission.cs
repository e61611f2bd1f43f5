using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Certificates;

/// <summary>Finds bounds on the profile for which Coq can show that the closed loop has a solution.</summary>
internal static class Admission
{
    private const int MaxBoxes = 200_000;

    /// <summary>Fractions between which the profile and the set point lie.</summary>
    public static (Rational Lowest, Rational Highest) Of(Scenario scenario)
    {
        (Rational low, Rational high) = Bounds(scenario, 0.05);
        if (!HasHeadroom(scenario, low, high))
            (low, high) = Bounds(scenario, 0.001);
        if (!HasHeadroom(scenario, low, high))
        {
            throw new NotCertifiedException(
                "a solution is only proved to stay at or below rho_max if γ·L·‖ρ0 − ρ*‖ ≤ σ·(rho_max − ρ*), which is not "
                    + "shown here; lower gamma or raise rho_max");
        }

        (Box floor, Box ceiling) = (Box.Of(low), Box.Of(high));
        if (scenario.Initial is FormulaProfile
            && Trouble(scenario.InitialCurve.Pieces.Shape, 0, scenario.Length, value =>
                (value - floor).Lo > 0 && (ceiling - value).Lo > 0) is { } x)
        {
            throw new NotCertifiedException(
                $"intervals do not show that the profile is continuous and between {low} and {high} near x = {Rough(x)}. A "
                    + "formula must stay clear of rho_max: raise rho_max a little, or give a table");
        }

        return Trouble(scenario.FluxModel.Unlimited, low / 2, scenario.MaxDensity, value => value.Lo > 0) is { } density
            ? throw new NotCertifiedException(
                $"intervals do not show that the flux is continuous and positive near ρ = {Rough(density)}; simplify its formula")
            : (low, high);
    }

    /// <summary>The bound on ‖ρ0 − ρ*‖∞ that follows.</summary>
    public static Rational Norm(Scenario scenario, Rational low, Rational high) =>
        new[] { high - scenario.SetPoint, scenario.SetPoint - low }.Max();

    private static bool HasHeadroom(Scenario scenario, Rational low, Rational high) => scenario.Law is not FixedInletLaw law
        || law.Gamma * scenario.Length * Norm(scenario, low, high) <= law.Sigma * (scenario.MaxDensity - scenario.SetPoint);

    private static (Rational, Rational) Bounds(Scenario scenario, double share)
    {
        if (scenario.Initial is TableProfile table)
            return (table.Densities.Append(scenario.SetPoint).Min(), table.Densities.Append(scenario.SetPoint).Max());
        Curve curve = scenario.InitialCurve;
        Interval range = Interval.Hull(curve.Range, curve.SetPoint);
        double room = (share * range.Width) + (1e-13 * range.Hi);
        int digits = room > 1e-4 * range.Hi ? 7 : 16;
        Rational high = Rational.Rounded(range.Hi + room, digits);
        return (Rational.Rounded(Math.Max(range.Lo - room, range.Lo / 2), digits),
            high < scenario.MaxDensity ? high : scenario.MaxDensity);
    }

    /// <summary>A place where bisection fails to show that the formula is continuous, with values that pass the test.</summary>
    private static double? Trouble(Differentiable formula, Rational from, Rational to, Func<Box, bool> test)
    {
        var expression = new Expression(formula.Formula);
        int boxes = 0;
        return Search(Box.Hull(Box.Of(from), Box.Of(to)), 0);

        double? Search(Box part, int depth)
        {
            Box[] values = new Evaluator<Boxes, Box>(default, 0).EveryStep(expression, part);
            if (test(values[^1]) && values.All(value => value.Lo <= value.Hi))
                return null;
            return depth == 46 || ++boxes > MaxBoxes
                ? part.Middle
                : Search(part with { Hi = part.Middle }, depth + 1) ?? Search(part with { Lo = part.Middle }, depth + 1);
        }
    }
}
