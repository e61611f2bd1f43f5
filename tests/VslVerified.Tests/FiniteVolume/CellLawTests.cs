using System.Globalization;
using System.Text.Json;
using FsCheck;
using FsCheck.Fluent;
using VslVerified.FiniteVolume;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>The statements of proofs/Cells/Theorems.v, on the C#.</summary>
public class CellLawTests
{
    private static readonly SignStretch Triangular = new(1, 0.5, rho => Math.Min(rho, 1), rho => Math.Min(1, 2 - rho));

    private static readonly Arbitrary<CellRoad> Roads = Gen.Choose(0, int.MaxValue - 1).Select(CellRoad.Generate).ToArbitrary();

    /// <summary>By hand: W = 1, 7/8, 15/8 and D = 1/2, 1/4, 1. The light stretch is the bottleneck, with P = 2/7.</summary>
    [Fact]
    public void The_instance_of_the_proof_has_its_limits() => Assert.Equal(
        [4.0 / 7, 1, 15.0 / 28],
        CellLaw.Control([Triangular, Triangular with { Length = 2 }], [0.25, 1.5], gain: 0.5, arrivals: 0.5, outletSupply: 1),
        (expected, actual) => Math.Abs(expected - actual) < 1e-15);

    [Fact]
    public void Each_step_is_exact_and_keeps_the_limits_and_densities_in_range() => Expect.ForAll(Roads, road =>
    {
        double[] density = road.Initial;
        for (int step = 0; step < 30; step++)
        {
            double[] control = road.Control(density);
            double[] next = road.Step(density, control);
            double factor = 1 - (road.Gain * control[0] * road.Arrivals * road.TimeStep);
            Assert.All(control, u => Assert.InRange(u, double.Epsilon, 1));
            foreach ((int i, SignStretch stretch) in road.Stretches.Index())
            {
                Assert.Equal(factor * (density[i] - stretch.SetPoint), next[i] - stretch.SetPoint, 1e-10);
                double[] ends = [road.Initial[i], stretch.SetPoint];
                Assert.InRange(next[i], ends.Min() - 1e-10, ends.Max() + 1e-10);
            }

            density = next;
        }
    });

    [Fact]
    public void The_sup_norm_decays_at_the_proved_rate() => Expect.ForAll(Roads, road =>
    {
        double excess = 0;
        double greatestWeight = 1;
        double leastFlow = Math.Min(road.Arrivals, road.OutletSupply);
        foreach ((SignStretch stretch, double initial) in road.Stretches.Zip(road.Initial))
        {
            excess += stretch.Length * (initial - stretch.SetPoint);
            greatestWeight = Math.Max(greatestWeight, 1 + (road.Gain * excess));
            leastFlow = Math.Min(leastFlow, stretch.Demand(Math.Min(initial, stretch.SetPoint)));
            leastFlow = Math.Min(leastFlow, stretch.Supply(Math.Max(initial, stretch.SetPoint)));
        }

        double bound = road.SupNorm(road.Initial);
        foreach (double[] density in road.ClosedLoop().Take(100))
        {
            Assert.InRange(road.SupNorm(density), 0, bound + 1e-10);
            bound *= 1 - (road.Gain * leastFlow / greatestWeight * road.TimeStep);
        }
    });

    [Fact]
    public void Each_limit_tends_to_the_steady_flow_over_its_demand() => Expect.ForAll(Roads, road =>
    {
        double[] demands = [road.Arrivals, .. road.Stretches.Select(stretch => stretch.Demand(stretch.SetPoint))];
        double[] supplies = [road.OutletSupply, .. road.Stretches.Select(stretch => stretch.Supply(stretch.SetPoint))];
        double steady = Math.Min(demands.Min(), supplies.Min());
        double[] settled = road.ClosedLoop().Take(100_000).First(density => road.SupNorm(density) < 1e-9);
        Assert.All(road.Control(settled).Zip(demands), face => Assert.Equal(steady / face.Second, face.First, 1e-6));
    }, cases: 40);

