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
        NoticeFalseHypotheses(peer);
    }

    /// <summary>In the paper's example under (20), some hypotheses hold and some fail.</summary>
    private static void NoticeFalseHypotheses(Peer peer)
    {
        Scenario paper = Examples.Load("paper-fixed-inlet").Scenario;
        PeerSolution expected = PeerSolution.Of(peer, paper, seed: 0);
        JsonArray claims = JsonNode.Parse(Printed.Run("check", paper).GetRawText())!["claims"]!.AsArray();
        foreach (JsonNode claim in claims.OfType<JsonNode>().Where(claim => (string?)claim["kind"] == "hypothesis"))
        {
            JsonNode figure = claim["margin"] ?? claim["witness"]!;
            double doubled = 2 * (double)figure["value"]![1]!;
            figure["value"] = new JsonArray(doubled, doubled);
            var tally = new Tally();
            new CheckTrial(paper, peer, expected, tally).JudgeClaim(JsonElement.Parse(claim.ToJsonString()));
            if (tally.Faults.Count == 0)
                throw new InvalidOperationException($"The campaign does not notice a doubled figure of {claim["id"]}.");
        }

        var unknown = JsonElement.Parse("""{"id": "H1", "verdict": "undecided", "novelty": 1}""");
        Assert.Throws<NotSupportedException>(() => new CheckTrial(paper, peer, expected, new Tally()).JudgeClaim(unknown));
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
