using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.Exponential;
using Road = VslVerified.Claims.Trusted.Road;

namespace VslVerified.Claims.Search;

/// <summary>
/// Proposes profiles in X that may leave it, from a coarse simulation in doubles. A profile is a spike beside the inlet, a
/// bump and a rise. A profile leaves X through its edge, so the height of the rise is always pushed to where (19) gives out.
/// </summary>
internal sealed class ProfileSearch
{
    private const int Points = 96;
    private const int Dimensions = 7;
    private const int Steps = 2000;

    private static readonly ImmutableArray<int> Primes = [2, 3, 5, 7, 11, 13, 17];
    private static readonly ImmutableArray<int> Retreats = [1, 5, 25];

    private readonly Scenario scenario;
    private readonly double[] places =
        [.. Enumerable.Range(0, Points + 1).Select(i => (double)i / Points * Math.Sqrt((double)i / Points))];
    private readonly double[] flux;
    private readonly double sigma, gamma, length, setPoint, room, inflow;

    public ProfileSearch(Road road, FixedInletLaw law)
    {
        (scenario, sigma, gamma) = (road.Scenario, law.Sigma.Approximate(), law.Gamma.Approximate());
        (length, setPoint, room, inflow) =
            (road.Length.Midpoint, road.SetPoint.Midpoint, road.Room.Midpoint, road.Secants.SetPointFlow.Midpoint);
        flux = [.. Enumerable.Range(-Steps, (2 * Steps) + 1).Select(i =>
            scenario.FluxModel.At((Plain)(setPoint + ((i < 0 ? 0.999 * setPoint : room) * i / Steps))).Value)];
    }

    /// <summary>Formulas, the most promising first. Each comes at a few distances from the edge of X.</summary>
    public IEnumerable<string> Proposals()
    {
        Trial[] starts =
            [.. Enumerable.Range(1, 600).Select(n => Try(Spread(n))).OrderByDescending(trial => trial.Score).Take(5)];
        return starts.Where(trial => double.IsFinite(trial.Score)).Select(Climb).Where(trial => trial.Score > 0)
            .OrderByDescending(trial => trial.Score)
            .SelectMany(trial => Retreats.Select(steps => Text(Shape(trial.Choices), trial.Rise + (steps * trial.Inward))));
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
        Spike: Short(room * Math.Max(0, (1.2 * choices[0]) - 0.2), 3),
        Sharpness: Math.Round(5 * Approximate(2.5 * choices[1])),
        Bump: Short(BumpHeight((2 * choices[2]) - 1), 3),
        Place: Short(0.15 + (0.85 * choices[3]), 2),
        Width: Short(0.03 * Approximate(2.5 * choices[4]), 2),
        Steepness: Short(0.5 * Approximate(4 * choices[5]), 2),
        Power: choices[6] < 0.7 ? 0 : choices[6] < 0.85 ? 1 : 3);

    private double BumpHeight(double size) => Math.Abs(size) < 0.3 ? 0 : (size > 0 ? room : setPoint) * size * size * size;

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
        double[] rest = Array.ConvertAll(places, shape.Rest), rise = Array.ConvertAll(places, shape.Rise);
        double step = (setPoint + room) / rise[^1] / 24, height = -Math.Ceiling(setPoint / rise[^1] / step) * step;
        var best = new Trial(choices, double.NegativeInfinity, 0, 0);
        bool wasInside = false;
        for (int i = 0; i <= 26; i++, height += step)
        {
            if (IsInside(Profile(height)) == wasInside)
                continue;
            wasInside = !wasInside;
            (double inside, double outside) = wasInside ? (height, height - step) : (height - step, height);
            for (int halving = 0; halving < 9; halving++)
                (inside, outside) = 0.5 * (inside + outside) is var middle && IsInside(Profile(middle))
                    ? (middle, outside)
                    : (inside, middle);
            double score = Score(Profile(inside + (2 * (inside - outside))));
            best = score > best.Score ? new(choices, score, inside, 2 * (inside - outside)) : best;
        }

        return best;

        double[] Profile(double size) => [.. rest.Zip(rise, (a, b) => a + (size * b))];
    }

    private bool IsInside(double[] deviation) =>
        deviation.Min() > -0.99 * setPoint && deviation.Max() <= 0.999 * room
            && Overshoot(deviation, 0, 1, 0, stopEarly: true).Most <= 0;

    /// <summary>The largest u − 1 to come. Short of a violation, a negative measure of how near the loop gets to one.</summary>
    private double Score(double[] deviation)
    {
        double most = 0, nearest = double.NegativeInfinity, progress = 0, norm = Norm(deviation, 0), start = norm;
        double time = 0;
        for (double step = 0.03 / sigma; Approximate(-sigma * time) * norm > 1e-6 * start && sigma * time < 300; step *= 1.3)
        {
            step = Math.Min(step, 0.5 / (gamma * length));
            progress += step * gamma * Norm(deviation, progress + (0.5 * step * gamma * norm));
            (time, norm) = (time + step, Norm(deviation, progress));
            (double excess, double relative) = Overshoot(deviation, progress, Approximate(-sigma * time), norm);
            (most, nearest) = (Math.Max(most, excess), Math.Max(nearest, relative));
            if (gamma * length * time > 12)
                break;
        }

        return most > 0 ? Math.Min(most, 0.2) : Math.Min(nearest, 0);
    }

    /// <summary>f by interpolation in a table with a node at ρ*, so that the cost does not depend on the formula.</summary>
    private double Flux(double deviation)
    {
        double place = Steps * (1 + (deviation <= 0 ? deviation / (0.999 * setPoint) : deviation / room));
        int node = Math.Clamp((int)place, 0, (2 * Steps) - 1);
        return flux[node] + ((place - node) * (flux[node + 1] - flux[node]));
    }

    private double Norm(double[] deviation, double progress)
    {
        double norm = 0;
        for (int i = 0; i <= Points; i++)
            norm = Math.Max(norm, Math.Abs(deviation[i] + (places[i] * length * progress)));
        return norm;
    }

    /// <summary>
    /// The largest of u − 1 and ρ/ρmax − 1 on the profile (36), and the same per unit of deviation and of position.
    /// </summary>
    private (double Most, double Relative) Overshoot(
        double[] deviation, double progress, double decay, double norm, bool stopEarly = false)
    {
        norm = decay * (norm > 0 ? norm : Norm(deviation, progress));
        double most = double.NegativeInfinity, relative = most, excess = 0, before = 0;
        for (int i = 1; i <= Points && !(stopEarly && most > 0); i++)
        {
            double x = places[i] * length, here = decay * (deviation[i] + (x * progress));
            (excess, before) = (excess + (0.5 * (before + here) * (places[i] - places[i - 1]) * length), here);
            double flow = inflow + (sigma * excess) - (0.5 * gamma * x * x * norm);
            double over = here > room ? (here - room) / (setPoint + room) : (flow / Flux(here)) - 1;
            (most, relative) = (Math.Max(most, over), Math.Max(relative, over / (norm * places[i])));
        }

        return (most, relative);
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
