using VslVerified.Intervals;
using VslVerified.Model;
using static System.FormattableString;

namespace VslVerified.Testing;

/// <summary>Builds a recipe's flux, set point and gains, as a scenario at rest.</summary>
internal static class RoadBuilder
{
    private const int Samples = 400;

    /// <summary>The scenario at its equilibrium, and the largest deviation that its gains allow for.</summary>
    public static (Scenario AtRest, double MaxDeviation) Build(Recipe recipe)
    {
        bool critical = recipe.Special == Special.CriticalSetPoint;
        string flux = critical ? Invariant($"{recipe.FreeSpeed}*rho*exp(-1.6*rho/rho_max)") : FluxText(recipe);

        // Theorem 3.2 needs ρ* below ρmax/2 and below ρcr, which is above ρmax/2 for each flux that it gets.
        decimal share = critical ? 0.625m : 0.08m + (recipe.SetPointShare * (recipe.Rule == GainRule.FreeInlet ? 0.8m : 0.4m));
        Rational setPoint = recipe.MaxDensity * share, room = recipe.MaxDensity - setPoint;
        decimal gainShare = recipe.Special == Special.AlmostEmpty ? 0.99m : recipe.GainShare;
        var free = new FreeInletLaw(Short((gainShare / (recipe.Length * setPoint)).Approximate()));
        var road = new Scenario(flux, recipe.MaxDensity, recipe.Length, setPoint, free, new FormulaProfile("rho_star"), 1);
        if (recipe.Rule == GainRule.FreeInlet)
            return (road.With(horizon: Short(4 / (free.Gain.Approximate() * Flux(road, setPoint.Approximate()).Value))),
                double.MaxValue);

        double deviation = room.Approximate() * (recipe.Rule == GainRule.Paper ? 1 : Math.Min(1, 0.2 + (double)recipe.RiseShare));
        Rational sigma = Short((double)recipe.GainShare * SigmaLimit(road));
        double limit = recipe.Rule == GainRule.Paper
            ? PaperGammaLimit(road, sigma.Approximate())
            : BarrierGammaLimit(road, sigma.Approximate(), deviation);
        var law =
            new FixedInletLaw(sigma, Short((double)recipe.GammaShare * Math.Min(limit, (sigma / recipe.Length).Approximate())));
        return (road.With(law: law, horizon: Short(4 / sigma.Approximate())), deviation);
    }

    /// <summary>The largest value up to the limit that passes, by bisection. Zero must pass.</summary>
    public static double Largest(double limit, int steps, Func<double, bool> passes)
    {
        if (passes(limit))
            return limit;
        double good = 0, bad = limit;
        for (int step = 0; step < steps; step++)
        {
            double middle = 0.5 * (good + bad);
            (good, bad) = passes(middle) ? (middle, bad) : (good, middle);
        }

        return good;
    }

    /// <summary>Four digits move a gain by far less than the 1% that its share leaves to the limit.</summary>
    private static Rational Short(double value) => Rational.Rounded(value, 4);

    private static string FluxText(Recipe recipe)
    {
        decimal v = recipe.FreeSpeed, s = recipe.FluxShare;
        return recipe.Family switch
        {
            FluxFamily.Underwood => Invariant($"{v}*rho*exp(-{At(1.1m, 1.9m)}*rho/rho_max)"),
            FluxFamily.Greenshields => Invariant($"{v}*rho*(1 - {At(0.55m, 0.95m)}*rho/rho_max)"),
            FluxFamily.Cubic => Invariant($"{v}*rho*(1 - 0.3*rho/rho_max - {At(0.2m, 0.6m)}*(rho/rho_max)^2)"),
            FluxFamily.LimitedUnderwood => Invariant($"{v}*rho*l*exp(-{At(1.1m, 1.9m)}*rho/rho_max/(1.4 - 0.4*l))"),
            FluxFamily.LimitedBell => Invariant($"{v}*rho*l*exp(-({At(1.2m, 1.7m)}*rho/rho_max/(1.4 - 0.4*l))^2/2)"),
            FluxFamily.FractionalPower => Invariant($"{v}*rho*exp(-({At(1.2m, 3.2m)}*rho/rho_max)^1.867/1.867)"),
            _ => Invariant($"{v}*rho*log({At(1.1m, 2.1m)}*rho_max/rho)"),
        };

        Rational At(decimal from, decimal to) => from + (s * (to - from));
    }

    /// <summary>(31).</summary>
    private static double SigmaLimit(Scenario road)
    {
        double setPoint = road.SetPoint.Approximate();
        (double flow, double slope, _) = Flux(road, setPoint);
        return Math.Min(2 * flow / (road.MaxDensity.Approximate() + setPoint), slope) / road.Length.Approximate();
    }

    /// <summary>(32) and (33). For these fluxes f′ falls and f″ is monotone, so the extremes are at the ends.</summary>
    private static double PaperGammaLimit(Scenario road, double sigma)
    {
        double setPoint = road.SetPoint.Approximate(), top = road.MaxDensity.Approximate(), length = road.Length.Approximate();
        double reach = Largest(top - setPoint, 50, a => Flux(road, setPoint + a).Slope > sigma * length);
        double concavity = -Math.Max(Flux(road, 0).Curvature, Flux(road, top).Curvature);
        double backward = Math.Max(0, -Flux(road, top).Slope);
        return sigma * concavity * reach * reach / (2 * (backward + (sigma * length)) * (top - setPoint) * length);
    }

    /// <summary>
    /// σD + γLN(f′ − (σ + γL)L/2) &gt; 0 within N of ρ*. The functions are smooth, and the share leaves a margin.
    /// </summary>
    private static double BarrierGammaLimit(Scenario road, double sigma, double deviation)
    {
        double setPoint = road.SetPoint.Approximate(), length = road.Length.Approximate(), flow = Flux(road, setPoint).Value;
        double from = Math.Max(0, setPoint - deviation), step = (setPoint + deviation - from) / Samples;
        (double Gap, double Slope)[] table = [.. Enumerable.Range(0, Samples + 1).Select(i =>
        {
            (double value, double slope, _) = Flux(road, from + (i * step));
            return (value - flow - (slope * (from + (i * step) - setPoint)), slope);
        })];
        return Largest(sigma / length, 40, gamma =>
            table.All(row =>
                (sigma * row.Gap) + (gamma * length * deviation * (row.Slope - ((sigma + (gamma * length)) * length / 2))) > 0));
    }

    private static (double Value, double Slope, double Curvature) Flux(Scenario road, double density)
    {
        Jet<Plain> f = road.FluxModel.Unlimited.At(2, (Plain)density);
        return (f.Value.Value, f.Slope.Value, f.Curvature.Value);
    }
}
