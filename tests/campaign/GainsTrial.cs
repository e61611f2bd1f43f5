using System.Text.Json;

namespace VslVerified.Campaign;

/// <summary>Holds the recommendation of <c>vsl gains</c>, and the limits of (31) and (33), against the peer.</summary>
internal sealed class GainsTrial(Scenario scenario, Peer peer, Tally tally)
{
    public void Judge(JsonElement output)
    {
        if (output.GetProperty("recommended") is { ValueKind: JsonValueKind.Object } recommended)
            JudgeRecommendation(recommended, Number(output, "within"));
        if (!scenario.IsClassical || !output.TryGetProperty("regions", out JsonElement regions))
            return;
        peer.Load(scenario);
        Dictionary<string, Estimate?> constants = peer.Constants();
        foreach (string name in (string[])["sigma_limit_paper", "sigma_limit_barrier"])
            tally.Compare("gains " + name, Printed.Pair(output.GetProperty(name)), constants[name]);
        foreach (JsonElement region in regions.EnumerateArray())
            JudgeRegion(region);
    }

    private static Rational Number(JsonElement parent, string name) => Printed.Number(parent.GetProperty(name))!.Value;

    /// <summary>Recommended gains are said to pass <c>vsl check</c>, with the figures that are printed beside them.</summary>
    private void JudgeRecommendation(JsonElement gains, Rational within)
    {
        Law law = scenario.Law is FreeInletLaw
            ? new FreeInletLaw(Number(gains, "k"))
            : new FixedInletLaw(Number(gains, "sigma"), Number(gains, "gamma"));
        Scenario tuned = scenario.With(law: law);
        var trial = new CheckTrial(tuned, peer, PeerSolution.Of(peer, tuned, seed: 0), tally, "gains");
        trial.JudgeHolding("rho-range", margin: 0);
        trial.JudgeHolding("u-range", Printed.Pair(gains.GetProperty("lowest_u")).Lo ?? 0);
        trial.JudgeHolding("eq17", Printed.Pair(gains.GetProperty("c")).Lo ?? 0);
        foreach (string name in (string[])["c", "settling_time"])
            trial.JudgeConstant(name, Printed.Pair(gains.GetProperty(name)), within);
    }

    /// <summary>The paper's limit on γ is the left side of (33) over L, unless (34) is stricter.</summary>
    private void JudgeRegion(JsonElement region)
    {
        Rational sigma = Number(region, "sigma");
        Printed limit = Printed.Pair(region.GetProperty("gamma_limit_paper"));
        Rational anyGamma = Rational.Rounded((sigma / scenario.Length / 2).Approximate(), 2);
        peer.Load(scenario.With(law: new FixedInletLaw(sigma, anyGamma)));
        Estimate? expected = peer.Constants()["eq33_left"] is { } left
            ? new Estimate(left.Least < sigma ? left.Least : sigma, left.Greatest)
            : null;
        tally.Compare("gains gamma_limit_paper", new(limit.Lo * scenario.Length, limit.Hi * scenario.Length), expected);
    }
}
