using System.Text.Json;

namespace VslVerified.Campaign;

/// <summary>Holds what <c>vsl check</c> prints against the peer.</summary>
internal sealed class CheckTrial(Scenario scenario, Peer peer, PeerSolution expected, Tally tally, string command = "check")
{
    private readonly HypothesisTrial hypotheses = new(scenario, peer, expected, tally);

    private Estimate InitialNorm => expected.Rows[0].Moment.SupNorm;

    public void Judge(JsonElement output)
    {
        KnownFields.Require(output, "name", "law", "verdict", "within", "claims", "constants", "u_limits", "notes");
        Rational within = Printed.Number(output.GetProperty("within"))!.Value;
        foreach (JsonProperty constant in output.GetProperty("constants").EnumerateObject())
            JudgeConstant(constant.Name, Printed.Pair(constant.Value), within);
        foreach (JsonElement limit in KnownFields.Items(output, "u_limits"))
            JudgeLimit(limit);

        JsonElement[] claims = [.. output.GetProperty("claims").EnumerateArray()];
        foreach (JsonElement claim in claims)
            JudgeClaim(claim);
        hypotheses.JudgeUnlisted([.. claims.Select(claim => Text(claim, "id"))]);

        string[] verdicts = [.. claims.Where(claim => !IsHypothesis(claim)).Select(claim => Text(claim, "verdict"))];
        string worst = ((string[])["fails", "undecided", "holds"]).First(verdicts.Contains);
        tally.Require("check verdict", Text(output, "verdict") == worst, () => $" should be {worst}");
    }

    public void JudgeClaim(JsonElement claim)
    {
        KnownFields.Require(
            claim, "id", "kind", "verdict", "statement", "ground", "theorems", "computed_until", "witness", "margin");
        string id = Text(claim, "id");
        if (Text(claim, "verdict") == "fails")
        {
            JsonElement witness = claim.GetProperty("witness");
            new WitnessTrial(scenario, peer, expected, tally, witness).Judge(Text(claim, "ground"));
            if (IsHypothesis(claim))
                hypotheses.JudgeFailing(id, Text(witness, "quantity"));
        }
        else if (Text(claim, "verdict") == "holds")
        {
            KnownFields.Require(claim.GetProperty("margin"), "quantity", "value");
            Printed margin = Printed.Pair(claim.GetProperty("margin").GetProperty("value"));
            if (IsHypothesis(claim))
                hypotheses.JudgeHolding(id, margin);
            else
                JudgeConclusion(id, margin);
        }
    }

    public void JudgeConstant(string name, Printed bounds, Rational within)
    {
        if (name == "sup_norm")
            tally.Compare("check sup_norm", bounds, InitialNorm);
        else if (name == "observed_rate")
            JudgeObservedRate(bounds);
        else if (name == "settling_time")
            JudgeSettling(name, bounds, within);
        else if (name == "settling_bound")
            JudgeSettlingBound(bounds, within);
        else if (expected.Constants.TryGetValue(name, out Estimate? value))
            tally.Compare($"{command} {name}", bounds, value);
        else
            throw KnownFields.Unknown($"the constant {name}");
    }

    /// <summary>A conclusion that holds must hold at each of the peer's points, with at least its margin.</summary>
    public void JudgeHolding(string id, Rational margin)
    {
        bool holds = id switch
        {
            "rho-range" => expected.Rows.All(row => LeavesHeadroom(row, margin)),
            "u-range" => expected.Points.All(point => point.Control?.Least <= 1 && point.Control?.Greatest >= margin),
            "invariance" => expected.Rows.All(row => LeavesHeadroom(row, 0) && LeavesSpare(row, margin)),
            "eq17" => expected.Rows.All(row => HasDecayed(row.Moment, margin)),
            "eq18" => PeerInput.Sections(scenario.Road).SkipLast(1).Select(section => section.To).Append(0).All(TendsToOne),
            _ => throw KnownFields.Unknown($"a verdict on {id}"),
        };
        tally.Require($"{command} {id}", holds, () => $" is said to hold with the margin {margin}");
    }

