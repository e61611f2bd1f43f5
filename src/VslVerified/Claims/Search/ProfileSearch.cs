using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.Claims.Search;

/// <summary>
/// Proposes profiles in X that may leave it, from a coarse simulation in doubles. A profile is a spike beside the inlet, a
/// bump and a rise. A profile leaves X through its edge, so the height of the rise is always pushed to where (19) gives out.
/// </summary>
internal sealed class ProfileSearch
{
    private const int Dimensions = 7;

    private static readonly ImmutableArray<int> Primes = [2, 3, 5, 7, 11, 13, 17];
    private static readonly ImmutableArray<int> Retreats = [1, 5, 25];

    private readonly Scenario scenario;
    private readonly CoarseLoop loop;

    private ProfileSearch(Scenario scenario, FixedInletLaw law)
    {
        this.scenario = scenario;
        loop = new CoarseLoop(scenario, law);
    }

    /// <summary>
    /// Formulas, the most promising first. Each comes at a few distances from the edge of X. On a road with sections they are
    /// shaped for the first section.
    /// </summary>
    public static IEnumerable<string> Proposals(Scenario scenario, FixedInletLaw law)
    {
        var search = new ProfileSearch(scenario, law);
        IEnumerable<Trial> starts = Enumerable.Range(1, 600).Select(n => search.Try(Spread(n)));
        IEnumerable<Trial> promising =
            starts.OrderByDescending(trial => trial.Score).Take(5).Where(trial => double.IsFinite(trial.Score));
        IEnumerable<Trial> leaving = promising.Select(search.Climb).Where(trial => trial.Score > 0);
        foreach (Trial trial in leaving.OrderByDescending(trial => trial.Score))
        {
            foreach (int steps in Retreats)
                yield return search.Text(search.Shape(trial.Choices), trial.Rise + (steps * trial.Inward));
        }
    }

    /// <summary>Points that fill the unit cube evenly: multiples of the square roots of primes.</summary>
    private static double[] Spread(int n) => [.. Primes.Select(prime => n * Math.Sqrt(prime) % 1)];

    private static double Short(double value, int digits) => Rational.Rounded(value, digits).Approximate();

    private Trial Climb(Trial best)
    {
        for (int n = 1; n <= 160; n++)
        {
            double[] push = Spread(n);
            double reach = 0.5 / (1 + (n / 20.0));
            Trial next = Try(
                [.. Enumerable.Range(0, Dimensions).Select(i => Math.Clamp(best.Choices[i] + (reach * (push[i] - 0.5)), 0, 1))]);
            best = next.Score > best.Score ? next : best;
        }

        return best;
    }

    /// <summary>A good share of the choices gives no spike, or no bump.</summary>
    private Features Shape(double[] choices) => new(
        Spike: Short(loop.Room * Math.Max(0, (1.2 * choices[0]) - 0.2), 3),
        Sharpness: Math.Round(5 * Approximate(2.5 * choices[1])),
        Bump: Short(BumpHeight((2 * choices[2]) - 1), 3),
        Place: Short(0.15 + (0.85 * choices[3]), 2),
        Width: Short(0.03 * Approximate(2.5 * choices[4]), 2),
        Steepness: Short(0.5 * Approximate(4 * choices[5]), 2),
        Power: choices[6] switch { < 0.7 => 0, < 0.85 => 1, _ => 3 });

    private double BumpHeight(double size)
    {
        if (Math.Abs(size) < 0.3)
            return 0;
        return (size > 0 ? loop.Room : loop.SetPoint) * size * size * size;
    }

    private string Text(Features shape, double rise)
    {
        string z = scenario.Length == 1 ? "x" : "x/length";
        string[] terms =
        [
            Term(shape.Spike * shape.Sharpness, $"{z}*exp(1 - {Number(shape.Sharpness)}*{z})"),
            Term(shape.Bump, $"{z}*exp(-(({z} - {Number(shape.Place)})/{Number(shape.Width)})^2)"),
            Term(rise, $"tanh({Number(shape.Steepness)}*{z})" + shape.Power switch { 0 => "", 1 => $"*{z}", _ => $"*({z})^3" }),
        ];
        return "rho_star" + string.Concat(terms);

        static string Number(double value) => Rational.Rounded(value, 5).ToString();

        static string Term(double size, string text) =>
            size == 0 ? "" : $" {(size < 0 ? '-' : '+')} {Number(Math.Abs(size))}*{text}";
    }

    /// <summary>The best of the heights of the rise at which the profile is just inside X.</summary>
    private Trial Try(double[] choices)
    {
        Features shape = Shape(choices);
        double[] rest = Array.ConvertAll(loop.Places, shape.Rest);
        double[] rise = Array.ConvertAll(loop.Places, shape.Rise);
        double step = (loop.SetPoint + loop.Room) / rise[^1] / 24;
        double height = -Math.Ceiling(loop.SetPoint / rise[^1] / step) * step;
        var best = new Trial(choices, double.NegativeInfinity, 0, 0);
        bool wasInside = false;
        for (int i = 0; i <= 26; i++, height += step)
        {
            if (IsInside(height) == wasInside)
                continue;
            wasInside = !wasInside;
            (double inside, double inward) = wasInside ? Edge(height, height - step) : Edge(height - step, height);
            double score = loop.Score(Profile(inside + inward));
            if (score > best.Score)
                best = new(choices, score, inside, inward);
        }

        return best;

        double[] Profile(double size) => [.. rest.Zip(rise, (a, b) => a + (size * b))];

        bool IsInside(double size) => loop.IsInStateSpace(Profile(size));

        // A height just inside X, and a small step from it further in.
        (double Inside, double Inward) Edge(double inside, double outside)
        {
            for (int halving = 0; halving < 9; halving++)
            {
                double middle = 0.5 * (inside + outside);
                if (IsInside(middle))
                    inside = middle;
                else
                    outside = middle;
            }

            return (inside, 2 * (inside - outside));
        }
    }

    /// <summary><paramref name="Inward"/> is a small change of <paramref name="Rise"/> that leads into X.</summary>
    private readonly record struct Trial(double[] Choices, double Score, double Rise, double Inward);

    private readonly record struct Features(
        double Spike, double Sharpness, double Bump, double Place, double Width, double Steepness, int Power)
    {
        public double Rest(double z) =>
            z * ((Spike * Sharpness * Approximate(1 - (Sharpness * z)))
                + (Bump * Approximate(-(z - Place) * (z - Place) / (Width * Width))));

        public double Rise(double z) => (Plain.Tanh(Steepness * z) * Plain.IntegerPower(z, Power)).Value;
    }
}
