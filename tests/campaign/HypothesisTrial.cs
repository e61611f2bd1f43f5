namespace VslVerified.Campaign;

/// <summary>Holds the verdicts and the margins of the hypotheses against the peer.</summary>
internal sealed class HypothesisTrial(Scenario scenario, Peer peer, PeerSolution expected, Tally tally)
{
    public void JudgeHolding(string id, Printed margin)
    {
        Estimate? slack = Slack(id);
        tally.Compare($"check {id} margin", margin, slack);
        bool holds = slack?.Greatest >= 0 && id switch
        {
            "H1" => LeastOfSections("least_response")?.Greatest >= 0,
            "H2" => LeastOfSections("slack_at_ends")?.Greatest >= 0,
            "eq19" => KeepsInitialControlInRange(),
            _ => true,
        };
        tally.Require($"check {id} verdict", holds, () => " is said to hold");
    }

    /// <summary>Some hypotheses can fail at one point while their margin is positive. The witness alone shows that.</summary>
    public void JudgeFailing(string id, string witnessQuantity)
    {
        if (id is "H1" or "H2" or "C1" or "eq14" or "eq19" || witnessQuantity == "dF/dl")
            return;
        Estimate? slack = Slack(id);
        tally.Require($"check {id} verdict", !(slack?.Least > 0), () => $" is said to fail, and has the margin {slack}");
    }

    /// <summary>C1 and eq14 are left out where they are shown to hold.</summary>
    public void JudgeUnlisted(string[] listed)
    {
        if (!listed.Contains("C1"))
        {
            bool isSmooth = peer.ProfileJumps(order: 0).Concat(peer.ProfileJumps(order: 1)).All(jump => jump.Size.Allows(0));
            tally.Require("check C1 verdict", isSmooth, () => " is not listed, and the profile has a corner or a jump");
        }

        if (!listed.Contains("eq14") && scenario.Law is FixedInletLaw)
        {
            bool startsAtSetPoint = expected.Rows[0].Points[0].Density.Allows(PeerInput.SetPoint(scenario, section: 0));
            tally.Require("check eq14 verdict", startsAtSetPoint, () => " is not listed, and there is a gap at the inlet");
        }
    }

    private bool KeepsInitialControlInRange() =>
        expected.Rows[0].Points.All(point => point.Control?.Least <= 1)
        && peer.StateSpace()["gamma_least_eq19"]?.Least <= ((FixedInletLaw)scenario.Law).Gamma;

    /// <summary>The margin as spec/check.md defines it. Null if it does not exist.</summary>
    private Estimate? Slack(string id) => (id, scenario.Law) switch
    {
        ("H1", _) => LeastOfSections("delta"),
        ("H2", _) => LeastOfSections("Q"),
        ("set-point", _) => LeastOfSections("set_point_slack"),
        ("gain", FreeInletLaw law) => expected.Constants["k_limit"] - Estimate.Of(law.Gain),
        ("eq19", FixedInletLaw) => peer.StateSpace()["initial_spare"],
        ("eq31", FixedInletLaw law) => expected.Constants["sigma_limit_paper"] - Estimate.Of(law.Sigma),
        ("eq33", FixedInletLaw) => expected.Constants["eq33_left"] - expected.Constants["eq33_right"],
        ("eq34", FixedInletLaw) => expected.Constants["c"],
        ("barrier", FixedInletLaw law) => peer.Barrier(law.Gamma, expected.Rows[0].Moment.SupNorm.Greatest),
        _ => throw KnownFields.Unknown($"a verdict on {id}"),
    };

    private Estimate? LeastOfSections(string name)
    {
        Estimate?[] values =
            [.. Enumerable.Range(0, PeerInput.Sections(scenario.Road).Length).Select(index => expected.Constant(name, index))];
        return values.Contains(null) ? null : values.OfType<Estimate>().Aggregate(Estimate.Min);
    }
}