    private static string Text(JsonElement parent, string name) => $"{parent.GetProperty(name)}";

    private static bool IsHypothesis(JsonElement claim) => Text(claim, "kind") == "hypothesis";

    private static double Logarithm(Rational value) => Math.Log(value.Approximate());

    /// <summary>The margins that are infima over time have no value in the peer, so only their lower bounds are tried.</summary>
    private void JudgeConclusion(string id, Printed margin)
    {
        JudgeHolding(id, margin.Lo ?? 0);
        if (id is "eq17" or "eq18")
            tally.Compare($"check {id} margin", margin, expected.Constants["c"]);
        else if (id == "rho-range" && scenario.Law is FreeInletLaw)
            tally.Compare($"check {id} margin", margin, expected.Constants["headroom"]);
    }

    private void JudgeLimit(JsonElement limit)
    {
        KnownFields.Require(limit, "from", "to", "u");
        Rational from = Printed.Number(limit.GetProperty("from"))!.Value;
        Rational to = Printed.Number(limit.GetProperty("to"))!.Value;
        foreach (Rational position in (Rational[])[from, to - ((to - from) / 1000)])
            tally.Compare("check u_limits", Printed.Pair(limit.GetProperty("u")), peer.LimitOfControl(position), $"({position})");
    }

    private void JudgeSettlingBound(Printed bounds, Rational within)
    {
        JudgeSettling("settling_bound", bounds, within);
        if (expected.Constants["c"] is not { Least.Sign: > 0 } rate)
            return;
        Rational decay = InitialNorm.Greatest > within ? Rational.FromDouble(Logarithm(InitialNorm.Greatest / within)) : 0;
        tally.Compare("check settling_bound", bounds, Estimate.Of(decay).Widened(1e-12m) / rate);
    }

    private void JudgeObservedRate(Printed bounds)
    {
        Estimate last = peer.GoToTime(scenario.Horizon).SupNorm;
        if (last.Least.Approximate() <= 0 || InitialNorm.Least <= 0)
            return;
        var decades = new Estimate(
            Rational.FromDouble(Logarithm(InitialNorm.Least) - Logarithm(last.Greatest) - 1e-13),
            Rational.FromDouble(Logarithm(InitialNorm.Greatest) - Logarithm(last.Least) + 1e-13));
        tally.Compare("check observed_rate", new(bounds.Lo * scenario.Horizon, bounds.Hi * scenario.Horizon), decades);
    }

    /// <summary>The norm never grows. Both times must have brought it down, and the true time must not come sooner.</summary>
    private void JudgeSettling(string name, Printed bounds, Rational within)
    {
        if (name == "settling_time" && bounds.Lo is { Sign: > 0 } early)
            tally.Require($"{command} {name}", peer.GoToTime(early).SupNorm.Greatest >= within, () => $" is before {early}");
        if (bounds.Hi is { } late && late <= expected.Rows[^1].Moment.Time)
            tally.Require($"{command} {name}", peer.GoToTime(late).SupNorm.Least <= within, () => $" is after {late}");
    }

    private bool LeavesHeadroom(PeerRow row, Rational margin) => row.Points.Zip(expected.Positions).All(
        pair => pair.First.Density.Least + margin <= PeerInput.MaxDensity(scenario, PeerInput.SectionAt(scenario, pair.Second)));

    /// <summary>The margin is claimed up to the horizon, and after the first tenth of the road.</summary>
    private bool LeavesSpare(PeerRow row, Rational margin) => row.Points.Zip(expected.Positions).All(pair =>
    {
        bool isClaimed = row.Moment.Time <= scenario.Horizon && 10 * pair.Second >= scenario.Length;
        return pair.First.Control?.Least <= 1 - (isClaimed ? margin : 0);
    });

    private bool TendsToOne(Rational position) => peer.LimitOfControl(position)?.Allows(1) == true;

    private bool HasDecayed(PeerMoment moment, Rational rate) =>
        moment.SupNorm.Least.Approximate()
            <= (1 + 1e-13) * Math.Exp(-(rate * moment.Time).Approximate()) * InitialNorm.Greatest.Approximate();
}
