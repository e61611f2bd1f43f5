using System.Text.Json;
using VslVerified.Formats;

namespace VslVerified.Campaign;

/// <summary>Holds what <c>vsl gains</c> prints against the peer.</summary>
internal sealed class GainsTrial(Scenario scenario, Peer peer, PeerSolution expected, Tally tally)
{
    /// <summary>The largest deviation that any profile can have.</summary>
    private Rational AnyDeviation
    {
        get
        {
            Rational setPoint = PeerInput.SetPoint(scenario, section: 0);
            Rational room = PeerInput.MaxDensity(scenario, section: 0) - setPoint;
            return room > setPoint ? room : setPoint;
        }
    }

    /// <summary>Each trial costs a solution, so the caller picks them by index. The recommendation is always judged.</summary>
    public void Judge(JsonElement output, Func<int, bool> picksTrial)
    {
        KnownFields.Require(
            output, "name", "scenario", "law", "within", "min_u", "recommended", "notes",
            "k_limit", "trials", "sigma_limit_paper", "sigma_limit_barrier", "regions");
        foreach (string name in (string[])["k_limit", "sigma_limit_paper", "sigma_limit_barrier"])
        {
            if (output.TryGetProperty(name, out JsonElement limit))
                tally.Compare("gains " + name, Printed.Pair(limit), expected.Constants[name]);
        }

        List<JsonElement> trials = [.. KnownFields.Items(output, "trials").Where((_, index) => picksTrial(index))];
        if (output.GetProperty("recommended") is { ValueKind: JsonValueKind.Object } recommended)
        {
            JudgeRecommendation(recommended, output);
            trials.Add(recommended);
        }

        foreach (JsonElement trial in trials.DistinctBy(trial => string.Join(' ', trial.EnumerateObject().Select(Compact))))
            JudgeTrial(trial, Number(output, "within"));
        foreach (JsonElement region in KnownFields.Items(output, "regions"))
            JudgeRegion(region);
    }

    /// <summary>With --falsify, either the barrier condition holds for every profile, or one in X leaves X.</summary>
    public void JudgeFalsification(JsonElement output)
    {
        KnownFields.Require(output, "name", "scenario", "verdict", "witness");
        var law = (FixedInletLaw)scenario.Law;
        if ($"{output.GetProperty("verdict")}" == "holds")
        {
            peer.Load(scenario);
            tally.Require("falsify verdict", peer.Barrier(law.Gamma, AnyDeviation)?.Greatest >= 0, () => " is said to hold");
        }

        if (!output.TryGetProperty("witness", out JsonElement witness))
            return;
        Scenario found = Saved(output);
        PeerSolution solution = PeerSolution.Of(peer, found, seed: 0);
        bool isInside = found.Law == law && peer.StateSpace()["gamma_least_eq19"]?.Least <= law.Gamma;
        tally.Require("falsify verdict", isInside, () => " rests on other gains, or on a profile that breaks (19)");
        new WitnessTrial(found, peer, solution, tally, witness).Judge();
    }

    private static string Compact(JsonProperty field) =>
        field.Value.ValueKind == JsonValueKind.Array ? $"{Printed.Pair(field.Value)}" : $"{field.Value}";

    private static Rational Number(JsonElement parent, string name) => Printed.Number(parent.GetProperty(name))!.Value;

    private static Scenario Saved(JsonElement output) => ScenarioFile.Parse(output.GetProperty("scenario").GetRawText()).Scenario;

    private Scenario Tuned(JsonElement gains) => scenario.Law is FreeInletLaw
        ? scenario.With(law: new FreeInletLaw(Number(gains, "k")))
        : scenario.With(law: new FixedInletLaw(Number(gains, "sigma"), Number(gains, "gamma")));

    private void JudgeRecommendation(JsonElement gains, JsonElement output)
    {
        bool isSaved = PeerInput.Of(Saved(output)) == PeerInput.Of(Tuned(gains));
        tally.Require("gains scenario", isSaved, () => " is not the road with the recommended gains");
        bool keepsFloor = Printed.Pair(gains.GetProperty("lowest_u")).Hi >= Number(output, "min_u");
        tally.Require("gains min_u", keepsFloor, () => " is above the lowest u of the recommendation");
    }

    /// <summary>The gains of a trial are said to be safe, with the figures that are printed beside them.</summary>
    private void JudgeTrial(JsonElement gains, Rational within)
    {
        KnownFields.Require(gains, "k", "sigma", "gamma", "c", "settling_time", "lowest_u");
        Scenario tuned = Tuned(gains);
        var trial = new CheckTrial(tuned, peer, PeerSolution.Of(peer, tuned, seed: 0), tally, "gains");
        trial.JudgeHolding("rho-range", margin: 0);
        trial.JudgeHolding("u-range", Printed.Pair(gains.GetProperty("lowest_u")).Lo ?? 0);
        trial.JudgeHolding("eq17", Printed.Pair(gains.GetProperty("c")).Lo ?? 0);
        foreach (string name in (string[])["c", "settling_time"])
            trial.JudgeConstant(name, Printed.Pair(gains.GetProperty(name)), within);
    }

    /// <summary>The paper's limit on γ is the left side of (33) over L, unless (34) is stricter. It needs (31).</summary>
    private void JudgeRegion(JsonElement region)
    {
        KnownFields.Require(
            region, "sigma", "gamma_limit_paper", "gamma_limit_barrier", "gamma_limit_barrier_profile", "gamma_least_eq19");
        Rational sigma = Number(region, "sigma");
        Rational anyGamma = Rational.Rounded((sigma / scenario.Length / 2).Approximate(), 2);
        peer.Load(scenario.With(law: new FixedInletLaw(sigma, anyGamma)));
        Dictionary<string, Estimate?> constants = peer.Constants();
        Estimate? paperLimit = constants["eq33_left"] is { } left && sigma <= constants["sigma_limit_paper"]?.Greatest
            ? Estimate.Min(left, Estimate.Of(sigma)) / Estimate.Of(scenario.Length)
            : null;
        Compare("gamma_limit_paper", paperLimit);
        Compare("gamma_least_eq19", peer.StateSpace()["gamma_least_eq19"]);
        JudgeBarrierLimit(region, "gamma_limit_barrier", AnyDeviation);
        JudgeBarrierLimit(region, "gamma_limit_barrier_profile", expected.Rows[0].Moment.SupNorm.Greatest);

        void Compare(string name, Estimate? value) =>
            tally.Compare("gains " + name, Printed.Pair(region.GetProperty(name)), value, $"({sigma})");
    }

    /// <summary>The condition must hold at the lower bound, and fail at the upper unless (34) ends the range there.</summary>
    private void JudgeBarrierLimit(JsonElement region, string name, Rational deviation)
    {
        if (Printed.Pair(region.GetProperty(name)) is not { Lo: { } lo, Hi: { } hi })
            return;
        Rational sigma = Number(region, "sigma");
        bool holdsBelow = lo * scenario.Length <= sigma && peer.Barrier(lo, deviation)?.Greatest >= 0;
        bool failsAbove = hi * scenario.Length >= sigma || peer.Barrier(hi, deviation)?.Least <= 0;
        tally.Require("gains " + name, holdsBelow && failsAbove, () => $"({sigma}) is not in [{lo}, {hi}]");
    }
}
