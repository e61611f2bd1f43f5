using System.Text.Json;
using System.Text.Json.Nodes;
using VslVerified.Formats;

namespace VslVerified.Campaign;

/// <summary>Shows, before each campaign, that it notices what it is meant to.</summary>
internal static class SelfTest
{
    public static void Run(Peer peer)
    {
        Scenario paper = Examples.Load("paper-free-inlet").Scenario;
        Scenario off = paper.With(law: new FreeInletLaw(0.3000000000003m));
        if (Faults(paper, PeerSolution.Of(peer, off, seed: 0), _ => { }) == 0)
            throw new InvalidOperationException("The campaign does not notice a gain that is off by one part in 1e12.");

        // Beyond the jam density u is negative and l is above 1, so [0, 1] is a false bound on l there.
        var initial = new FormulaProfile("0.9 - 12*x*(1-x)^6");
        var jam = new Scenario("rho*l*(1 - rho/sqrt(l))", 0.95m, 1, 0.9m, new FixedInletLaw(1.01m, 1), initial, 1);
        PeerSolution expected = PeerSolution.Of(peer, jam, seed: 0);
        if (Faults(jam, expected, ClipRatioWhereControlIsNegative) == 0)
            throw new InvalidOperationException("The campaign does not notice a false bound on l.");
    }

    private static void ClipRatioWhereControlIsNegative(JsonNode output)
    {
        foreach (JsonNode? point in output["points"]!.AsArray().Where(point => (double?)point!["u_hi"] < 0))
        {
            point!["l_lo"] = 0;
            point["l_hi"] = 1;
        }
    }

    private static int Faults(Scenario scenario, PeerSolution expected, Action<JsonNode> falsify)
    {
        var tally = new Tally();
        var trial = new SolveTrial(scenario, expected, tally);
        JsonNode output = JsonNode.Parse(trial.Run("1e-12").GetRawText())!;
        falsify(output);
        trial.Judge(JsonElement.Parse(output.ToJsonString()));
        return tally.Faults.Count;
    }
}
