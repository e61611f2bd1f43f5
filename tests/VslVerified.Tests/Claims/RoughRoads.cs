using VslVerified.Formats;
using static System.FormattableString;

namespace VslVerified.Tests.Claims;

/// <summary>
/// Roads in km and hours with corners, jam density, jumps, sections and gaps at the inlet. Most are under (20), with a γ close to
/// the least that puts the profile in X.
/// </summary>
internal static class RoughRoads
{
    public static Scenario Make(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            try
            {
                return Draw(random);
            }
            catch (ScenarioException)
            {
                // The profile left its range, so draw again.
            }
        }
    }

    private static Scenario Draw(Random random)
    {
        string flux = Pick(
            "\"min(100*rho, 20*(rho_max - rho))\"",
            "\"100*rho*(1 - rho/rho_max)\"",
            "\"min(100*rho*(1 - rho/400), 1900, 22*(rho_max - rho))\"",
            "\"rho < 27 ? 105*rho*(1 - rho/rho_max) : 105*27*(1 - rho/rho_max)\"",
            "\"max(90*rho*exp(-(rho/40)^2/2), 5*rho)\"",
            """{"shape": "linear", "rho": [0, 12, 20, 35, 60, 200], "flow": [0, 1300, 1700, 2300, 2000, 0]}""",
            """{"rho": [0, 10, 20, 30, 60, 200], "flow": [0, 1000, 1800, 2100, 1600, 100]}""");
        decimal setPoint = Between(8, 19);
        decimal height = Between(1, 25);
        decimal place = Between(1, 4);
        string initial = Pick(
            Invariant($"\"rho_star + {height}*max(0, 1 - abs(x - {place}))\""),
            Invariant($"\"rho_star + {height}*(x > {place})\""),
            Invariant($"\"rho_star + {height}*(x > 1)*(x < {place + 0.5m}) - {Between(0, 0.3)}*(x > 4.6)\""),
            Invariant($"\"rho_star + {height * Pick(1, 1, -0.01m)}*exp(-((x - {place + 1})/0.5)^2)\""),
            Invariant($"\"rho_star + 9*max(0, 1 - 5*abs(x - 0.3)) + {height / 10}*min(x, {place})\""),
            Invariant($"\"rho_star + {height / 50}*min(x, {place})^3\""),
            Invariant($"\"rho_star + min({height}, 3*x^2)\""),
            Invariant(
                $$"""{"shape": "linear", "x": [0, 1, 3, 5], "rho": [{{setPoint}}, {{Above()}}, {{Above()}}, {{Above()}}]}"""),
            Invariant($$"""{"shape": "steps", "x": [0, 1, 3, 5], "rho": [{{setPoint}}, {{Above()}}, {{Above()}}]}"""));
        string change = Pick("\"rho_max\": 130", "\"rho_max\": 190", Invariant($"\"rho_star\": {setPoint + Between(-0.2, 2)}"));
        string sections = Pick("", Invariant($$""" "sections": [{"to": {{Between(2, 4)}}}, {"to": 5, {{change}}}], """));
        string gain = Invariant($$"""{"law": "free-inlet", "k": {{Between(0.001, 0.009)}}}""");
        Scenario free = ScenarioFile.Parse(Invariant($$"""
            {"format": 1, "flux": {{flux}}, "rho_max": 150, "length": 5, "rho_star": {{setPoint}}, "initial": {{initial}},
             {{sections}} "controller": {{gain}}, "horizon": 0.5}
            """)).Scenario;
        if (random.Next(5) == 0)
            return free;

        decimal sigma = Pick(Between(0.5, 25), Between(25, 70));
        double least = LeastGamma(free, (double)sigma) * Pick(0.99, 1.01, 1.01, 1.1, 1.5);
        double gamma = least > 0 && 5 * least < (double)sigma ? least : (double)(sigma * Between(0.01, 0.19));
        return free.With(law: new FixedInletLaw(sigma, Rational.Rounded(gamma, 5)));

        decimal Above() => setPoint + Between(0, (double)height);

        decimal Between(double from, double to) => Math.Round((decimal)(from + ((to - from) * random.NextDouble())), 4);

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    private static double LeastGamma(Scenario scenario, double sigma) => Expect.Spread(scenario.Length, 200).Skip(1).Max(x =>
    {
        RoadSection inlet = scenario.Layout[0];
        ProfileSample<Interval> sample = scenario.InitialProfile.At(x);
        Interval lack =
            inlet.Flux.At(inlet.SetPointBounds) + (sigma * sample.Excess) - sample.Section.Flux.At(sample.Density.Value);
        return (2 * lack / (sample.Position.Square() * scenario.InitialProfile.SupNorm)).Midpoint;
    });
}