    /// <summary>The inlet is the bottleneck, so the deviation is multiplied by 1 − k D₀ Δt = −1/2.</summary>
    [Fact]
    public void A_longer_step_overshoots_the_set_point()
    {
        var road = new CellRoad([Triangular], [0.6], Gain: 1, Arrivals: 0.5, OutletSupply: 1, TimeStep: 3);
        Assert.Equal(0.45, road.ClosedLoop().ElementAt(1)[0], 1e-15);
    }

    /// <summary>
    /// (16) for f = ρ(2 − ρ), ρ* = 1/2, k = 1/2 and ρ = 0.2 + slope·x, which is integrated by hand. The steeper profile is
    /// congested beyond x = 1/2. There the limit scales the capacity and not f, so it is the flow u·D that tends to (16)'s u·f.
    /// </summary>
    [Theory]
    [InlineData(0.6)]
    [InlineData(1.6)]
    public void It_tends_to_the_papers_law_at_first_order(double slope)
    {
        double least = Enumerable.Range(0, 100_001).Min(i => Flux(Profile(i * 1e-5)) / Weight(i * 1e-5));
        Assert.InRange(Math.Log2(Error(400) / Error(800)), 0.95, 1.05);

        // Over one stretch, f changes by a share of at most 4.5·slope·h, and W by at most k·1.3·h.
        Assert.InRange(Error(800), 0, ((4.5 * slope) + 0.65) / 800);

        static double Flux(double rho) => rho * (2 - rho);
        double Profile(double x) => 0.2 + (slope * x);
        double Weight(double x) => 1 + (0.5 * ((slope * x * x / 2) - (0.3 * x)));

        double Error(int count)
        {
            var stretch = new SignStretch(1.0 / count, 0.5, rho => Flux(Math.Min(rho, 1)), rho => Flux(Math.Max(rho, 1)));
            double[] density = [.. Enumerable.Range(0, count).Select(i => Profile((i + 0.5) / count))];
            const double Unlimited = double.PositiveInfinity;
            double[] control = [.. CellLaw.Control([.. Enumerable.Repeat(stretch, count)], density, 0.5, Unlimited, Unlimited)];
            return Enumerable.Range(1, count).Max(face =>
            {
                double x = (double)face / count;
                return Math.Abs(control[face] - (least * Weight(x) / stretch.Demand(Profile(x))));
            });
        }
    }

    /// <summary>The vectors come from exact fractions in Python.</summary>
    [Fact]
    public void It_follows_the_vectors_step_by_step()
    {
        JsonElement vectors = JsonElement.Parse(Repository.Read("spec/vectors/cell-law.json")).GetProperty("vectors");
        Assert.Equal(9, vectors.GetArrayLength());
        foreach (JsonElement vector in vectors.EnumerateArray())
        {
            JsonElement[] states = [.. vector.GetProperty("states").EnumerateArray()];
            SignStretch[] stretches = [.. vector.GetProperty("stretches").EnumerateArray().Select(StretchOf)];
            var road = new CellRoad(
                stretches, Lower(states[0], "rho"),
                Field(vector, "k"), Field(vector, "arrivals"), Field(vector, "outlet_supply"), Field(vector, "dt"));
            foreach ((JsonElement state, double[] density) in states.Zip(road.ClosedLoop()))
            {
                Assert.Equal(Lower(state, "rho"), density, (exact, ours) => Math.Abs(exact - ours) < 1e-11);
                Assert.Equal(Lower(state, "u"), road.Control(density), (exact, ours) => Math.Abs(exact - ours) < 1e-13);
            }
        }

        static double Number(JsonElement text) => double.Parse(text.GetString()!, CultureInfo.InvariantCulture);
        static double Field(JsonElement owner, string name) => Number(owner.GetProperty(name));
        static double[] Lower(JsonElement state, string name) =>
            [.. state.GetProperty(name).EnumerateArray().Select(bounds => Number(bounds[0]))];
        static SignStretch StretchOf(JsonElement given) => new(
            Field(given, "length"),
            Field(given, "rho_star"),
            rho => Math.Min(Field(given, "free_speed") * rho, Field(given, "capacity")),
            rho => Math.Min(Field(given, "capacity"), Field(given, "wave_speed") * (Field(given, "rho_max") - rho)));
    }

