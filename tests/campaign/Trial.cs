using System.Diagnostics;
using System.Text.Json;
using VslVerified.Formats;

namespace VslVerified.Campaign;

/// <summary>One scenario held against the peer. What deserves a look is printed at once, with the scenario.</summary>
internal static class Trial
{
    private const string UsualTolerance = "1e-9";

    private static readonly TimeSpan Slow = TimeSpan.FromSeconds(5);

    public static Tally Run(Peer peer, string label, Scenario scenario, int seed, bool runsAll)
    {
        var tally = new Tally();
        List<string> remarks = [];
        try
        {
            PeerSolution expected = PeerSolution.Of(peer, scenario, seed);
            NoteWhatIsReached(scenario, expected, tally);
            remarks.AddRange(Solve(scenario, expected, tally));

            // check and gains take longer. 3, 13 and 39 have no factor in common with 10, so each still sees every kind of road.
            if (runsAll || seed % 3 == 0)
                new CheckTrial(scenario, peer, expected, tally).Judge(Printed.Run("check", scenario));
            var gains = new GainsTrial(scenario, peer, expected, tally);
            if (runsAll || seed % 13 == 0)
                gains.Judge(Printed.Run("gains", scenario), index => runsAll || (seed + index) % 7 == 0);
            if (scenario.Law is FixedInletLaw && (runsAll || seed % 39 == 31))
                gains.JudgeFalsification(Printed.Run("gains", scenario, "--falsify"));
        }
        catch (Exception error) when (error is not IOException)
        {
            tally.Faults.Add($"{error}");
        }

        remarks.InsertRange(0, tally.Faults.Take(3));
        if (remarks.Count > 0)
            Console.WriteLine($"{label}: {string.Join("\n  ", remarks)}\n{OneLine(scenario)}");
        return tally;
    }

    private static IEnumerable<string> Solve(Scenario scenario, PeerSolution expected, Tally tally)
    {
        // Near a zero of f, u has a pole, and no absolute tolerance can be promised.
        bool isNearPole = expected.Points.Any(point => !(point.Control?.Least.Abs() < 5));
        var trial = new SolveTrial(scenario, expected, tally);
        foreach (string tolerance in (string[])[UsualTolerance, "1e-12"])
        {
            var watch = Stopwatch.StartNew();
            JsonElement output = trial.Run(tolerance);
            if (watch.Elapsed > Slow)
                yield return $"--tol {tolerance} took {watch.Elapsed.TotalSeconds:0} s";
            trial.Judge(output);
            if (output.GetProperty("tolerance_reached").GetBoolean())
                continue;
            tally.Note($"a scenario {(isNearPole ? "with |u| > 5 " : "")}misses --tol {tolerance}");
            if (tolerance == UsualTolerance && !isNearPole)
                yield return $"{output.GetProperty("warnings").EnumerateArray().Last().GetProperty("message")}";
        }

        trial.JudgeLibrary();
    }

    private static void NoteWhatIsReached(Scenario scenario, PeerSolution expected, Tally tally)
    {
        if (expected.Points.Any(point => point.Control?.Least > 1))
            tally.Note("a scenario has u > 1");
        if (expected.Points.Any(point => point.Density.Least > PeerInput.LargestMaxDensity(scenario)))
            tally.Note("a scenario passes rho_max");
        if (expected.Points.Any(point => point.Control?.Greatest < 0 && point.Flow.Least > 0))
            tally.Note("a scenario passes the jam density");
    }

    private static string OneLine(Scenario scenario) =>
        string.Join(' ', new ScenarioFile(scenario).ToJson().Split('\n', StringSplitOptions.TrimEntries));
}
