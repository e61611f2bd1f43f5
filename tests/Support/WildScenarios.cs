using VslVerified.Formats;
using static System.FormattableString;

namespace VslVerified.Support;

/// <summary>
/// Fixed-inlet scenarios that no theorem covers: any set point, large gains, non-concave fluxes, and profiles that are often
/// just inside or just outside X.
/// </summary>
internal static class WildScenarios
{
    private static readonly (Rational MaxDensity, Rational Speed, Rational Length)[] Units =
        [(1.6m, 1, 1), (120, 105, 6), (0.15m, 30, 2500)];

    public static Scenario Make(int seed) => FirstAdmissible(seed, Draw);

    /// <summary>
    /// A set point near ρmax, a deep dip near the inlet and γ near σ/L. The term γx‖ρ − ρ*‖ of (35) then lifts the outlet past
    /// ρmax, and often past the jam density. Most fluxes have l. Some have no value at l = 0, or a corner beyond ρmax.
    /// </summary>
    public static Scenario PastMaxDensity(int seed) => FirstAdmissible(seed, random =>
    {
        (Rational top, Rational speed, Rational length) = random.Pick(Units);
        string share = Invariant($"{random.Between(0.9, 0.995)}*rho/rho_max");
        string flux = Invariant($"{speed}*rho*") + random.Pick(
            $"l*(1 - {share}/sqrt(l))",
            $"l*(1 - {share}/l)",
            $"l*(1 - {share})",
            $"l*(1 - {share}/(0.6 + 0.4*l))",
            $"l*(1 - {share}/(1.4 - 0.4*l))",
            $"l*(2 - l)*(1 - ({share})^2)",
            $"l*exp(-({share}/l)^2)",
            $"min(1.1*l, 3*(1 - {share}))",
            $"l*max(1 - {share}, -0.03)",
            $"if({share} < 1, l*(1 - {share}), l^2*({share} - 1))",
            $"(1 - {share})");
        Rational setPoint = top * random.Between(0.8, 0.99);
        Rational depth = setPoint * random.Between(4, 17);
        Rational sigma = Rational.Rounded((speed / length).Approximate() * Math.Pow(10, -1.5 + (2 * random.NextDouble())), 3);
        var law = new FixedInletLaw(sigma, Rational.Rounded((random.Between(0.7, 0.995) * sigma / length).Approximate(), 6));
        var initial = new FormulaProfile(Invariant($"rho_star - {depth}*x/length*(1 - x/length)^6"));
        return new Scenario(flux, top, length, setPoint, law, initial, Rational.Rounded(4 / sigma.Approximate(), 2));
    });

    public static string Text(Scenario scenario) => new ScenarioFile(scenario).ToJson();

    private static Scenario FirstAdmissible(int seed, Func<Random, Scenario> draw)
    {
        var random = new Random(seed);
        while (true)
        {
            try
            {
                return draw(random);
            }
            catch (ScenarioException)
            {
                // The profile left its range, so draw again.
            }
        }
    }

    private static Rational Between(this Random random, double from, double to) =>
        Rational.Rounded(from + ((to - from) * random.NextDouble()), 3);

    private static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static Scenario Draw(Random random)
    {
        (Rational top, Rational speed, Rational length) = Pick(Units);
        string flux = Invariant($"{speed}*rho*") + Pick(
            Invariant($"exp(-{Between(1.1, 3)}*rho/rho_max)"),
            Invariant($"(1 - {Between(0.55, 0.95)}*rho/rho_max)"),
            Invariant($"l*exp(-({Between(1.2, 2.2)}*rho/rho_max/(1.4 - 0.4*l))^2/2)"),
            Invariant($"exp(-({Between(1.2, 2.5)}*rho/rho_max)^1.867/1.867)"),
            Invariant($"(1 - 0.6*rho/rho_max + 0.05*sin({Between(3, 12)}*rho/rho_max))"),
            Invariant($"log({Between(1.1, 2)}*rho_max/rho)"));
        Rational setPoint = top * (random.Next(6) == 0 ? Between(0.5, 0.95) : Between(0.08, 0.45)), room = top - setPoint;
        string formula = Invariant(
            $"rho_star + {room * Between(0.01, 0.7)}*{Pick("x/length", "(x/length)^2", "tanh(4*x/length)", "(x/length)^6")}")
            + Pick("", Invariant($" + {room * Between(1, 15)}*x/length*exp(-20*x/length)"))
            + Pick(
                "", Invariant($" + {setPoint * Between(-0.6, 0.6)}*(x/length)^2*exp(-((x/length - {Between(0.2, 1)})/0.1)^2)"));
        Rational sigma = Rational.Rounded((speed / length).Approximate() * Math.Pow(10, -1.5 + (2.3 * random.NextDouble())), 3);
        var scenario = new Scenario(
            flux, top, length, setPoint, Gains(Between(0.01, 0.99)), new FormulaProfile(formula), 4 * length / speed);
        scenario = scenario.With(horizon: Rational.Rounded(4 / sigma.Approximate(), 2));
        if (random.Next(3) == 0)
        {
            Rational[] knots = Expect.Spread(length, Pick(5, 20, 40));
            Rational[] values = [.. knots.Select(x => Rational.Rounded(scenario.InitialProfile.At(x).Density.Value.Midpoint, 6))];
            scenario = scenario.With(initial: new TableProfile(knots, values));
        }

        // Most scenarios get a γ close to the least for which samples find the profile in X.
        double share =
            LeastGamma(scenario, sigma.Approximate()) * (length / sigma).Approximate() * Pick(0.999, 1.001, 1.001, 1.02, 1.2);
        return share is > 0 and < 0.99 && random.Next(5) > 0 ? scenario.With(law: Gains(Rational.Rounded(share, 6))) : scenario;

        FixedInletLaw Gains(Rational ratio) => new(sigma, Rational.Rounded((ratio * sigma / length).Approximate(), 6));

        Rational Between(double from, double to) => random.Between(from, to);

        T Pick<T>(params T[] choices) => random.Pick(choices);
    }

    private static double LeastGamma(Scenario scenario, double sigma) => Expect.Spread(scenario.Length, 200).Skip(1).Max(x =>
    {
        EnclosedProfile profile = scenario.InitialProfile;
        ProfileSample<Interval> sample = profile.At(x);
        Interval lack =
            scenario.FluxModel.At(profile.SetPoint) + (sigma * sample.Excess) - scenario.FluxModel.At(sample.Density.Value);
        return (2 * lack / (sample.Position.Square() * profile.SupNorm)).Midpoint;
    });
}