    [Fact]
    public void An_empty_stretch_stops_all_traffic() =>
        Assert.Equal<double>([0, 1, 0], CellLaw.Control([Triangular, Triangular], [0, 1], 0.5, 0.5, 1).ToArray());

    [Theory]
    [InlineData(double.NaN, 0.5, 0.5, "density")]
    [InlineData(-0.1, 0.5, 0.5, "density")]
    [InlineData(1, 0, 0.5, "gain")]
    [InlineData(1, 2, 0.5, "gain")]
    [InlineData(1, 0.5, double.NaN, "demand and supply")]
    [InlineData(2.5, 0.5, 0.5, "demand and supply")]
    public void Bad_input_is_refused(double density, double gain, double arrivals, string subject) => Assert.Contains(
        subject,
        Assert.Throws<ArgumentException>(() => CellLaw.Control([Triangular], [density], gain, arrivals, 1)).Message,
        StringComparison.Ordinal);

    /// <summary>The cell transmission model, as in proofs/Cells/Definitions.v.</summary>
    private sealed record CellRoad(
        SignStretch[] Stretches, double[] Initial, double Gain, double Arrivals, double OutletSupply, double TimeStep)
    {
        /// <summary>Unequal stretches, nearly empty or jammed at times, with the gain and the step up to their limits.</summary>
        public static CellRoad Generate(int seed)
        {
            var random = new Random(seed);
            SignStretch[] stretches = [.. Enumerable.Range(0, random.Next(1, 40)).Select(_ => Stretch())];
            double[] initial = [.. stretches.Select(_ => Math.Clamp(Between(-0.3, 2.3), 0.01, 1.99))];
            double gain = Math.Min(0.999, Between(0.05, 1.3)) / stretches.Sum(stretch => stretch.Length * stretch.SetPoint);
            double arrivals = Between(0.1, 2);
            return new(stretches, initial, gain, arrivals, Between(0.1, 2), Math.Min(1, Between(0.2, 1.5)) / (gain * arrivals));

            double Between(double from, double to) => from + ((to - from) * random.NextDouble());

            SignStretch Stretch()
            {
                double capacity = Between(0.5, 2);
                Func<double, double> flux = random.Next(2) == 0
                    ? rho => capacity * rho * (2 - rho)
                    : rho => capacity * Math.Min(rho, 2 - rho);
                return new(Between(0.05, 2), Between(0.2, 1.4), rho => flux(Math.Min(rho, 1)), rho => flux(Math.Max(rho, 1)));
            }
        }

        public double[] Control(double[] density) => [.. CellLaw.Control(Stretches, density, Gain, Arrivals, OutletSupply)];

        public double[] Step(double[] density, double[] control)
        {
            double[] demands = [Arrivals, .. Stretches.Zip(density, (stretch, rho) => stretch.Demand(rho))];
            double[] supplies = [.. Stretches.Zip(density, (stretch, rho) => stretch.Supply(rho)), OutletSupply];
            double[] flows = [.. control.Select((u, face) => Math.Min(u * demands[face], supplies[face]))];
            return [.. density.Select((rho, i) => rho + (TimeStep / Stretches[i].Length * (flows[i] - flows[i + 1])))];
        }

        public IEnumerable<double[]> ClosedLoop()
        {
            for (double[] density = Initial; ; density = Step(density, Control(density)))
                yield return density;
        }

        public double SupNorm(double[] density) =>
            Stretches.Zip(density, (stretch, rho) => Math.Abs(rho - stretch.SetPoint)).Max();
    }
}
