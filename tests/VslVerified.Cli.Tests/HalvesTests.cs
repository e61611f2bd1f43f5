using FsCheck;
using FsCheck.Fluent;
using VslVerified.Equations;
using VslVerified.Testing;
using Outcome = VslVerified.Conformance.Outcome;

namespace VslVerified.Cli.Tests;

/// <summary>Right and wrong traffic models and controllers, each written from the textbook or the paper.</summary>
public class HalvesTests
{
    private static readonly Lazy<PlantTrial[]> Problems =
        new(() => [.. PlantSuite.Named.Select(each => PlantTrial.Of(each.Id, each.Recipe, PlantTrial.DefaultTolerance))]);

    private static readonly Lazy<ControllerTrial[]> Profiles =
        new(() => [.. ControllerSuite.Profiles(Laws.Both).Select(each => new ControllerTrial(each, 1e-4m))]);

    [Theory]
    [InlineData("godunov")]
    [InlineData("muscl")]
    public void A_correct_scheme_passes(string scheme) => Assert.All(
        Problems.Value.Concat(Enumerable.Range(1, 30).Select(i => PlantSuite.Generated(0, i, PlantTrial.DefaultTolerance))),
        trial => Passes(Run(trial, scheme)));

    [Theory]
    [InlineData("advective", "not-conservative")]
    [InlineData("upwind", "upwind")]
    [InlineData("roe", "entropy")]
    [InlineData("swapped", "swapped")]
    [InlineData("limit-before", "limit-side")]
    [InlineData("limit-after", "limit-side")]
    [InlineData("limits-crossed", "limit-side")]
    public void A_wrong_scheme_is_named(string scheme, string hint) =>
        Assert.Equal([hint], PlantSuite.Hints(Problems.Value.Select(trial => Run(trial, scheme))).Select(each => each.Id));

    [Fact]
    public void A_failure_shrinks_to_round_numbers_on_one_lane()
    {
        PlantTrial trial = PlantTrial.Of("", new(new(0.93m, 0.8m, 3), new(0.07m, 0.8m, 3), PlantFlux.Cubic), 0.04m);
        (HalfResult smallest, _) = HalfTrial.Shrink(Run(trial, "roe"), each => Run((PlantTrial)each, "roe"), 50);
        Assert.Equal(new PlantRecipe(new(0.9m), new(0.1m)).ToString(), smallest.ScenarioJson());
    }

    [Theory]
    [InlineData("no-gamma")]
    [InlineData("no-half")]
    [InlineData("gamma-sign")]
    [InlineData("signed-norm")]
    [InlineData("clipped")]
    [InlineData("max-for-min")]
    [InlineData("outlet-bottleneck")]
    [InlineData("inlet-bottleneck")]
    [InlineData("local-minimum")]
    [InlineData("weight-sign")]
    [InlineData("ratio")]
    public void A_mistake_in_a_law_is_named(string mistake)
    {
        HalfResult[] results = [.. Profiles.Value.Select(trial => trial.Judge(Control(trial.Asked, mistake)))];
        Assert.Contains(mistake, ControllerSuite.Hints(results).Select(hint => hint.Id));
    }

    [Fact]
    public void The_law_passes_with_its_ratio() =>
        Assert.All(Profiles.Value, trial => Assert.Null(Passes(trial.Judge(Control(trial.Asked, "none"))).Omission));

    [Fact]
    public void The_properties_pass_the_right_half_and_fail_a_wrong_one()
    {
        Config few = Config.QuickThrowOnFailure.WithMaxTest(2).WithReplay(1, 1).WithQuietOnSuccess(true);
        Check.One(few, Halves.MatchPlant(asked => Advance(asked, "godunov")));
        Exception thrown = Assert.ThrowsAny<Exception>(() => Check.One(few, Halves.MatchPlant(asked => asked.Initial.Skip(1))));
        Assert.Contains("400 rows are needed", thrown.Message, StringComparison.Ordinal);
        Check.One(few, Halves.MatchController(ByFeedback, laws: Laws.FixedInlet));

        static IEnumerable<ControlValue> ByFeedback(SolverCase asked) => asked.ExactPositions
            .Select(asked.Scenario.Feedback(asked.Scenario.Initial).At)
            .Select(state => new ControlValue(state.Control.Midpoint, state.SpeedLimitRatio.Midpoint));
    }

