using VslVerified.Conformance;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>The profiles that are made for a controller, and the likely causes of its failures.</summary>
internal static class ControllerSuite
{
    private const string Flux = "l*rho*exp(-rho*(1.5 - 0.5*l))";
    private const int MaxDiagnoses = 12;

    /// <summary>The share of the error that a cause may leave unexplained.</summary>
    private const double GoodFit = 0.1;

    /// <summary>
    /// Under (16) the deepest of three dips is the first, the second or the third, so a local search misses one.
    /// Under (20) the largest deviation is negative, at the outlet or inside the road, and u passes 1.
    /// </summary>
    public static IEnumerable<SolverCase> Profiles(Laws laws)
    {
        if (laws != Laws.FixedInlet)
        {
            var free = new FreeInletLaw(1);
            yield return Case("deepest-dip-first", free, Dips("0.4", "0.3", "0.2"));
            yield return Case("deepest-dip-second", free, Dips("0.2", "0.4", "0.3"));
            yield return Case("deepest-dip-third", free, Dips("0.3", "0.2", "0.4"));
        }

        if (laws != Laws.FreeInlet)
        {
            var fixedInlet = new FixedInletLaw(0.12m, 0.1m);
            yield return Case("norm-below-at-outlet", fixedInlet, "rho_star + 0.3*x*(1 - 2.5*x)");
            yield return Case("norm-below-inside", fixedInlet, "rho_star + 0.1*x - x*exp(-((x - 0.43)/0.1)^2)");
        }

        static string Dips(string first, string second, string third) =>
            $"rho_star - {first}*{Bump("0.17")} - {second}*{Bump("0.53")} - {third}*{Bump("0.82")}";

        static string Bump(string centre) => $"exp(-((x - {centre})/0.06)^2)";

        static SolverCase Case(string id, Law law, string profile) =>
            new(id, new Scenario(Flux, 1.6m, 1, 0.7m, law, new FormulaProfile(profile), 1));
    }

    public static Hint[] Hints(IEnumerable<HalfResult> results) => [.. results
        .Where(result => result is { Outcome: Outcome.Fail, Ending: Ending.Answered })
        .GroupBy(result => ((ControllerTrial)result.Trial).Asked.Scenario.Law is FreeInletLaw)
        .SelectMany(law => Suite.MostVoted([.. law.Take(MaxDiagnoses).Select(Causes)]))
        .DistinctBy(hint => hint.Id)];

    private static Hint[] Causes(HalfResult result)
    {
        if (result.Symptom == Symptom.Ratio)
            return [new("ratio", "u is right, but l is not: (8) needs the smallest l with F(rho, l) = u*f(rho).")];
        var trial = (ControllerTrial)result.Trial;
        double[] exact = [.. trial.Exact.Select(state => state.Control.Midpoint)];
        double[] errors = [.. result.Rows.Zip(exact, (row, u) => row[1] - u)];
        double slack = GoodFit * errors.Max(Math.Abs);
        var clipped = new Hint("clipped", "u stops at 1 where the law (20) asks for more. The reference does not clip it.");
        return [.. Predictions(trial.Asked).Append((Hint: clipped, Errors: exact.Select(u => Math.Min(u, 1) - u)))
            .Where(cause => cause.Errors.Zip(errors).All(pair => Math.Abs(pair.First - pair.Second) <= slack))
            .Select(cause => cause.Hint)
            .DistinctBy(hint => hint.Id)];
    }

    /// <summary>The errors of each known mistake, on a road with one section. A frozen value is right at t = 0.</summary>
    private static IEnumerable<(Hint Hint, IEnumerable<double> Errors)> Predictions(SolverCase asked)
    {
        if (asked.Scenario.Layout.Length > 1)
            yield break;
        var plain = new PlainScenario(asked.Scenario);
        Place[] places = [.. asked.Positions.Select(new Places(asked.Scenario).Near)];
        var right = new MistakenLoop(plain, Mistake.None, 0);
        foreach (Mistake mistake in Enum.GetValues<Mistake>().Skip(1))
        {
            if ((mistake <= Mistake.FrozenNorm) != (asked.Scenario.Law is FixedInletLaw))
                continue;
            var wrong = new MistakenLoop(plain, mistake, 0);
            yield return (Hint.Of(mistake), places.Select(place => wrong.Control(0, place) - right.Control(0, place)));
        }
    }
}
