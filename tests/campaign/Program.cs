using System.Globalization;
using FsCheck;
using FsCheck.Fluent;
using VslVerified.Campaign;
using VslVerified.Formats;
using VslVerified.Support;
using VslVerified.Testing;

// Usage: campaign PEER COUNT [FIRST], campaign PEER SCENARIO.json…, or campaign PEER --write-fixed-inlet FOLDER COUNT
if (args is [_, "--write-fixed-inlet", string folder, string wanted])
{
    Directory.CreateDirectory(folder);
    for (int seed = 0; seed < int.Parse(wanted, CultureInfo.InvariantCulture); seed++)
        File.WriteAllText(Path.Combine(folder, $"generated-{seed}.json"), WildScenarios.Text(DrawFixedInlet(seed)));
    return 0;
}

string program = args[0];
bool fromFiles = !int.TryParse(args[1], CultureInfo.InvariantCulture, out int count);
int first = !fromFiles && args.Length > 2 ? int.Parse(args[2], CultureInfo.InvariantCulture) : 0;
count = fromFiles ? args.Length - 1 : count;

using (var peer = new Peer(program))
    SelfTest.Run(peer);

var total = new Tally();
var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
Parallel.For(first, first + count, options, () => new Peer(program), TryOne, peer => peer.Dispose());

Console.WriteLine($"{count} scenarios, {total.Compared.Values.Sum()} comparisons, {total.Faults.Count} faults.");
Console.WriteLine("Compared: " + string.Join(", ", total.Compared.Select(each => $"{each.Key} {each.Value}")));
foreach ((string what, int times) in total.Events)
    Console.WriteLine($"{times,8} times {what}");
return total.Faults.Count > 0 ? 1 : 0;

Peer TryOne(int seed, ParallelLoopState loop, Peer peer)
{
    string label = fromFiles ? args[seed + 1] : $"scenario {seed}";
    Scenario scenario = fromFiles ? ScenarioFile.Parse(File.ReadAllText(label)).Scenario : Draw(seed);
    Tally tally = Trial.Run(peer, label, scenario, seed, runsAll: fromFiles);
    lock (total)
        total.Include(tally);
    return peer;
}

static Scenario Draw(int seed) => (seed % 10) switch
{
    0 => WildScenarios.Make(seed),
    1 or 2 => WildScenarios.PastMaxDensity(seed),
    3 or 4 or 5 => Sample(Scenarios.Any(), seed),
    _ => Sample(Scenarios.Piecewise(), seed),
};

static Scenario DrawFixedInlet(int seed) => (seed % 10) switch
{
    0 => WildScenarios.PastMaxDensity(seed),
    1 or 2 => Sample(Scenarios.FixedInlet(), seed),
    3 or 4 => Sample(Scenarios.Piecewise(Laws.FixedInlet), seed),
    _ => WildScenarios.Make(seed),
};

static Scenario Sample(Arbitrary<GeneratedScenario> scenarios, int seed) =>
    scenarios.Generator.Sample(1, new Rnd((ulong)seed), 100)[0].Scenario;