    [FactWith("python3")]
    public void The_examples_pass_and_a_saved_failure_replays()
    {
        using var scratch = new Scratch();
        string plant = Repository.PathOf("spec/solvers/plant.py");
        Assert.Equal(0, Vsl.Run("test", "--only", "plant", "--shard", "2/10", "--", "python3", plant).Code);
        string controller = Repository.PathOf("spec/solvers/controller.py");
        Vsl passed = Vsl.Run("test", "--only", "controller", "--shard", "1/10", "--", "python3", controller);
        Assert.Equal(0, passed.Code);
        Assert.Contains("prints no l", passed.Output, StringComparison.Ordinal);

        string wrong = scratch.PathOf("wrong.py");
        File.WriteAllText(wrong, File.ReadAllText(plant).Replace("before.limit", "after.limit", StringComparison.Ordinal));
        Vsl failed = Vsl.Run("test", "--only", "plant", "--shard", "15/49", "--save", scratch.Folder, "--", "python3", wrong);
        Assert.Contains("vsl test --only plant --scenario", failed.Output, StringComparison.Ordinal);
        string saved = scratch.PathOf("vsl-failure-limit-drop-light.json");
        Assert.Equal(1, Vsl.Run("test", "--only", "plant", "--scenario", saved, "--", "python3", wrong).Code);
        Assert.Equal(0, Vsl.Run("test", "--only", "plant", "--scenario", saved, "--", "python3", plant).Code);
        Vsl.Run("test", "--only", "plant", "--law", "free-inlet", "--", "python3", plant).IsRefused("--law does not go with");
    }

    [FactWith("echo")]
    public void A_failure_of_the_whole_loop_suggests_the_halves() => Assert.Contains(
        "run 'vsl test --only plant' and 'vsl test --only controller'",
        Vsl.Run("test", "--scenario", "paper-free-inlet", "--t", "0", "--x", "0", "--", "echo", "0 0 1 1").Output,
        StringComparison.Ordinal);

    private static HalfResult Passes(HalfResult result)
    {
        Assert.True(result.Outcome == Outcome.Pass, $"{result.Id}: {result.Reason}\n{result.ScenarioJson()}");
        return result;
    }

    private static HalfResult Run(PlantTrial trial, string scheme) => trial.Judge(trial.RowsOf(Advance(trial.Asked, scheme)));

    /// <summary>Euler steps, or for MUSCL Heun's, with minmod slopes that take no notice of a border.</summary>
    private static double[] Advance(PlantCase asked, string scheme)
    {
        double[] rho = [.. asked.Initial];
        double crossings = asked.Time * asked.MaxSpeed * rho.Length / asked.Length;
        int steps = (int)Math.Ceiling(crossings / (scheme == "muscl" ? 0.6 : 0.9));
        double ratio = crossings / asked.MaxSpeed / steps;
        for (int step = 0; step < steps; step++)
            rho = scheme == "muscl" ? [.. Euler(Euler(rho)).Zip(rho, (after, before) => (after + before) / 2)] : Euler(rho);
        return rho;

        double[] Euler(double[] now)
        {
            double[] next = new double[now.Length];
            double into = Face(0);
            for (int i = 0; i < now.Length; i++)
            {
                bool isFlat = At(i - 1) == now[i] && now[i] == At(i + 1) && asked.SectionOf(i - 1) == asked.SectionOf(i + 1);
                double outOf = isFlat ? into : Face(i + 1);
                next[i] = now[i] - (ratio * (scheme == "advective" ? Advection(i) : outOf - into));
                into = outOf;
            }

            return next;

            double At(int i) => now[Math.Clamp(i, 0, now.Length - 1)];

            double HalfSlope(int i) => scheme == "muscl" ? Minmod(At(i) - At(i - 1), At(i + 1) - At(i)) / 2 : 0;

            double Face(int i) =>
                Flow(scheme, asked.SectionOf(i - 1), At(i - 1) + HalfSlope(i - 1), asked.SectionOf(i), At(i) - HalfSlope(i));

            double Advection(int i)
            {
                PlantSection here = asked.SectionOf(i);
                double speed = here.Limit * (here.Flux(now[i] + 1e-6) - here.Flux(now[i])) / 1e-6;
                return speed * (speed > 0 ? now[i] - At(i - 1) : At(i + 1) - now[i]);
            }
        }

        static double Minmod(double a, double b) => a * b > 0 ? Math.MinMagnitude(a, b) : 0;
    }

