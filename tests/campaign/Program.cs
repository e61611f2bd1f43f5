using System.Globalization;
using FsCheck.Fluent;
using VslVerified.Campaign;
using VslVerified.Formats;
using VslVerified.Support;
using VslVerified.Testing;

// Usage: campaign PEER COUNT [FIRST]. Every fifth scenario is one that no theorem covers.
(string program, int count) = (args[0], int.Parse(args[1], CultureInfo.InvariantCulture));
int first = args.Length > 2 ? int.Parse(args[2], CultureInfo.InvariantCulture) : 0;
double[] tolerances = [1e-9, 1e-12];

using (var control = new Peer(program))
{
    Scenario paper = Examples.Load("paper-free-inlet").Scenario, off = paper.With(law: new FreeInletLaw(0.3000000000003m));
    if (Trial.Of(paper, 1e-12, control.Solve(off, [0.6m])).Outside.Length == 0)
        throw new InvalidOperationException("The campaign does not notice a gain that is off by one part in 1e12.");
}

var trials = new Trial[count][];
Parallel.For(
    0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, () =>
        new Peer(program), (i, _, peer) =>
{
    int seed = first + i;
    Scenario scenario = seed % 5 == 4
        ? WildScenarios.Make(seed)
        : Scenarios.Any().Generator.Sample(1, new FsCheck.Rnd((ulong)seed), 100)[0].Scenario;
    var random = new Random(seed);
    Rational[] places =
        [0, scenario.Length, .. Enumerable.Range(0, 5).Select(_ => scenario.Length * random.Next(100_000) / 100_000)];
    List<PeerPoint> expected = peer.Solve(scenario, places);
    trials[i] = [.. tolerances.Select(tolerance => Trial.Of(scenario, tolerance, expected))];
    if (trials[i].SelectMany(trial => trial.Outside).FirstOrDefault() is { } fault)
        Console.WriteLine($"scenario {seed}: {fault}\n{new ScenarioFile(scenario).ToJson()}");
    return peer;
}, peer => peer.Dispose());

foreach ((int j, double tolerance) in tolerances.Index())
{
    Trial[] all = [.. trials.Select(pair => pair[j])];
    (int widest, Trial worst) = all.Index().MaxBy(each => each.Item.Width);
    Console.WriteLine(
        $"--tol {tolerance:0e0}: {count} scenarios, {all.Sum(trial => trial.Values)} values, "
            + $"{all.Sum(trial => trial.Outside.Length)} "
        + $"outside their bounds. {all.Count(trial => trial.Width >= tolerance)} scenarios miss the tolerance. "
        + $"The widest bound is {worst.Width:0.0e0}, in scenario {first + widest}.");
}

return trials.Any(pair => pair.Any(trial => trial.Outside.Length > 0)) ? 1 : 0;