    private static double Flow(string scheme, PlantSection before, double left, PlantSection after, double right) => scheme switch
    {
        "upwind" => before.Limit * before.Flux(left),
        "roe" when before == after =>
            before.Limit * before.Flux((before.Flux(right) - before.Flux(left)) * (right - left) >= 0 ? left : right),
        "swapped" => Math.Min(before.Limit * Supply(before, left), after.Limit * Demand(after, right)),
        "limit-before" => before.Limit * Math.Min(Demand(before, left), Supply(after, right)),
        "limit-after" => after.Limit * Math.Min(Demand(before, left), Supply(after, right)),
        "limits-crossed" => Math.Min(after.Limit * Demand(before, left), before.Limit * Supply(after, right)),
        _ => Math.Min(before.Limit * Demand(before, left), after.Limit * Supply(after, right)),
    };

    private static double Demand(PlantSection section, double rho) => section.Flux(Math.Min(rho, section.CriticalDensity));

    private static double Supply(PlantSection section, double rho) => section.Flux(Math.Max(rho, section.CriticalDensity));

    /// <summary>(16) or (20) with one mistake. l comes from bisection on the flux of the controller's own profiles.</summary>
    private static IEnumerable<double[]> Control(SolverCase asked, string mistake)
    {
        var road = new UniformRoad(asked.Flux, asked.Length, asked.SetPoint);
        Func<double, double> excess = road.Excess(asked.Initial);
        double gain = mistake == "weight-sign" ? -asked.Gain : asked.Gain;
        double gamma = asked.Gamma * mistake switch { "no-gamma" => 0, "no-half" => 2, "gamma-sign" => -1, _ => 1 };
        double norm = mistake == "signed-norm" ? road.Maximum(asked.Initial) - asked.SetPoint : road.SupNorm(asked.Initial);
        double bottleneck = mistake switch
        {
            "max-for-min" => road.Maximum(Weighted),
            "outlet-bottleneck" => Weighted(asked.Length),
            "inlet-bottleneck" => Weighted(0),
            "local-minimum" => road.Minimum(x => Weighted(0.3 * x)),
            _ => road.Minimum(Weighted),
        };
        foreach (double x in asked.Positions)
        {
            double flow = asked.Gain > 0
                ? bottleneck * (1 + (gain * excess(x)))
                : asked.Flux(asked.SetPoint) + (asked.Sigma * excess(x)) - (gamma * x * x / 2 * norm);
            double u = flow / asked.Flux(asked.Initial(x));
            yield return [x, mistake == "clipped" ? Math.Min(u, 1) : u, mistake == "ratio" ? u : Ratio(asked.Initial(x), flow)];
        }

        double Weighted(double x) => asked.Flux(asked.Initial(x)) / (1 + (gain * excess(x)));

        static double Ratio(double rho, double flow)
        {
            double l = 0;
            for (double step = 1; step > 1e-12; step /= 2)
                l += (l + step) * rho * Math.Exp(-rho * (1.5 - (0.5 * (l + step)))) <= flow ? step : 0;
            return l;
        }
    }
}
